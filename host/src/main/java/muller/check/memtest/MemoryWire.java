package muller.check.memtest;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.code.Layout;
import muller.code.Word;
import muller.link.Command;
import muller.link.Link;
import muller.model.MemoryModel.Counts;
import muller.model.MemoryOperation;
import muller.model.MemoryOperation.Action;

/**
 * Has each operation on the memory run exactly once and in order, whatever the line does. The board
 * runs an operation only in its turn, and answers one that comes again from a log. So whatever has
 * no result yet is sent again, and a count that makes no sense shows a reset.
 */
final class MemoryWire {
  private static final int LOGGED_RESULTS = 64;
  private static final int BYTES_PER_FRAME = 96;
  private static final int ITEM_HEADER_BYTES = 5;
  private static final int RESULT_HEADER_BYTES = 9;

  /** Set in the board's count from its first operation on. */
  private static final int BEGUN = 0x8000;

  private static final int NEVER_A_COUNT = 1;

  // The protocol numbers the bits of the actions by their places here.
  private static final List<Action> ACTIONS =
      List.of(
          Action.READ, Action.WRITE, Action.WRITE_FIRST, Action.SCRUB, Action.CLEAR, Action.VOUCH);

  /** What an operation left. The message and the flags are those of its read. */
  record Result(int status, Counts counts, Word message) {
    boolean corrected() {
      return (status & 1) != 0;
    }

    boolean uncorrectable() {
      return (status & 2) != 0;
    }

    boolean answered() {
      return (status & 4) != 0;
    }

    /** Whether anything was written since the board was loaded. */
    boolean written() {
      return (status & 8) != 0;
    }

    boolean vouchedFor() {
      return (status & 16) != 0;
    }
  }

  /** The operations from one number up to another, and how many had results when it was made. */
  private record Frame(int from, int to, int known) {}

  private final Link link;
  private final Layout layout;
  private final int itemBytes;
  private final int resultBytes;
  private int firstCount;

  // Operations are numbered through the whole run.
  private int finished;
  private int everSent;
  private int next;
  private boolean refused;

  MemoryWire(Link link) {
    this.link = link;
    layout = link.identity().design().layout();
    itemBytes = ITEM_HEADER_BYTES + Word.byteCount(layout.k()) + Word.byteCount(layout.n());
    resultBytes = RESULT_HEADER_BYTES + Word.byteCount(layout.k());
    link.exchange(
        Command.MEMORY,
        List.of(NEVER_A_COUNT).iterator(),
        count -> bytes(new byte[itemBytes]).putChar((char) count.intValue()).array(),
        (count, reply) -> {
          Link.requireLength(reply, resultBytes);
          firstCount = bytes(reply).getChar();
        },
        0);
  }

  private static ByteBuffer bytes(byte[] array) {
    return ByteBuffer.wrap(array).order(LITTLE_ENDIAN);
  }

  /** The board's count after so many operations of this run. */
  private int countAfter(int operations) {
    return operations == 0 ? firstCount : BEGUN | (firstCount + operations) % BEGUN;
  }

  Result run(MemoryOperation operation) {
    List<Result> results = new ArrayList<>();
    run(List.of(operation), (place, result) -> results.add(result));
    return results.get(0);
  }

  /** The listener gets each operation's place in the list, with its result. */
  void run(List<MemoryOperation> operations, BiConsumer<Integer, Result> listener) {
    int base = finished;
    int end = base + operations.size();
    while (finished < end) {
      next = finished;
      refused = false;
      link.exchange(
          Command.MEMORY,
          framesUpTo(end),
          frame -> payload(frame.from, operations.subList(frame.from - base, frame.to - base)),
          (frame, reply) ->
              take(frame, reply, (number, result) -> listener.accept(number - base, result)),
          link.window(itemBytes, resultBytes));
    }
  }

  /** It pauses before a result that is still due could leave the log, and ends at a refusal. */
  private Iterator<Frame> framesUpTo(int end) {
    int size = Math.max(1, BYTES_PER_FRAME / Math.max(itemBytes, resultBytes));
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !refused && next < end && next + size - finished <= LOGGED_RESULTS;
      }

      @Override
      public Frame next() {
        Frame frame = new Frame(next, Math.min(end, next + size), finished);
        next = frame.to;
        everSent = Math.max(everSent, next);
        return frame;
      }
    };
  }

  private byte[] payload(int from, List<MemoryOperation> operations) {
    byte[] payload = new byte[operations.size() * itemBytes];
    for (int i = 0; i < operations.size(); i++) {
      MemoryOperation operation = operations.get(i);
      bytes(payload)
          .position(i * itemBytes)
          .putChar((char) countAfter(from + i))
          .put(
              (byte)
                  operation.actions().stream()
                      .mapToInt(action -> 1 << ACTIONS.indexOf(action))
                      .sum())
          .putChar((char) operation.address());
      int messageAt = i * itemBytes + ITEM_HEADER_BYTES;
      operation.message().copyTo(payload, messageAt);
      operation.errors().copyTo(payload, messageAt + Word.byteCount(layout.k()));
    }
    return payload;
  }

  private void take(Frame frame, byte[] reply, BiConsumer<Integer, Result> listener) {
    if (reply.length == 0) {
      // The reset brought another image back from the flash.
      throw lostState();
    }
    Link.requireLength(reply, (frame.to - frame.from) * resultBytes);
    for (int number = frame.from; number < frame.to; number++) {
      ByteBuffer result = bytes(reply).position((number - frame.from) * resultBytes);
      int count = result.getChar();
      // A frame whose turn had come when it was made cannot be refused.
      int ran =
          IntStream.rangeClosed(frame.from == frame.known ? number + 1 : frame.known, everSent)
              .filter(operations -> countAfter(operations) == count)
              .findFirst()
              .orElseThrow(MemoryWire::lostState);
      refused |= ran <= number;
      if (!refused) {
        finished++;
        listener.accept(
            number,
            new Result(
                result.get(),
                new Counts(result.getChar(), result.getChar(), result.getChar()),
                Word.fromBytes(layout.k(), reply, result.position())));
      }
    }
  }

  private static Failure lostState() {
    return Failure.noAnswer(
        "the board was reset in mid-run, or another program is using it, so the memory no longer"
            + " holds what was written. That is no fault of the memory. Load the memtest image if"
            + " it is gone, and run this again.");
  }
}
