package muller.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;
import muller.code.Word;
import muller.model.Answer;
import muller.model.Expected;

/** Follows a run's words: which LUT bits they test, and which could explain the board's answers. */
public final class LutCoverage {
  /**
   * How many LUTs and LUT bits there are.
   *
   * @param harmful flipping one of these bits alone breaks the contract for some word
   * @param tested those of them that one of the run's words exposes
   * @param undecided those that are neither known to be harmful nor shown to be harmless
   */
  public record Counts(long luts, long bits, long harmful, long tested, long undecided) {
    public Counts plus(Counts other) {
      return new Counts(
          luts + other.luts,
          bits + other.bits,
          harmful + other.harmful,
          tested + other.tested,
          undecided + other.undecided);
    }
  }

  /** One bit of a LUT's table. */
  public record Suspect(LutNetwork.Cell lut, int bit) {}

  /** Undecided bits are slow to simulate and seldom exposed, so a run gives them a few seconds. */
  private static final int LOOK_UPS_FOR_UNDECIDED_BITS = 20_000_000;

  private final LutNetwork network;
  private final FaultSimulator simulator;
  private final long[] harmful;
  private final long[] untested;
  private final long[] suspects;
  private final List<Word> words = new ArrayList<>();
  private final List<Duty> duties = new ArrayList<>();

  /** By their places among the waiting words. */
  private final Map<Integer, Answer> wrongAnswers = new HashMap<>();

  private boolean mismatched;
  private boolean finished;

  public LutCoverage(TestPatterns patterns) {
    network = patterns.network();
    simulator = new FaultSimulator(network, Harm.ANY);
    harmful = patterns.harmful().stream().mapToLong(Long::longValue).toArray();
    untested =
        IntStream.range(0, harmful.length)
            .mapToLong(cell -> harmful[cell] | patterns.undecided().get(cell))
            .toArray();
    suspects = untested.clone();
  }

  public void add(Word word, Expected expected, Answer actual) {
    if (finished) {
      return;
    }
    if (!expected.permits(actual)) {
      wrongAnswers.put(words.size(), actual);
    }
    words.add(word);
    duties.add(expected.duty());
    if (words.size() == FaultSimulator.MAX_WORDS) {
      simulateWaiting();
    }
  }

  private void simulateWaiting() {
    if (words.isEmpty()) {
      return;
    }
    simulator.load(words, duties);
    wrongAnswers.forEach(this::keepThoseThatExplain);
    long failing = wrongAnswers.keySet().stream().mapToLong(word -> 1L << word).sum();
    mismatched |= failing != 0;
    long tried = simulator.lookUps() < LOOK_UPS_FOR_UNDECIDED_BITS ? -1 : 0;

    long[] open = new long[harmful.length];
    for (int cell = 0; cell < open.length; cell++) {
      suspects[cell] &= mismatched ? -1 : harmful[cell] | tried;
      open[cell] = (untested[cell] & (harmful[cell] | tried)) | suspects[cell];
    }
    simulator.expose(
        open,
        (cell, bit, exposing) -> {
          harmful[cell] |= 1L << bit;
          untested[cell] &= ~(1L << bit);
          if ((exposing & ~failing) != 0) {
            suspects[cell] &= ~(1L << bit);
          }
        });
    finished = LongStream.of(open).allMatch(bits -> bits == 0);
    words.clear();
    duties.clear();
    wrongAnswers.clear();
  }

  /** A suspect must give this very answer, also in the outputs that the contract leaves open. */
  private void keepThoseThatExplain(int word, Answer actual) {
    for (int cell = 0; cell < suspects.length; cell++) {
      if (suspects[cell] != 0) {
        suspects[cell] &= 1L << simulator.bitAddressed(cell, word);
      }
      if (suspects[cell] != 0 && !simulator.wrongAnswer(cell, word).equals(Optional.of(actual))) {
        suspects[cell] = 0;
      }
    }
  }

  public int lutInputs() {
    return network.lutInputs();
  }

  public Counts counts() {
    simulateWaiting();
    long[] stored = network.storedBits();
    return new Counts(
        LongStream.of(stored).filter(bits -> bits != 0).count(),
        ones(cell -> stored[cell]),
        ones(cell -> harmful[cell]),
        ones(cell -> harmful[cell] & ~untested[cell]),
        ones(cell -> untested[cell] & ~harmful[cell]));
  }

  private long ones(IntToLongFunction bitsOfCell) {
    return IntStream.range(0, harmful.length).mapToLong(bitsOfCell).map(Long::bitCount).sum();
  }

  /** After a mismatch: the bits whose flip gives every wrong answer, and spoils no right one. */
  public List<Suspect> suspects() {
    simulateWaiting();
    return IntStream.range(0, suspects.length)
        .boxed()
        .flatMap(
            cell ->
                Word.of(Long.SIZE, suspects[cell])
                    .ones()
                    .mapToObj(bit -> new Suspect(network.cells().get(cell), bit)))
        .toList();
  }
}
