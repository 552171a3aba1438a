package muller.cli;

import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.board.Board;
import muller.link.Hardware;
import muller.programmer.Programmer;
import muller.usb.Discovery;
import muller.usb.Flasher;
import muller.usb.Programmers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a physical board is programmed. */
final class ProgrammerOptions {
  @Option(
      names = "--programmer",
      paramLabel = "NAME",
      description = "iceprog or openfpgaloader. Default: the first that is installed.")
  private @Nullable String programmer;

  @Option(
      names = "--sram",
      description =
          "Load the FPGA's configuration SRAM, and leave the flash alone. This is the default,"
              + " except on an iCE40, whose jumpers must be set for it.")
  private boolean sram;

  @Option(
      names = "--flash",
      description =
          "Write the flash, whatever it holds, so that the design survives a power cycle.")
  private boolean flash;

  Flasher flasher(Board board, Optional<String> port, boolean preferSram, Progress progress) {
    if (port.isPresent() && Hardware.behind(port.get()) == Hardware.REMOTE) {
      throw Failure.badInput(
          "a remote port carries the UART alone, and cannot program the board. Run this on the"
              + " computer that the board is attached to.");
    }
    Programmer chosen = Programmers.choose(board, Optional.ofNullable(programmer));
    if (sram && flash) {
      throw Failure.badInput("--sram and --flash contradict each other. Leave out one.");
    }
    boolean sramIsUsual =
        preferSram || board.device().hasJtag() || !board.loading().command().isEmpty();
    boolean toSram = sram || (!flash && sramIsUsual && board.sram() == Board.Sram.YES);
    return new Flasher(
        board,
        Discovery.ofThisComputer(),
        port,
        new Flasher.Method(chosen, chosen.tool().path(), toSram, Flasher.SILENCE),
        progress);
  }

  /** For designs that must not outlast a power cycle. */
  Flasher sramFlasher(Board board, Optional<String> port, Progress progress) {
    // A board file's command is the same whichever memory is asked for.
    boolean byJumpers = board.sram() == Board.Sram.JUMPERS && board.loading().command().isEmpty();
    String refusal = "a design with a flipped bit goes into SRAM only, and never into flash. ";
    if (flash) {
      throw Failure.badInput(refusal + "Leave out --flash.");
    }
    if (byJumpers && !sram) {
      throw Failure.badInput(
          refusal + "Set the " + board.title() + "'s jumpers for SRAM, and give --sram.");
    }
    if (!byJumpers && board.sram() != Board.Sram.YES) {
      throw Failure.badInput(
          refusal
              + "The "
              + board.title()
              + " cannot be loaded through SRAM. Use --virtual, or another board.");
    }
    return flasher(board, port, true, progress);
  }

  /** For a command that loads the board only as a means. It calls this before it builds. */
  void protectFlash(Flasher flasher) {
    if (!flash) {
      flasher.requireNoForeignFlash();
    }
  }
}
