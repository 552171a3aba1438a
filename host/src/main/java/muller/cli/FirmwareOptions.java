package muller.cli;

import java.util.Optional;
import java.util.function.Supplier;
import muller.base.Failure;
import muller.base.Progress;
import muller.catalog.Catalog;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.InitialContents;
import muller.firmware.Subject;
import muller.flow.Build;
import muller.flow.Builder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to build. */
final class FirmwareOptions {
  @Mixin BoardOptions board;
  @Mixin private DesignOptions design;
  @Mixin private VerilogOption verilog;

  @Option(
      names = "--image",
      paramLabel = "NAME",
      description =
          "Which test firmware to build: full (verify and selftest), verify, selftest or memtest."
              + " Default: this command's own, or full if that fits and includes it. --depth,"
              + " --guard and --init need memtest.")
  private @Nullable Image image;

  private MemoryOptions memory = new MemoryOptions();

  /** For the commands that offer these options. */
  void use(MemoryOptions offered) {
    memory = offered;
  }

  Build build(Image job, Console console) {
    return checked(job, console).get();
  }

  /** Refuses mistaken options now, and builds when asked. */
  Supplier<Build> checked(Image job, Console console) {
    requireOffered(image);
    if (job == Image.MEMTEST && image != null && image != job) {
      throw Failure.badInput("only the memtest image has a memory. Leave out --image.");
    }
    Builder builder = BoardOptions.builder(console);
    design.requireTarget(Catalog.openFamilyOf(board.board()).target());
    Image chosen = image == null ? job : image;
    Optional<InitialContents> contents = memory.toBuild(chosen, design.design().layout(), console);
    Firmware firmware =
        new Firmware(
            verilog.subject(design, console).withGuard(memory.placement.guard),
            chosen,
            board.board().clock(),
            board.baud.rate(),
            contents);
    return () ->
        image == null && job != Image.MEMTEST
            ? builder.buildFullOr(board.board(), firmware)
            : builder.build(board.board(), firmware);
  }

  static void requireOffered(@Nullable Image image) {
    if (image == Image.LATENCY) {
      throw Failure.badInput(
          "muller latency builds and loads that image itself. Choose full, verify, selftest or"
              + " memtest.");
    }
  }

  /** The user's decoder, which a board's handshake alone cannot give. */
  Optional<Subject> usersSubject() {
    return verilog.given()
        ? Optional.of(verilog.subject(design, Progress.SILENT))
        : Optional.empty();
  }

  boolean given() {
    return image != null || design.given() || verilog.given();
  }
}
