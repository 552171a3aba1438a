package muller.check;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Code;
import muller.code.Word;
import muller.core.Design;
import muller.link.Command;
import muller.link.Link;
import muller.link.SelfTestRun;

/**
 * Has the chip test its own decoder. The range goes out as short runs, each a request that stands
 * alone, so a run that is lost or cut short by a reset is simply sent again.
 */
public final class SelfTest {
  private static final int RESULT_BYTES = 16;
  private static final int BEYOND_BIT = 0x80;
  private static final int RUNS_IN_FLIGHT = 3;

  /** Messages as numbers, both ends included. */
  public record Range(long first, long last) {
    public long size() {
      return last - first + 1;
    }

    @Override
    public String toString() {
      return first + ".." + last;
    }
  }

  /** The counts so far. {@code share} is the part of all messages that they cover. */
  public record Totals(
      long words,
      long mismatches,
      long clocks,
      long wrongSignatures,
      double share,
      Optional<Word> firstFailure) {
    public boolean passed() {
      return mismatches == 0 && wrongSignatures == 0;
    }
  }

  private Totals totals = new Totals(0, 0, 0, 0, 0, Optional.empty());

  /** All messages or, if they make more words than the budget, as many as that allows. */
  public static Range defaultRange(Code code, boolean beyond, long wordBudget) {
    long messages =
        Math.max(1, Math.min(1L << code.k(), wordBudget / SelfTestRun.patterns(code, beyond)));
    // A slice starts among ones and zeros alike, so that every message bit has work to do.
    long first = messages == 1L << code.k() ? 0 : 0x5555_5555_5555_5540L % (1L << code.k());
    first = Math.min(first, (1L << code.k()) - messages);
    return new Range(first, first + messages - 1);
  }

  public static void requireOffered(Link link) {
    if (!link.identity().offers(Command.SELF_TEST)) {
      throw Failure.noAnswer(
          "the image on the board has no self-test. Load one that has with muller flash --image"
              + " selftest.");
    }
  }

  /**
   * With {@code beyond}, every pattern of t + 1 errors is tried too, and must be flagged. {@code
   * maxRunWords} keeps each run short enough to be answered within the link's patience.
   */
  public void run(Link link, Range range, boolean beyond, int maxRunWords, Progress progress) {
    Design design = link.identity().design();
    int k = design.code().k();
    if (range.last() >= 1L << k) {
      throw Failure.badInput(
          "--messages %s is past the last message of %s. Stay within 0..%d."
              .formatted(range, design.code(), (1L << k) - 1));
    }
    SelfTestWords words = new SelfTestWords(design, beyond);
    int longest =
        Math.max(
            1,
            Math.min(
                maxRunWords / words.perMessage(),
                SelfTestRun.maxMessages(design.code(), design.stages(), beyond)));
    Stream<Range> runs =
        Stream.iterate(
            runFrom(range.first(), longest, range),
            run -> run.first() <= range.last(),
            run -> runFrom(run.last() + 1, longest, range));
    try (Progress.Bar bar = progress.bar("Self-test", range.size() * words.perMessage())) {
      link.exchange(
          Command.SELF_TEST,
          runs.iterator(),
          run -> request(run, k, beyond),
          (run, reply) -> {
            add(run, reply, words, k);
            bar.advance(run.size() * words.perMessage());
          },
          link.windowFor(RUNS_IN_FLIGHT, Word.byteCount(k) + 1));
    }
    link.checkIn();
  }

  private static Range runFrom(long first, int longest, Range within) {
    long endOfBlock = first | (SelfTestRun.BLOCK - 1);
    return new Range(first, Math.min(first + longest - 1, Math.min(endOfBlock, within.last())));
  }

  private static byte[] request(Range run, int k, boolean beyond) {
    byte[] item = new byte[Word.byteCount(k) + 1];
    Word.of(k, run.first()).copyTo(item, 0);
    item[item.length - 1] = (byte) (run.last() % SelfTestRun.BLOCK | (beyond ? BEYOND_BIT : 0));
    return item;
  }

  private void add(Range run, byte[] reply, SelfTestWords words, int k) {
    Link.requireLength(reply, RESULT_BYTES);
    ByteBuffer result = ByteBuffer.wrap(reply).order(LITTLE_ENDIAN);
    boolean signedRight = result.getInt() == words.signature(run.first(), (int) run.size());
    int clocks = result.getInt();
    int failures = result.getInt();
    int firstFailure = result.getInt();
    totals =
        new Totals(
            totals.words + run.size() * words.perMessage(),
            totals.mismatches + failures,
            totals.clocks + clocks,
            totals.wrongSignatures + (signedRight ? 0 : 1),
            totals.share + Math.scalb((double) run.size(), -k),
            totals.firstFailure.or(
                () ->
                    failures == 0
                        ? Optional.empty()
                        : Optional.of(words.word(run.first(), firstFailure))));
  }

  public Totals totals() {
    return totals;
  }
}
