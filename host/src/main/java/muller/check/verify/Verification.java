package muller.check.verify;

import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.check.Claim;
import muller.check.Decoding;
import muller.check.Stimuli;
import muller.check.Stimuli.Stimulus;
import muller.code.Contract.Duty;
import muller.code.Layout;
import muller.code.Protection;
import muller.code.Word;
import muller.core.Design;
import muller.faults.LutCoverage;
import muller.link.Link;
import muller.model.Answer;
import muller.model.Expected;
import muller.model.Mismatch;
import muller.model.Model;

/** Streams words through a board and judges each answer. Its counts hold after a failure too. */
public final class Verification {
  /** Stands for a replayed word's weight when no codeword is within t bits. */
  public static final int UNKNOWN_WEIGHT = Integer.MAX_VALUE;

  private static final int KEPT_MISMATCHES = 10;

  /** A pipeline's answer can depend on the word's neighbours, and a replay must fail again. */
  private static final int WORDS_WITH_EVERY_NEIGHBOUR = 32;

  /** What became of a word. All but a mismatch meet the contract. */
  public enum Outcome {
    CLEAN,
    CORRECTED,
    FLAGGED,
    /** More than t + 1 errors, which passed for fewer. */
    MISCORRECTED,
    MISMATCHED
  }

  /** How often a channel's words did not come back as sent, and how often they should not. */
  public record Channel(Layout layout, double bitErrorRate, double measuredFailureRate) {
    /** The chance of more than t errors in some lane. */
    public double exactFailureRate(double rate) {
      return Protection.of(layout).failureChance(rate);
    }
  }

  /** Counts by error weight, each indexed by {@link Outcome}. */
  private final SortedMap<Integer, long[]> counts = new TreeMap<>();

  /** By weight too: the words for which the contract fixes no answer, and that did not fail. */
  private final Map<Integer, Long> unspecified = new HashMap<>();

  private int t;

  private final List<Mismatch> firstMismatches = new ArrayList<>();
  private long words;
  private long mismatches;
  private long unrecovered;
  private KnownLuts luts = KnownLuts.NONE;
  private List<LutCoverage> coverage = List.of();
  private Optional<Channel> channel = Optional.empty();

  public void run(
      Link link, Stimuli stimuli, KnownLuts known, Consumer<Word> onMismatch, Progress progress) {
    Design design = link.identity().design();
    Model model = new Model(design.layout());
    t = design.code().t();
    luts = known;
    coverage = known.forms().stream().map(LutCoverage::new).toList();
    link.warnOfOlderPipeline(progress);
    try (Progress.Bar bar = progress.bar("Verifying", stimuli.count())) {
      Decoding wire = new Decoding(design.layout());
      BiConsumer<Stimulus, Answer> check =
          (stimulus, answer) -> {
            if (judge(stimulus, model.decode(stimulus.received()), answer) == Outcome.MISMATCHED) {
              onMismatch.accept(stimulus.received());
            }
            bar.advance(1);
          };
      if (design.stages() > 0 && link.neighbourKinds() > 0) {
        wire.repeat(
            link,
            first(WORDS_WITH_EVERY_NEIGHBOUR, stimuli.words()),
            Stimulus::received,
            link.neighbourKinds(),
            (stimulus, answers) ->
                check.accept(stimulus, worstOf(answers, model.decode(stimulus.received()))));
      }
      wire.stream(
          link,
          stimuli.words(),
          Stimulus::received,
          (stimulus, answer, clocks) -> check.accept(stimulus, answer));
    } finally {
      stimuli
          .bitErrorRate()
          .ifPresent(
              rate ->
                  channel =
                      Optional.of(
                          new Channel(
                              design.layout(), rate, (double) unrecovered / Math.max(1, words))));
    }
    if (words == 0) {
      throw Failure.badInput("there were no words to check. Give an input with at least one.");
    }
    if (checkedWords() == 0) {
      throw Failure.noAnswer(
          "nothing was checked: the contract of %s specifies no output for any of these words. Send some that have at most %d errors in each lane."
              .formatted(design.code(), t + 1));
    }
    link.checkIn();
  }

  /** The first wrong answer, or else the last. */
  private static Answer worstOf(List<Answer> answers, Expected expected) {
    return answers.stream()
        .filter(answer -> !expected.permits(answer))
        .findFirst()
        .orElse(answers.get(answers.size() - 1));
  }

  private static <T> Iterator<T> first(int count, Iterator<T> items) {
    return IntStream.range(0, count)
        .takeWhile(i -> items.hasNext())
        .mapToObj(i -> items.next())
        .iterator();
  }

  @SuppressWarnings("EnumOrdinal") // An array keeps a million words a second cheap.
  private Outcome judge(Stimulus stimulus, Expected expected, Answer actual) {
    Word origin = stimulus.sent() != null ? stimulus.sent() : expected.codeword();
    int weight =
        stimulus.sent() == null && expected.uncorrectable()
            ? UNKNOWN_WEIGHT
            : origin.plus(stimulus.received()).weight();
    boolean recovered =
        weight != UNKNOWN_WEIGHT && !actual.uncorrectable() && actual.codeword().equals(origin);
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
    if (expected.duty() == Duty.UNSPECIFIED && outcome != Outcome.MISMATCHED) {
      unspecified.merge(weight, 1L, Long::sum);
    }
    coverage.forEach(form -> form.add(stimulus.received(), expected, actual));
    unrecovered += recovered ? 0 : 1;
    words++;
    return outcome;
  }

  public long checkedWords() {
    return words - unspecifiedWords();
  }

  public long unspecifiedWords() {
    return unspecified.values().stream().mapToLong(Long::longValue).sum();
  }

  /** One for each form that the decoder's LUTs may have. */
  public List<LutCoverage> coverage() {
    return coverage;
  }

  public KnownLuts luts() {
    return luts;
  }

  public long mismatches() {
    return mismatches;
  }

  public List<Mismatch> firstMismatches() {
    return List.copyOf(firstMismatches);
  }

  /** The words of one error weight. */
  public record Row(int weight, String errors, Map<Outcome, Long> outcomes, long unspecified) {
    public long words() {
      return outcomes.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  @SuppressWarnings("EnumOrdinal")
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    counts.forEach(
        (weight, row) -> {
          Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
          Stream.of(Outcome.values())
              .forEach(outcome -> outcomes.put(outcome, row[outcome.ordinal()]));
          rows.add(
              new Row(
                  weight,
                  weight == UNKNOWN_WEIGHT ? "> " + t : weight.toString(),
                  outcomes,
                  unspecified.getOrDefault(weight, 0L)));
        });
    return rows;
  }

  public List<Claim> claims() {
    return rows().stream()
        .filter(row -> row.words() > row.unspecified)
        .map(
            row -> {
              long wrong = Objects.requireNonNull(row.outcomes.get(Outcome.MISMATCHED));
              return new Claim(
                  "words with " + row.errors + " errors", wrong == 0, count(wrong) + " mismatches");
            })
        .toList();
  }

  public Optional<Channel> channel() {
    return channel;
  }
}
