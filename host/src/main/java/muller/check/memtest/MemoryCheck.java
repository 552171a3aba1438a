package muller.check.memtest;

import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.check.Claim;
import muller.check.memtest.MemoryPlan.Step;
import muller.check.memtest.MemoryWire.Result;
import muller.code.Word;
import muller.firmware.InitialContents;
import muller.link.Link;
import muller.link.MemoryIdentity;
import muller.model.Expected;
import muller.model.MemoryModel;
import muller.model.MemoryModel.Counts;
import muller.model.MemoryOperation;
import muller.model.MemoryOperation.Action;
import muller.model.Model;

/** Tests the protected memory on a board against its model. Its counts hold after a failure too. */
public final class MemoryCheck {
  private static final int KEPT_FAULTS_PER_PART = 3;
  private static final String NO_ANSWER = "no answer";

  /** How often a part was checked, and how often it was wrong. */
  public record Tally(long checks, long mismatches) {}

  /** A wrong result beside the right one. */
  public record Fault(MemtestPart part, int address, String expected, String actual) {}

  private final Map<MemtestPart, Tally> tallies = new EnumMap<>(MemtestPart.class);
  private final List<Fault> firstFaults = new ArrayList<>();
  private long operations;
  private long mismatches;
  private OptionalInt depth = OptionalInt.empty();
  private boolean reliedOnEarlierRun;
  private boolean builtWithOtherImage;

  /** As the board last gave them, so that one wrong count is not found again and again. */
  private Counts counts = Counts.CLEARED;

  private OptionalInt scrubbersAddress = OptionalInt.empty();

  public static MemoryIdentity memoryOn(Link link) {
    return link.memory()
        .orElseThrow(
            () ->
                Failure.noAnswer(
                    "the firmware image on the board has no memory to test. Load the right one with"
                        + " muller flash "
                        + Setting.IMAGE.as("memtest")
                        + "."));
  }

  /** Without an image of the user's, the board must have been built with Muller's pattern. */
  public void run(Link link, Optional<InitialContents> usersImage, Progress progress) {
    MemoryIdentity held = memoryOn(link);
    Model model = new Model(link.identity().design().layout());
    InitialContents image =
        usersImage.orElseGet(
            () -> InitialContents.pattern(model.encoding().layout(), held.depth()));
    boolean asBuilt = image.identity().equals(held);
    if (usersImage.isEmpty() && !asBuilt) {
      throw Failure.badInput(
          "the board's memory was built with initial contents of your own. Give the same file with "
              + Setting.INIT
              + ".");
    }
    builtWithOtherImage = !asBuilt;
    depth = OptionalInt.of(held.depth());
    MemoryPlan plan = new MemoryPlan(model.encoding(), held.depth());
    MemoryModel memory = new MemoryModel(model, image.messages());
    MemoryWire wire = new MemoryWire(link);

    Result opening = wire.run(plan.alone(Action.CLEAR, 0));
    counts = opening.counts();
    boolean overwritten = opening.written();
    List<Step> first =
        overwritten ? List.of() : plan.atEveryAddress(MemtestPart.FIRST_CONTENTS, Action.READ);
    if (builtWithOtherImage) {
      // Nothing is written, so the right file can be tried without loading again.
      perform(first, wire, memory, steps -> {});
      return;
    }
    if (overwritten && !opening.vouchedFor()) {
      throw Failure.noAnswer(
          "an earlier run has overwritten the initial contents, and did not find them correct. Load"
              + " the board again, and then run this.");
    }
    reliedOnEarlierRun = overwritten;
    List<Step> rest = plan.afterInitialContents();
    try (Progress.Bar bar = progress.bar("Memory test", (long) first.size() + rest.size())) {
      perform(first, wire, memory, bar);
      if (mismatches == 0) {
        wire.run(plan.alone(Action.VOUCH, 0));
      }
      perform(rest, wire, memory, bar);
    }
    link.checkIn();
  }

  private void perform(List<Step> steps, MemoryWire wire, MemoryModel memory, Progress.Bar bar) {
    wire.run(
        steps.stream().map(Step::operation).toList(),
        (place, result) -> {
          Step step = steps.get(place);
          boolean right =
              step.operation().does(Action.SCRUB)
                  ? judgeScrub(result, memory)
                  : judgeAccess(step, result, memory);
          counts = result.counts();
          mismatches += right ? 0 : 1;
          operations++;
          bar.advance(1);
        });
  }

  private boolean judgeAccess(Step step, Result result, MemoryModel memory) {
    MemoryOperation operation = step.operation();
    Optional<Expected> due = memory.access(operation);
    boolean readRight =
        check(
            step.part(),
            operation.address(),
            due.map(read -> describe(read.message(), read.corrected(), read.uncorrectable()))
                .orElse(NO_ANSWER),
            result.answered()
                ? describe(result.message(), result.corrected(), result.uncorrectable())
                : NO_ANSWER);
    // By the flags that the read had, so that a wrong word is not blamed on the counts too.
    Counts dueCounts =
        operation.does(Action.CLEAR)
            ? Counts.CLEARED
            : counts.after(operation.address(), result.corrected(), result.uncorrectable());
    return check(MemtestPart.COUNTS, operation.address(), dueCounts, result.counts()) && readRight;
  }

  private static String describe(Word message, boolean corrected, boolean uncorrectable) {
    if (uncorrectable) {
      return corrected ? "both flags" : "flagged";
    }
    return message + (corrected ? ", corrected" : ", clean");
  }

  /** No port tells where the scrubber is. But its first word has errors, as all have then. */
  private boolean judgeScrub(Result result, MemoryModel memory) {
    int address = scrubbersAddress.orElse(result.counts().faultAddress()) % depth.getAsInt();
    scrubbersAddress = OptionalInt.of(address + 1);
    return check(MemtestPart.SCRUBBER, address, memory.scrub(address, counts), result.counts());
  }

  private boolean check(MemtestPart part, int address, Object expected, Object actual) {
    boolean right = expected.equals(actual);
    Tally before = tallies.getOrDefault(part, new Tally(0, 0));
    tallies.put(part, new Tally(before.checks + 1, before.mismatches + (right ? 0 : 1)));
    if (!right && before.mismatches < KEPT_FAULTS_PER_PART) {
      firstFaults.add(new Fault(part, address, expected.toString(), actual.toString()));
    }
    return right;
  }

  public long operations() {
    return operations;
  }

  /** The operations that had any wrong result. */
  public long mismatches() {
    return mismatches;
  }

  public OptionalInt depth() {
    return depth;
  }

  /**
   * Whether the initial contents were gone, and an earlier run on this load had found them right.
   */
  public boolean reliedOnEarlierRun() {
    return reliedOnEarlierRun;
  }

  public Map<MemtestPart, Tally> tallies() {
    return new EnumMap<>(tallies);
  }

  public List<Fault> firstFaults() {
    return List.copyOf(firstFaults);
  }

  public List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    if (builtWithOtherImage) {
      claims.add(
          new Claim(
              "the board was built with this image",
              false,
              "it has other initial contents. Give the file that it was built with, or build it"
                  + " again."));
    }
    tallies.forEach(
        (part, tally) ->
            claims.add(
                new Claim(
                    part.claim, tally.mismatches == 0, count(tally.mismatches) + " mismatches")));
    return claims;
  }
}
