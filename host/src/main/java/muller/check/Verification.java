package muller.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import muller.base.Failure;
import muller.base.Progress;
import muller.check.Stimuli.Stimulus;
import muller.code.Code;
import muller.code.ErrorPatterns;
import muller.code.Word;
import muller.core.Design;
import muller.link.Link;
import muller.model.Answer;
import muller.model.Mismatch;
import muller.model.Model;

/** Streams words through a board and judges each answer. Its counts hold after a failure too. */
public final class Verification {
  /** Stands for a replayed word's weight when no codeword is within t bits. */
  public static final int UNKNOWN_WEIGHT = Integer.MAX_VALUE;

  private static final int KEPT_MISMATCHES = 10;

  /** What became of a word. All but the last meet the contract. */
  public enum Outcome {
    CLEAN,
    CORRECTED,
    FLAGGED,
    /** So many errors that the word came within t bits of another codeword. */
    MISCORRECTED,
    MISMATCHED
  }

  /** How often a channel's words did not come back as sent, and how often they should not. */
  public record Channel(Code code, double bitErrorRate, double measuredFailureRate) {
    /** The chance of more than t errors in a word. */
    public double exactFailureRate(double rate) {
      double chance = 0;
      for (int errors = code.t() + 1; errors <= code.n(); errors++) {
        chance +=
            ErrorPatterns.count(code.n(), errors).doubleValue()
                * Math.pow(rate, errors)
                * Math.pow(1 - rate, code.n() - errors);
      }
      return chance;
    }
  }

  /** Counts by error weight, each indexed by {@link Outcome}. */
  private final SortedMap<Integer, long[]> counts = new TreeMap<>();

  private final List<Mismatch> firstMismatches = new ArrayList<>();
  private long words;
  private long mismatches;
  private long lost;
  private Optional<Channel> channel = Optional.empty();

  public void run(Link link, Stimuli stimuli, Consumer<Word> onMismatch, Progress progress) {
    Design design = link.identity().design();
    Model model = design.model();
    try (Progress.Bar bar = progress.bar("Verifying", stimuli.count())) {
      new Decoding(design.code())
          .stream(
              link,
              stimuli.words(),
              Stimulus::received,
              (stimulus, answer, clocks) -> {
                if (judge(stimulus, model.decode(stimulus.received()), answer)
                    == Outcome.MISMATCHED) {
                  onMismatch.accept(stimulus.received());
                }
                bar.advance(1);
              });
    } finally {
      stimuli
          .bitErrorRate()
          .ifPresent(
              rate ->
                  channel =
                      Optional.of(
                          new Channel(design.code(), rate, (double) lost / Math.max(1, words))));
    }
    if (words == 0) {
      throw Failure.badInput("there were no words to check. Give an input with at least one.");
    }
    link.checkIn();
  }

  @SuppressWarnings("EnumOrdinal") // An array keeps a million words a second cheap.
  private Outcome judge(Stimulus stimulus, Answer expected, Answer actual) {
    Word origin = stimulus.sent() != null ? stimulus.sent() : expected.codeword();
    int weight =
        stimulus.sent() == null && expected.uncorrectable()
            ? UNKNOWN_WEIGHT
            : origin.plus(stimulus.received()).weight();
    boolean recovered = !actual.uncorrectable() && actual.codeword().equals(origin);
    Outcome outcome;
    if (!expected.permits(actual)) {
      outcome = Outcome.MISMATCHED;
      if (mismatches++ < KEPT_MISMATCHES) {
        firstMismatches.add(new Mismatch(stimulus.received(), expected, actual));
      }
    } else if (recovered) {
      outcome = actual.corrected() ? Outcome.CORRECTED : Outcome.CLEAN;
    } else {
      outcome = actual.uncorrectable() ? Outcome.FLAGGED : Outcome.MISCORRECTED;
    }
    counts.computeIfAbsent(weight, key -> new long[Outcome.values().length])[outcome.ordinal()]++;
    lost += recovered ? 0 : 1;
    words++;
    return outcome;
  }

  public long words() {
    return words;
  }

  public long mismatches() {
    return mismatches;
  }

  public List<Mismatch> firstMismatches() {
    return List.copyOf(firstMismatches);
  }

  /** For each error weight, a count for each {@link Outcome}, in its order. */
  public SortedMap<Integer, List<Long>> outcomesByWeight() {
    SortedMap<Integer, List<Long>> copy = new TreeMap<>();
    counts.forEach((weight, row) -> copy.put(weight, Arrays.stream(row).boxed().toList()));
    return copy;
  }

  public Optional<Channel> channel() {
    return channel;
  }
}
