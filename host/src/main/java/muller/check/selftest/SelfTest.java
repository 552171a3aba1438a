package muller.check.selftest;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static muller.base.Text.count;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.check.Claim;
import muller.code.Layout;
import muller.code.Word;
import muller.core.Design;
import muller.link.Command;
import muller.link.Connection;
import muller.link.Link;
import muller.link.SelfTestRun;
import muller.model.Model;

/**
 * Has the chip test its own decoder. The range goes out as short runs, each a request that stands
 * alone, so a run that is lost or cut short by a reset is simply sent again.
 */
public final class SelfTest {
  private static final int RESULT_BYTES = 16;
  private static final int COMPLEMENT_BIT = 0x40;
  private static final int EXTRA_ERROR_BIT = 0x80;
  private static final int RUNS_IN_FLIGHT = 3;
  private static final int TIMED_RUNS = 16;

  /** A chip tests a word each clock, less what the link costs. */
  private static final double CHIPS_SHARE_OF_CLOCK = 0.25;

  /** Words in all, and in one request, which must be answered within the link's patience. */
  private record Budget(long words, int runWords) {
    static final Budget PHYSICAL = new Budget(3_000_000_000L, 1_000_000);

    /** A simulator is some twenty times slower than a chip. */
    static final Budget VIRTUAL = new Budget(1_500_000, 50_000);

    int messagesPerRun(Design design, SelfTestWords lane, boolean withExtraError) {
      int most = SelfTestRun.maxMessages(design.layout(), design.stages(), withExtraError);
      return Math.max(1, Math.min(runWords / lane.perMessage(), most));
    }
  }

  /** Messages as numbers, both ends included. */
  public record Range(BigInteger first, BigInteger last) {
    BigInteger size() {
      return last.subtract(first).add(BigInteger.ONE);
    }

    @Override
    public String toString() {
      return first + ".." + last;
    }
  }

  /**
   * The counts so far.
   *
   * @param partnerWords those checked besides, of partners outside the range
   * @param share the part of all messages that the words cover
   */
  public record Totals(
      long words,
      long partnerWords,
      long mismatches,
      long clocks,
      long wrongSignatures,
      double share,
      Optional<Word> firstFailure) {
    public boolean passed() {
      return mismatches == 0 && wrongSignatures == 0;
    }
  }

  private final SortedMap<Integer, Long> wordsByWeight = new TreeMap<>();

  /** One request: a few messages, with the patterns of one lane. */
  private record Run(SelfTestPlan.Stretch stretch, Range messages, int lane) {}

  private Totals totals = new Totals(0, 0, 0, 0, 0, 0, Optional.empty());

  private static void requireOffered(Link link) {
    if (!link.identity().offers(Command.SELF_TEST)) {
      throw Failure.noAnswer(
          "the firmware image on the board has no self-test. Load the right one with muller flash "
              + Setting.IMAGE.as("selftest")
              + ".");
    }
  }

  /**
   * With {@code withExtraError}, every pattern of t + 1 errors is tried too, and must be flagged.
   */
  public void run(
      Connection connection, Optional<Range> messages, boolean withExtraError, Progress progress) {
    Link link = connection.link();
    requireOffered(link);
    Design design = link.identity().design();
    Layout layout = design.layout();
    int k = layout.k();
    Model model = new Model(layout);
    List<SelfTestWords> lanes =
        layout.lanes().stream()
            .map(lane -> new SelfTestWords(model, lane, withExtraError))
            .toList();
    long perMessage = lanes.stream().mapToLong(SelfTestWords::perMessage).sum();
    if (messages.isPresent() && messages.get().last().bitLength() > k) {
      throw Failure.badInput(
          "%s is past the last message of %s. Stay within 0..%d."
              .formatted(Setting.MESSAGES.as(messages.get()), layout, lastMessage(layout)));
    }
    Budget budget =
        switch (connection.hardware()) {
          case PHYSICAL -> Budget.PHYSICAL;
          case VIRTUAL -> Budget.VIRTUAL;
          case REMOTE ->
              hasAChipsPace(link, lanes.get(0), withExtraError) ? Budget.PHYSICAL : Budget.VIRTUAL;
        };
    int longest = budget.messagesPerRun(design, lanes.get(0), withExtraError);
    boolean paired = link.identity().offers(Command.PAIRED_TEST);
    List<SelfTestPlan.Stretch> plan =
        messages
            .map(range -> SelfTestPlan.of(range, k))
            .orElseGet(() -> SelfTestPlan.byDefault(k, budget.words / perMessage));
    if (!paired) {
      plan = SelfTestPlan.withoutPartners(plan);
    }
    link.warnOfOlderPipeline(progress);
    double planned =
        plan.stream().mapToDouble(stretch -> stretch.messages().size().doubleValue()).sum();
    try (Progress.Bar bar = progress.bar("Self-test", (long) (planned * perMessage))) {
      for (SelfTestPlan.Stretch stretch : plan) {
        link.exchange(
            paired ? Command.PAIRED_TEST : Command.SELF_TEST,
            runsOf(stretch, longest, lanes.size()),
            run -> request(run, layout, withExtraError),
            (run, reply) ->
                bar.advance(
                    add(run, reply, lanes.get(run.lane), Math.scalb(1.0 / lanes.size(), -k))),
            link.windowFor(RUNS_IN_FLIGHT, 1, SelfTestRun.itemBytes(layout), RESULT_BYTES));
      }
    }
    link.checkIn();
  }

  /** Times a few short runs from reply to reply, so that the round trip does not count. */
  private static boolean hasAChipsPace(Link link, SelfTestWords lane, boolean withExtraError) {
    Design design = link.identity().design();
    Layout layout = design.layout();
    Range messages =
        runFrom(
            BigInteger.ZERO,
            Budget.VIRTUAL.messagesPerRun(design, lane, withExtraError),
            new Range(BigInteger.ZERO, lastMessage(layout)));
    Run trial =
        new Run(new SelfTestPlan.Stretch(messages, SelfTestPlan.Partner.NONE, false), messages, 0);
    List<Long> replyNanos = new ArrayList<>();
    link.exchange(
        Command.SELF_TEST,
        Collections.nCopies(1 + TIMED_RUNS, trial).iterator(),
        run -> request(run, layout, withExtraError),
        (run, reply) -> replyNanos.add(System.nanoTime()),
        link.window(SelfTestRun.itemBytes(layout), RESULT_BYTES));
    double words = TIMED_RUNS * messages.size().doubleValue() * lane.perMessage();
    double seconds = (replyNanos.get(TIMED_RUNS) - replyNanos.get(0)) / 1e9;
    return words >= CHIPS_SHARE_OF_CLOCK * link.identity().clockHz() * seconds;
  }

  private static BigInteger lastMessage(Layout layout) {
    return BigInteger.ONE.shiftLeft(layout.k()).subtract(BigInteger.ONE);
  }

  private static Iterator<Run> runsOf(SelfTestPlan.Stretch stretch, int longest, int lanes) {
    Range range = stretch.messages();
    return Stream.iterate(
            new Run(stretch, runFrom(range.first, longest, range), 0),
            run -> run.messages.first.compareTo(range.last) <= 0,
            run ->
                run.lane + 1 < lanes
                    ? new Run(stretch, run.messages, run.lane + 1)
                    : new Run(
                        stretch, runFrom(run.messages.last.add(BigInteger.ONE), longest, range), 0))
        .iterator();
  }

  private static Range runFrom(BigInteger first, int longest, Range within) {
    BigInteger endOfBlock = first.or(BigInteger.valueOf(SelfTestRun.BLOCK - 1));
    return new Range(
        first, first.add(BigInteger.valueOf(longest - 1L)).min(endOfBlock).min(within.last));
  }

  private static byte[] request(Run run, Layout layout, boolean withExtraError) {
    byte[] item = new byte[SelfTestRun.itemBytes(layout)];
    Word.of(layout.k(), run.messages.first).copyTo(item, 0);
    item[item.length - 1] = (byte) run.lane;
    item[Word.byteCount(layout.k())] =
        (byte)
            ((run.messages.last.intValue() & (SelfTestRun.BLOCK - 1))
                | (run.stretch.partner() == SelfTestPlan.Partner.COMPLEMENT ? COMPLEMENT_BIT : 0)
                | (withExtraError ? EXTRA_ERROR_BIT : 0));
    return item;
  }

  /** Returns the run's number of words. */
  private long add(Run run, byte[] reply, SelfTestWords words, double sharePerMessage) {
    Link.requireLength(reply, RESULT_BYTES);
    ByteBuffer result = ByteBuffer.wrap(reply).order(LITTLE_ENDIAN);
    int messages = run.messages.size().intValueExact();
    int asked = run.stretch.asked() ? messages : 0;
    SelfTestPlan.Partner partner = run.stretch.partner();
    boolean signedRight = result.getInt() == words.signature(run.messages.first, partner, messages);
    int clocks = result.getInt();
    int failures = result.getInt();
    int firstFailure = result.getInt();

    totals =
        new Totals(
            totals.words + (long) asked * words.perMessage(),
            totals.partnerWords + (long) (messages - asked) * words.perMessage(),
            totals.mismatches + Integer.toUnsignedLong(failures),
            totals.clocks + clocks,
            totals.wrongSignatures + (signedRight ? 0 : 1),
            totals.share + asked * sharePerMessage,
            totals.firstFailure.or(
                () ->
                    failures == 0
                        ? Optional.empty()
                        : Optional.of(words.word(run.messages.first, partner, firstFailure))));
    words
        .countByWeight()
        .forEach((weight, count) -> wordsByWeight.merge(weight, count * asked, Long::sum));
    return (long) messages * words.perMessage();
  }

  public SortedMap<Integer, Long> wordsByWeight() {
    return wordsByWeight;
  }

  public Totals totals() {
    return totals;
  }

  public List<Claim> claims() {
    return totals.words == 0
        ? List.of()
        : List.of(
            new Claim(
                "the chip finds no mismatch",
                totals.mismatches == 0,
                count(totals.mismatches) + " mismatches"),
            new Claim(
                "the signature equals the model's",
                totals.wrongSignatures == 0,
                "it differs in " + count(totals.wrongSignatures) + " runs"));
  }
}
