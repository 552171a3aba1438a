package muller.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Text;
import muller.code.Algorithm;
import muller.code.Code;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Style;
import muller.core.Target;
import muller.memory.MemoryDefaults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a core. */
final class DesignOptions {
  @Mixin private CodeOptions code;

  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description = "The decoding algorithm: improved (default), chen or reed.")
  private @Nullable Algorithm algorithm;

  @Option(
      names = "--style",
      paramLabel = "NAME",
      description =
          "Optimise for delay (fast, the default) or area (small), or follow the paper's schematic"
              + " (paper).")
  private @Nullable Style style;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description =
          "The FPGA family whose LUT primitive to use: ice40, ecp5, gowin, xilinx, or generic for"
              + " none. Default: generic, or with --board the board's.")
  private @Nullable Target target;

  @Option(
      names = "--stages",
      paramLabel = "N",
      description = "Pipeline stages, and so cycles of latency. Default: 0, combinational.")
  private @Nullable Integer stages;

  @Option(
      names = "--module",
      paramLabel = "NAME",
      description =
          "The decoder's module name, and the prefix of all others. Default: rm_R_M_decoder, or"
              + " eg64_decoder.")
  private @Nullable String module;

  Design design() {
    Design standard = Design.DEFAULT;
    return new Design(
        code.layout(),
        requireNonNullElse(algorithm, standard.algorithm()),
        requireNonNullElse(style, standard.style()),
        requireNonNullElse(stages, standard.stages()));
  }

  void requireTarget(Target ofBoard) {
    if (target != null && target != ofBoard) {
      throw Failure.badInput(
          "this board implies --target %s. Leave out --target %s."
              .formatted(Text.label(ofBoard), Text.label(target)));
    }
  }

  Target target() {
    return requireNonNullElse(target, Target.GENERIC);
  }

  ModuleName module() {
    Code chosen = code.layout().code();
    return module == null ? ModuleName.defaultFor(chosen) : ModuleName.of(module, chosen);
  }

  CoreFiles files(boolean guard, MemoryDefaults memory, Progress progress) {
    return new CoreFiles(design().withGuard(guard), target(), module(), memory, progress);
  }

  boolean choosesLogic() {
    return Stream.of(algorithm, style, stages).anyMatch(Objects::nonNull);
  }

  boolean hasTarget() {
    return target != null;
  }

  boolean given() {
    return choosesLogic() || hasTarget() || code.given();
  }
}
