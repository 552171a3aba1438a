package muller.cli;

import static muller.base.Text.label;

import java.util.Optional;
import muller.firmware.Image;
import muller.flow.Bitstream;
import muller.link.Connection;
import muller.link.Identity;
import muller.usb.Flasher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "flash",
    description = "Program an attached board, and confirm its build id over the UART.",
    footer = "  muller flash --board icestick")
final class FlashCommand extends Subcommand {
  @Mixin private BitstreamOptions source;
  @Mixin private MemoryOptions memory;
  @Mixin private ProgrammerOptions programmer;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The board's serial port, to choose between several attached boards.")
  private @Nullable String port;

  @Override
  public Integer call() {
    source.buildWith(memory);
    if (source.firmware.board.baud.given()) {
      source.firmware.board.requireBridgeReaches(source.firmware.board.baud.rate());
    }
    Flasher flasher =
        programmer.flasher(source.board(), Optional.ofNullable(port), false, console());
    Bitstream bitstream = source.bitstream(Image.VERIFY, console());
    try (Connection connection = source.loadInto(flasher, bitstream, console())) {
      Identity identity = connection.link().identity();
      console()
          .print(
              "%s (%s) reports build %s: %s\n"
                  .formatted(
                      connection.port(),
                      label(connection.hardware()),
                      identity.buildId(),
                      identity.describe()));
      if (bitstream.buildId().isEmpty()) {
        console()
            .note(
                "No build.json next to the bitstream describes it, so the build id was not"
                    + " compared.");
      }
    }
    return 0;
  }
}
