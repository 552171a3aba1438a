package muller.cli;

import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.board.Bitstream;
import muller.board.Connection;
import muller.board.Discovery;
import muller.board.Image;
import muller.link.Link;
import muller.link.SerialLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the board is: on a named port, simulated, or to be found. */
final class PortOptions {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The board's serial port. Default: find the attached board.")
  private @Nullable String port;

  @Option(names = "--virtual", description = "Simulate the board, from its real bitstream.")
  boolean virtual;

  Optional<String> port() {
    if (virtual && port != null) {
      throw Failure.badInput("--virtual makes a port of its own. Leave out either it or --port.");
    }
    return Optional.ofNullable(port);
  }

  boolean meansPhysical() {
    return !virtual && (port == null || !SerialLine.isPseudoTerminal(port));
  }

  Connection connect(BitstreamOptions source, Image job, Progress progress) {
    Optional<String> named = port();
    if (virtual) {
      Bitstream bitstream = source.bitstream(job, progress);
      return Connection.to(
              source.simulate(bitstream, progress), source.baud(bitstream), Link.PATIENCE)
          .confirming(bitstream.info());
    }
    if (source.given()) {
      throw Failure.badInput(
          "the design on a port says itself what it is. Add --virtual to simulate the one that you"
              + " describe, or load it with muller flash.");
    }
    return Connection.to(
        Discovery.ofThisComputer().uart(source.board(), named), source.firmware.board.baud());
  }
}
