package muller.link;

import java.time.Duration;
import java.util.Optional;
import muller.base.Failure;

/**
 * A link to a design, on a board of any kind.
 *
 * @param release ends the simulator, if it is this connection's own
 */
public record Connection(
    Link link, String port, Hardware hardware, Optional<BuildInfo> build, Runnable release)
    implements AutoCloseable {
  /** A design on some port, about which only the handshake tells. */
  public static Connection to(String port, int baud, Duration patience, Runnable release) {
    try {
      Hardware hardware = Hardware.behind(port);
      Line line =
          hardware == Hardware.REMOTE
              ? RemoteLine.open(RemotePort.parse(port), baud)
              : SerialLine.open(port, baud);
      return new Connection(
          Handshake.open(line, port, baud, patience), port, hardware, Optional.empty(), release);
    } catch (Failure e) {
      release.run();
      throw e;
    }
  }

  /** Checks that the design which answers is the one that was loaded, if that is known. */
  public Connection confirming(Optional<BuildInfo> loaded) {
    return confirming(loaded.map(BuildInfo::buildId), loaded);
  }

  /** The same where only the build id may be known, or its first digits. */
  public Connection confirming(Optional<String> buildId, Optional<BuildInfo> loaded) {
    Identity answered = link.identity();
    if (buildId.isPresent() && !answered.isBuild(buildId.get())) {
      close();
      throw Failure.noAnswer(
          "%s reports build %s, not %s: it still holds another design. Check the jumpers, and that this is the board that was programmed."
              .formatted(port, answered.buildId(), buildId.get()));
    }
    return new Connection(link, port, hardware, loaded, release);
  }

  @Override
  public void close() {
    link.close();
    release.run();
  }
}
