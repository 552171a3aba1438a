package muller.cli;

import java.util.Optional;
import muller.board.Board;
import muller.board.Discovery;
import muller.board.Flasher;
import muller.board.Programmer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a physical board is programmed. */
final class ProgrammerOptions {
  @Option(
      names = "--programmer",
      paramLabel = "NAME",
      description = "iceprog or openfpgaloader. Default: the first that is installed.")
  private @Nullable Programmer programmer;

  @Option(
      names = "--sram",
      description =
          "Load the FPGA and leave the flash alone. The board's jumpers must be set for it.")
  private boolean sram;

  Flasher flasher(Board board, Optional<String> port, boolean preferSram) {
    Programmer chosen = programmer == null ? Programmer.installed() : programmer;
    boolean toSram = sram || (preferSram && board.sram() == Board.Sram.YES);
    return new Flasher(
        board,
        Discovery.ofThisComputer(),
        port,
        new Flasher.Method(chosen, chosen.tool().path(), toSram, Flasher.DEADLINE));
  }
}
