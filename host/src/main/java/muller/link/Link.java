package muller.link;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import muller.base.Failure;
import muller.base.Progress;

/** A conversation with one of our designs, from the handshake on. */
public final class Link implements AutoCloseable {
  public static final int DEFAULT_BAUD = 1_000_000;

  /** Rates that FTDI bridges, Linux and pseudo-terminals all take. */
  public static final List<Integer> BAUDS =
      List.of(115_200, 230_400, 460_800, 921_600, DEFAULT_BAUD, 2_000_000, 3_000_000);

  public static final Duration PATIENCE = Duration.ofSeconds(6);

  /** Two flags, the header and the CRC. */
  private static final int EMPTY_REPLY_BYTES = 9;

  private static final int ERROR_COUNTERS = 3;
  private static final int NEIGHBOURS_OFFSET = Identity.BYTES + ERROR_COUNTERS;

  /** What went wrong on the line. The last three are the board's own counts. */
  public record Faults(long retries, long badReplies, long framing, long crc, long overflow) {
    public static final Faults NONE = new Faults(0, 0, 0, 0, 0);
  }

  private final Line line;
  private final Transport transport;
  private final Identity identity;
  private final Duration patience;
  private final long retriesInHandshake;

  /** A server's banner is one. */
  private final long badFramesInHandshake;

  private final long[] boardErrors = new long[ERROR_COUNTERS];
  private byte[] lastHello;
  private int bridgeBytes = Integer.MAX_VALUE;

  Link(Line line, Transport transport, byte[] hello, Duration patience) {
    this.line = line;
    this.transport = transport;
    this.identity = Identity.parse(hello);
    this.patience = patience;
    this.retriesInHandshake = transport.retries();
    this.badFramesInHandshake = transport.badFrames();
    this.lastHello = Arrays.copyOf(hello, MemoryIdentity.HELLO_BYTES);
  }

  static byte[] hello(Transport transport, Duration patience) {
    List<byte[]> replies = new ArrayList<>();
    transport.exchange(
        Command.HELLO,
        List.of(Identity.PROTOCOL_VERSION).iterator(),
        version -> new byte[] {version.byteValue()},
        (version, reply) -> replies.add(reply),
        0,
        patience);
    return replies.get(0);
  }

  public Identity identity() {
    return identity;
  }

  /** How many kinds of neighbour the design gives its words, in turn. Older images give none. */
  public int neighbourKinds() {
    return lastHello[NEIGHBOURS_OFFSET] & 0xff;
  }

  public void warnOfOlderPipeline(Progress progress) {
    if (identity.design().stages() > 0
        && neighbourKinds() == 0
        && !identity.offers(Command.MEMORY)) {
      progress.note(
          "This image is from an earlier Muller, and can miss an output that comes a cycle early or"
              + " late. Build it again to test for that.");
    }
  }

  public Optional<MemoryIdentity> memory() {
    return identity.offers(Command.MEMORY)
        ? Optional.of(MemoryIdentity.parse(lastHello))
        : Optional.empty();
  }

  /** For a bridge that drops the board's bytes once so many wait in it. */
  public void holdRepliesTo(int bytes) {
    bridgeBytes = bytes;
  }

  /** The most buffer entries in flight, for items and results of these sizes. */
  public int window(int itemBytes, int resultBytes) {
    // The rest of the board's buffer is room for a CRC on its way in, and for pings.
    int onBoard = (1 << identity.bufferBits()) * 15 / 16 - Transport.entries(0);
    // The rest of the bridge's is room for escapes, and for the replies to pings.
    double replyBytesPerEntry =
        Math.max(
            (double) EMPTY_REPLY_BYTES / Transport.entries(0), (double) resultBytes / itemBytes);
    return (int) Math.min(onBoard, bridgeBytes * 7.0 / 8 / replyBytesPerEntry);
  }

  /** A window that holds only so many requests: slow ones should not pile up on the board. */
  public int windowFor(int requests, int items, int itemBytes, int resultBytes) {
    return Math.min(
        window(itemBytes, resultBytes), requests * Transport.entries(items * itemBytes));
  }

  /** Sends a request for each subject, and hands over each reply exactly once, in order. */
  public <T> void exchange(
      Command command,
      Iterator<T> subjects,
      Function<T, byte[]> payloadOf,
      BiConsumer<T, byte[]> onReply,
      int window) {
    transport.exchange(command, subjects, payloadOf, onReply, window, patience);
  }

  /** A reply with a good CRC and the wrong length is the firmware's fault, not the decoder's. */
  public static void requireLength(byte[] reply, int expected) {
    if (reply.length != expected) {
      throw Failure.noAnswer(
          "the design sent %d bytes of results where %d were expected. Load it again with muller flash."
              .formatted(reply.length, expected));
    }
  }

  /** Confirms that the same design is still there, and collects its error counts. */
  public void checkIn() {
    byte[] hello = hello(transport, patience);
    if (!Identity.parse(hello).equals(identity)) {
      throw Failure.noAnswer(
          "the board was reset in mid-run, and now holds another design. Run muller flash, and then"
              + " this again.");
    }
    hello = Arrays.copyOf(hello, lastHello.length);
    for (int i = 0; i < ERROR_COUNTERS; i++) {
      int before = lastHello[Identity.BYTES + i] & 0xff;
      int now = hello[Identity.BYTES + i] & 0xff;
      // A count that fell began again at 0, by a reset or by wrapping. Only the new part is
      // certain.
      boardErrors[i] += now < before ? now : now - before;
    }
    lastHello = hello;
  }

  public Faults faults() {
    return new Faults(
        transport.retries() - retriesInHandshake,
        transport.badFrames() - badFramesInHandshake,
        boardErrors[0],
        boardErrors[1],
        boardErrors[2]);
  }

  @Override
  public void close() {
    line.close();
  }
}
