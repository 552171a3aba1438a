package muller.cli;

import java.util.Objects;
import muller.base.Failure;
import muller.base.Progress;
import muller.board.Board;
import muller.board.Boards;
import muller.board.Builder;
import muller.link.Link;
import muller.toolchain.Cache;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A board, and a design to build for it. */
final class BoardOptions {
  @Option(
      names = "--board",
      required = true,
      paramLabel = "BOARD",
      description = "icebreaker, icestick, hx8k-breakout, alchitry-cu, go-board, or a board file.")
  String name;

  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "115200 to 3000000, as the board's clock allows. Default: 1000000.")
  @Nullable Integer givenBaud;

  @Mixin DesignOptions design;

  private @Nullable Board board;

  Board board() {
    if (board == null) {
      board = Boards.named(name);
    }
    return board;
  }

  int baud() {
    int baud = Objects.requireNonNullElse(givenBaud, Link.DEFAULT_BAUD);
    if (!Link.BAUDS.contains(baud)) {
      throw Failure.badInput(
          "--baud " + baud + " is not offered. Choose one of " + Link.BAUDS + ".");
    }
    return baud;
  }

  static Builder builder(Progress progress) {
    return new Builder(Cache.standard(), progress);
  }
}
