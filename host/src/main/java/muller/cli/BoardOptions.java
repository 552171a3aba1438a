package muller.cli;

import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.firmware.Firmware;
import muller.flow.Builder;
import muller.toolchain.Activity;
import muller.toolchain.Cache;
import muller.virtual.PllModel;
import muller.virtual.Simulator;
import muller.virtual.VirtualBench;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A board, and the rate of its UART. */
final class BoardOptions {
  @Option(
      names = "--board",
      paramLabel = "BOARD",
      description =
          "The board: a name from muller boards, such as icebreaker or tangnano9k, or a board"
              + " file.")
  @Nullable String name;

  @Mixin BaudOption baud;

  private @Nullable Board board;

  Board board() {
    if (name == null) {
      throw Failure.badInput(
          "Missing required option: '--board=BOARD'. muller boards lists them. Only a design that"
              + " is already running can be tested with --port alone.");
    }
    if (board == null) {
      board = Catalog.board(name);
      board.notes().forEach(Activity.listener()::note);
    }
    return board;
  }

  Optional<Board> named() {
    return name == null ? Optional.empty() : Optional.of(board());
  }

  /** A virtual board has no bridge, so only a physical one is held to this. */
  void requireBridgeReaches(int rate) {
    if (named().isPresent() && rate > board().usb().limits().maxBaud()) {
      throw Failure.badInput(
          "%d baud is beyond the USB bridge of the %s. Build with a --baud of %s."
              .formatted(rate, board().title(), Firmware.bauds(board())));
    }
  }

  VirtualBench virtual(PllModel pll, Console console) {
    return new VirtualBench(board(), new Simulator(Cache.standard(), console), pll);
  }

  static Builder builder(Progress progress) {
    return new Builder(Cache.standard(), progress);
  }
}
