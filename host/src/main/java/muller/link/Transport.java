package muller.link;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import muller.base.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Gets each request answered exactly once, and in order, over a line that may damage anything.
 *
 * <p>The board answers in order, so a reply shows that all earlier, unanswered frames are lost.
 * When the line falls silent, a ping draws out such a reply. Nothing is ever sent again on a guess,
 * so the host always knows how full the board's buffer can be.
 */
final class Transport {
  private static final int HEADER_BYTES = 3;
  private static final int REPLY_BIT = 0x80;
  private static final int MAX_UNDELIVERED = 256;
  private static final Duration FIRST_PING_AFTER = Duration.ofMillis(40);
  private static final Duration LONGEST_PING_INTERVAL = Duration.ofMillis(500);

  /** The board did not answer in time. */
  static final class Silence extends Failure {
    Silence(String message) {
      super(NO_ANSWER, message);
    }
  }

  private static final class Request<T> {
    final T subject;
    final byte[] payload;
    byte @Nullable [] reply;

    Request(T subject, byte[] payload) {
      this.subject = subject;
      this.payload = payload;
    }
  }

  private record Sent(int sequence, Command command, int entries, @Nullable Request<?> request) {}

  private final Line line;
  private final Frames frames = new Frames();
  private final Deque<Sent> inFlight = new ArrayDeque<>();
  private final Deque<Request<?>> unsent = new ArrayDeque<>();

  /** A random start keeps the replies to a killed run from being taken for ours. */
  private int sequence = new SecureRandom().nextInt();

  private int entriesInFlight;
  private long retries;
  private long bytesHeard;
  private long strayReplies;

  Transport(Line line) {
    this.line = line;
  }

  /** The entries that a request holds in the board's buffer: header, payload and end mark. */
  static int entries(int payloadBytes) {
    return HEADER_BYTES + payloadBytes + 1;
  }

  /**
   * Sends a request for each subject, keeping at most {@code window} buffer entries in flight.
   *
   * @param patience how long the board may take without answering any request
   */
  <T> void exchange(
      Command command,
      Iterator<T> subjects,
      Function<T, byte[]> payloadOf,
      BiConsumer<T, byte[]> onReply,
      int window,
      Duration patience) {
    inFlight.clear();
    unsent.clear();
    entriesInFlight = 0;
    Deque<Request<T>> undelivered = new ArrayDeque<>();
    while (!undelivered.isEmpty() || subjects.hasNext()) {
      while (true) {
        if (unsent.isEmpty() && undelivered.size() < MAX_UNDELIVERED && subjects.hasNext()) {
          T subject = subjects.next();
          undelivered.add(new Request<>(subject, payloadOf.apply(subject)));
          unsent.add(undelivered.getLast());
        }
        if (!sendNext(command, window)) {
          break;
        }
      }
      awaitAnswer(command, window, patience);
      for (Request<T> first = undelivered.peek();
          first != null && first.reply != null;
          first = undelivered.peek()) {
        byte[] reply = first.reply;
        onReply.accept(undelivered.remove().subject, reply);
      }
    }
  }

  private boolean sendNext(Command command, int window) {
    Request<?> next = unsent.peek();
    if (next == null
        || (!inFlight.isEmpty() && entriesInFlight + entries(next.payload.length) > window)) {
      return false;
    }
    send(command, next.payload, unsent.remove());
    return true;
  }

  private void send(Command command, byte[] payload, @Nullable Request<?> request) {
    sequence = (sequence + 1) & 0xffff;
    line.write(frame(command, sequence, payload));
    inFlight.add(new Sent(sequence, command, entries(payload.length), request));
    entriesInFlight += entries(payload.length);
  }

  static byte[] frame(Command command, int sequence, byte[] payload) {
    byte[] body = new byte[HEADER_BYTES + payload.length];
    body[0] = (byte) command.code();
    body[1] = (byte) sequence;
    body[2] = (byte) (sequence >> Byte.SIZE);
    System.arraycopy(payload, 0, body, HEADER_BYTES, payload.length);
    return Frames.encode(body);
  }

  /** Whether a frame's body is the reply to that request. */
  static boolean answers(byte[] body, Command command, int sequence) {
    return isReply(body)
        && (body[0] & (REPLY_BIT - 1)) == command.code()
        && ((body[1] & 0xff) | (body[2] & 0xff) << Byte.SIZE) == sequence;
  }

  private static boolean isReply(byte[] body) {
    return body.length >= HEADER_BYTES && (body[0] & REPLY_BIT) != 0;
  }

  /** Returns once some request has its reply, sending lost ones again on the way. */
  private void awaitAnswer(Command command, int window, Duration patience) {
    long start = System.nanoTime();
    long quietSince = start;
    long pingAfter = FIRST_PING_AFTER.toNanos();
    while (true) {
      byte[] bytes = line.read(FIRST_PING_AFTER);
      bytesHeard += bytes.length;
      boolean answered = false;
      for (byte[] body : frames.parse(bytes)) {
        answered |= accept(body);
        quietSince = System.nanoTime();
        pingAfter = FIRST_PING_AFTER.toNanos();
      }
      if (answered) {
        return;
      }
      long now = System.nanoTime();
      if (now - start > patience.toNanos()) {
        throw new Silence(
            "the board stopped responding: no result for %d s. Check the cable, the power and any network between, and run again."
                .formatted(patience.toSeconds()));
      }
      while (sendNext(command, window)) {
        quietSince = now;
      }
      if (now - quietSince >= pingAfter) {
        send(Command.PING, new byte[0], null);
        quietSince = now;
        pingAfter = Math.min(2 * pingAfter, LONGEST_PING_INTERVAL.toNanos());
      }
    }
  }

  /** Whether this frame answers a request. */
  private boolean accept(byte[] body) {
    if (!isReply(body)) {
      return false;
    }
    if (inFlight.stream().noneMatch(sent -> answers(body, sent.command, sent.sequence))) {
      strayReplies++;
      return false;
    }
    while (true) {
      Sent sent = inFlight.remove();
      entriesInFlight -= sent.entries;
      Request<?> request = sent.request;
      if (answers(body, sent.command, sent.sequence)) {
        if (request != null) {
          request.reply = Arrays.copyOfRange(body, HEADER_BYTES, body.length);
        }
        return request != null;
      }
      if (request != null) {
        retries++;
        unsent.add(request);
      }
    }
  }

  long retries() {
    return retries;
  }

  long badFrames() {
    return frames.badFrames();
  }

  long bytesHeard() {
    return bytesHeard;
  }

  /** Good replies to requests that were not ours: a design is there, and busy with a killed run. */
  long strayReplies() {
    return strayReplies;
  }
}
