package muller.cli;

import java.util.Optional;
import muller.base.Failure;
import muller.firmware.Image;
import muller.flow.Bitstream;
import muller.link.Connection;
import muller.link.Hardware;
import muller.link.Link;
import muller.usb.Discovery;
import muller.virtual.PllModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the board is: on a named port, simulated, or to be found. */
final class PortOptions {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "The board's serial port, or tcp://HOST:PORT or rfc2217://HOST:PORT for a remote one. It"
              + " needs no --board. Default: find the attached board.")
  private @Nullable String port;

  @Option(
      names = "--virtual",
      description = "Use a virtual board: a simulation of the real build, behind a serial port.")
  boolean virtual;

  Optional<String> port() {
    if (virtual && port != null) {
      throw Failure.badInput("--virtual makes a port of its own. Leave out either it or --port.");
    }
    return Optional.ofNullable(port);
  }

  Hardware hardware() {
    if (virtual) {
      return Hardware.VIRTUAL;
    }
    return port == null ? Hardware.PHYSICAL : Hardware.behind(port);
  }

  /** Whether Muller can put a design on the board. */
  boolean loadable() {
    return virtual
        || hardware() == Hardware.PHYSICAL
        || port().flatMap(Discovery.ofThisComputer()::ownerOf).isPresent();
  }

  Connection connect(BitstreamOptions source, Image job, Console console) {
    Optional<String> named = port();
    if (virtual) {
      Bitstream bitstream = source.bitstream(job, console);
      return source
          .firmware
          .board
          .virtual(PllModel.IDEAL, console)
          .load(bitstream, source.baud(bitstream.info()));
    }
    if (source.firmware.given()) {
      throw Failure.badInput(
          "a design that is running on a port reports its own options. Add --virtual to simulate"
              + " the one that you describe, or load it with muller flash.");
    }
    int baud = source.agreedBaud(source.expected(console).flatMap(Bitstream::info));
    source.firmware.board.requireBridgeReaches(baud);
    Discovery discovery = Discovery.ofThisComputer();
    boolean portAlone = named.isPresent() && source.firmware.board.named().isEmpty();
    return discovery.connect(
        source.firmware.board.named(),
        portAlone ? discovery.underRoot(named.get()) : discovery.uart(source.board(), named),
        baud,
        Link.PATIENCE);
  }
}
