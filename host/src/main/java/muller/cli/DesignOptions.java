package muller.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.code.Algorithm;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Style;
import muller.core.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a core. */
final class DesignOptions {
  @Mixin private CodeOptions code;

  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description = "improved (default), chen or reed.")
  private @Nullable Algorithm algorithm;

  @Option(names = "--style", paramLabel = "NAME", description = "fast (default), small or paper.")
  private @Nullable Style style;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "generic (default) or ice40. A board implies ice40.")
  private @Nullable Target target;

  @Option(
      names = "--stages",
      paramLabel = "N",
      description = "Clocks of latency. Default: 0, combinational.")
  private @Nullable Integer stages;

  @Option(
      names = "--module",
      paramLabel = "NAME",
      description = "The decoder's module. Default: rm_R_M_decoder.")
  private @Nullable String module;

  Design design() {
    Design standard = Design.DEFAULT;
    return new Design(
        code.code(),
        requireNonNullElse(algorithm, standard.algorithm()),
        requireNonNullElse(style, standard.style()),
        requireNonNullElse(stages, standard.stages()),
        code.systematic);
  }

  /** The module's name makes no difference to a bitstream, but a bad one is still a mistake. */
  Design designForBoard() {
    if (target == Target.GENERIC) {
      throw Failure.badInput("a board implies --target ice40. Leave out --target generic.");
    }
    module();
    return design();
  }

  ModuleName module() {
    return module == null ? ModuleName.defaultFor(code.code()) : new ModuleName(module);
  }

  CoreFiles files() {
    return new CoreFiles(design(), requireNonNullElse(target, Target.GENERIC), module());
  }

  boolean choosesLogic() {
    return Stream.of(algorithm, style, target, stages).anyMatch(Objects::nonNull);
  }

  boolean given() {
    return choosesLogic() || code.given();
  }
}
