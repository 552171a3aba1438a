package muller.link;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import muller.base.Failure;

/**
 * Finds a server that acts on some byte values instead of passing them on. The board echoes a
 * ping's sequence number, so pings carry those values there and back. This comes before the
 * handshake, since one XOFF in a reply can stop such a server for good.
 */
final class ByteCheck {
  /** A noisy line does not lose the same ping so often while it passes the plain one. */
  private static final int ROUNDS = 8;

  private static final int PLAIN = 0x4141;

  /** Neither these pings nor their replies have another such value in their CRCs. */
  private enum Suspect {
    XON(
        0x1111,
        "swallows the byte 0x11: software flow control is on. Switch it off at the server: in"
            + " ser2net, leave out xonxoff."),
    LINE_END(
        0x0a0d,
        "changes the bytes 0x0d or 0x0a, as if they ended lines of text. Set the server and its"
            + " serial port to raw mode."),
    TELNET_COMMAND(
        0xffff,
        "changes the byte 0xff, as telnet does. Set the server to raw mode, or use rfc2217://.");

    final int sequence;
    final String finding;

    Suspect(int sequence, String finding) {
      this.sequence = sequence;
      this.finding = finding;
    }
  }

  private final Line line;
  private final Frames frames = new Frames();
  private final Set<Suspect> missing = EnumSet.allOf(Suspect.class);

  private ByteCheck(Line line) {
    this.line = line;
  }

  /** A board that answers no ping in time is left for the handshake to explain. */
  static void run(Line line, String port, Duration patience) {
    ByteCheck check = new ByteCheck(line);
    for (int round = 0; round < ROUNDS; round++) {
      if (!check.plainPingReturns(patience) || check.missing.isEmpty()) {
        return;
      }
    }
    throw Failure.noAnswer(port + " " + check.missing.iterator().next().finding);
  }

  /** The board answers in order, so by then the suspects before it are back, or lost. */
  private boolean plainPingReturns(Duration patience) {
    missing.forEach(suspect -> ping(suspect.sequence));
    ping(PLAIN);
    long start = System.nanoTime();
    while (System.nanoTime() - start < patience.toNanos()) {
      for (byte[] body : frames.parse(line.read(patience.dividedBy(ROUNDS)))) {
        missing.removeIf(suspect -> Transport.answers(body, Command.PING, suspect.sequence));
        if (Transport.answers(body, Command.PING, PLAIN)) {
          return true;
        }
      }
    }
    return false;
  }

  private void ping(int sequence) {
    line.write(Transport.frame(Command.PING, sequence, new byte[0]));
  }
}
