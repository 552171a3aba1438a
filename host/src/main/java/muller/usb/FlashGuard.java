package muller.usb;

import muller.base.Failure;
import muller.base.Setting;
import muller.board.Board;
import muller.link.Handshake;
import muller.link.Line;
import muller.link.Link;
import muller.link.SerialLine;

/** Keeps a test from overwriting a flash that may hold somebody else's design. */
final class FlashGuard {
  private FlashGuard() {}

  /**
   * An iCE40's jumpers connect either its flash or its SRAM to the programmer, so the design that
   * answers is the flash's. JTAG can load the SRAM at any time, so there an answer proves nothing.
   */
  static void requireOurs(Board board, String port) {
    if (board.device().hasJtag()) {
      throw refusal(board, "Muller cannot tell what it holds: the FPGA may run from its SRAM.");
    }
    boolean ours;
    try (Line line = SerialLine.open(port, Link.DEFAULT_BAUD)) {
      ours = Handshake.answersAtAnyRate(line, Link.PATIENCE);
    } catch (Failure e) {
      Failure.throwIfInterrupted();
      throw refusal(board, "the board cannot be asked what it holds: " + e.marked());
    }
    if (!ours) {
      throw refusal(
          board, "no Muller design responds on " + port + ": it is blank, or holds another.");
    }
  }

  private static Failure refusal(Board board, String reason) {
    String otherwise = "";
    if (!board.loading().command().isEmpty()) {
      otherwise = " If the board file's programmer loads the SRAM, say so there with sram = yes.";
    } else if (board.sram() == Board.Sram.JUMPERS) {
      otherwise = " Or set the jumpers for SRAM, and give " + Setting.SRAM + ".";
    }
    return Failure.badInput(
        "this would overwrite the %s's flash, and %s Nothing was written. To overwrite it, give %s.%s"
            .formatted(board.title(), reason, Setting.FLASH, otherwise));
  }
}
