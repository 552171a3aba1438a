package muller.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.core.Cores;
import muller.core.Design;
import muller.core.ModuleName;
import muller.firmware.Subject;
import muller.verilog.UsersDecoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's own decoder, in place of a generated one. */
final class VerilogOption {
  @Option(
      names = "--verilog",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Your own decoder instead of a generated one. --module names its top.")
  private @Nullable List<Path> files;

  /** Whether --target may say what the user's Verilog is mapped to. */
  private boolean takesTarget;

  boolean given() {
    return files != null;
  }

  Optional<List<Path>> files(DesignOptions design) {
    if (files != null && (design.choosesLogic() || (design.hasTarget() && !takesTarget))) {
      throw Failure.badInput(
          "--verilog already fixes the design. Give only --code, --data-bits, --systematic and"
              + " --module with it.");
    }
    return Optional.ofNullable(files);
  }

  /** For an analysis, which judges the decoder itself, and so needs no notes on it. */
  Subject subjectToMap(DesignOptions options) {
    takesTarget = true;
    return subject(options, Progress.SILENT);
  }

  Subject subject(DesignOptions options, Progress progress) {
    Design design = options.design();
    // The module's name makes no difference to a generated core here, but a bad one is a mistake.
    ModuleName module = options.module();
    if (files(options).isEmpty()) {
      Cores.requireBuildable(design, options.target(), progress);
      return Subject.of(design);
    }
    UsersDecoder decoder =
        UsersDecoder.read(files(options).get(), module, design.layout().n(), design.layout().k());
    Subject subject = Subject.of(design, decoder);
    decoder
        .flaw()
        .ifPresent(
            flaw ->
                progress.note(
                    "The decoder will be tested on the board, but muller prove would say: "
                        + flaw.marked()));
    return subject;
  }
}
