package muller.link;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Setting;

/** Opens a link or, if nothing answers, finds out why. */
public final class Handshake {
  /** Other rates get this part of the time: they only have to show a sign of life. */
  private static final int OTHER_RATES_SHARE = 20;

  private static final int FIRST_TRY_SHARE = 3;

  private static final String QUARTER_RATE =
      "the USB bridge runs at a quarter of the rate asked, as some Tang boards' do. Update the"
          + " bridge's firmware; docs/troubleshooting.md says how.";

  private Handshake() {}

  /** Takes over the line, and closes it on failure. */
  public static Link open(Line line, String port, int baud, Duration patience) {
    try {
      Transport transport = new Transport(line);
      return new Link(line, transport, greet(line, transport, port, baud, patience), patience);
    } catch (Failure e) {
      line.close();
      throw e;
    }
  }

  /** Whether a design of any release is there. The line is left at some other rate. */
  public static boolean answersAtAnyRate(Line line, Duration patience) {
    Duration each = patience.dividedBy(Link.BAUDS.size());
    return Stream.concat(Stream.of(Link.DEFAULT_BAUD), Link.BAUDS.stream())
        .distinct()
        .anyMatch(baud -> answersAt(line, baud, each));
  }

  private static byte[] greet(
      Line line, Transport transport, String port, int baud, Duration patience) {
    try {
      return Link.hello(transport, patience.dividedBy(FIRST_TRY_SHARE));
    } catch (Transport.Silence first) {
      if (transport.strayReplies() > 0) {
        return Link.hello(transport, patience);
      }
    }
    boolean heard = transport.bytesHeard() > 0;
    if (line.setsBaud()) {
      requireNoOtherRate(line, port, baud, patience);
    }
    // A line that went away meanwhile says so now.
    line.read(Duration.ZERO);
    throw Failure.noAnswer(
        (heard
                ? port
                    + " sends bytes that are not Muller's protocol: the FPGA holds another design."
                : port + " is silent: the FPGA is blank or holds another design.")
            + " Load Muller's with muller flash."
            + (line.setsBaud()
                ? ""
                : " Over tcp:// the server sets the baud rate: check that it is the design's."));
  }

  private static void requireNoOtherRate(Line line, String port, int baud, Duration patience) {
    Duration glance = patience.dividedBy(OTHER_RATES_SHARE);
    // A remote server can take long over each new rate.
    long start = System.nanoTime();
    BooleanSupplier inTime = () -> System.nanoTime() - start < patience.toNanos() / 2;
    for (int other : Link.BAUDS) {
      if (other != baud && inTime.getAsBoolean() && answersAt(line, other, glance)) {
        throw Failure.noAnswer(
            "wrong baud rate: the design on %s runs at %d, not %d. Pass %s.%s"
                .formatted(
                    port,
                    other,
                    baud,
                    Setting.BAUD.as(other),
                    other == 4 * baud ? " If it was built for " + baud + ", " + QUARTER_RATE : ""));
      }
    }
    if (baud == Link.DEFAULT_BAUD && inTime.getAsBoolean() && answersAt(line, 4 * baud, glance)) {
      throw Failure.noAnswer(
          "%s responds only when set to %d baud: %s".formatted(port, 4 * baud, QUARTER_RATE));
    }
  }

  private static boolean answersAt(Line line, int baud, Duration patience) {
    try {
      line.setBaud(baud);
    } catch (Failure beyondThisBridge) {
      return false;
    }
    try {
      Link.hello(new Transport(line), patience);
      return true;
    } catch (Transport.Silence e) {
      return false;
    }
  }
}
