package muller.cli;

import muller.base.Failure;
import muller.firmware.Image;
import muller.flow.Bitstream;
import muller.toolchain.Cache;
import muller.virtual.Simulator;
import muller.virtual.VirtualBoard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "sim",
    description = "Run a virtual board until stopped. The first line printed is its serial port.",
    footer = "  muller sim --board icestick")
final class SimCommand extends Subcommand {
  @Mixin private BitstreamOptions source;
  @Mixin private MemoryOptions memory;

  @Override
  public Integer call() {
    source.buildWith(memory);
    Bitstream bitstream = source.bitstream(Image.VERIFY, console());
    try (VirtualBoard board =
        new Simulator(Cache.standard(), console())
            .start(source.board(), bitstream, source.baud(bitstream.info()))) {
      console().print(board.port() + "\n");
      console().flush();
      console().note("The virtual " + source.board().title() + " is running. Ctrl-C stops it.");
      throw Failure.noAnswer(
          "the simulator ended with exit code " + board.process().waitFor() + ". Run it again.");
    } catch (InterruptedException stopped) {
      return 0;
    }
  }
}
