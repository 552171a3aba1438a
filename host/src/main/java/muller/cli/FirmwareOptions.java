package muller.cli;

import muller.base.Failure;
import muller.base.Progress;
import muller.board.Build;
import muller.board.Builder;
import muller.board.Firmware;
import muller.board.Image;
import muller.core.Design;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to build. */
final class FirmwareOptions {
  @Mixin BoardOptions board;

  @Option(
      names = "--image",
      paramLabel = "NAME",
      description = "full, verify or selftest. Default: full if it fits, else the one for the job.")
  private @Nullable Image image;

  Build build(Image job, Progress progress) {
    if (image == Image.LATENCY) {
      throw Failure.badInput(
          "muller latency builds and loads that image itself. Choose full, verify or selftest.");
    }
    Builder builder = BoardOptions.builder(progress);
    Design design = board.design.designForBoard();
    return image == null
        ? builder.buildFor(job, board.board(), design, board.baud())
        : builder.build(new Firmware(board.board(), design, image, board.baud()));
  }

  boolean given() {
    return image != null || board.design.given();
  }
}
