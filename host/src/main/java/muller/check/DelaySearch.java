package muller.check;

import static muller.base.Text.decimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import muller.base.Progress;
import muller.board.Build;
import muller.board.Connection;
import muller.board.DelayInstrument;
import muller.board.Pll;
import muller.code.Word;
import muller.core.Design;
import muller.link.Command;
import muller.link.Link;
import muller.model.Answer;
import muller.model.Mismatch;
import muller.model.Model;

/** Bisects the PLL's periods for the shortest at which the decoder's outputs arrive in time. */
public final class DelaySearch {
  private static final int PAIRS_PER_FRAME = 16;
  private static final int FRAMES_IN_FLIGHT = 2;

  /** How many pairs of consecutive words each period gets, and the seed that chooses them. */
  public record Pairs(int count, long seed) {}

  /** A capture that came too early: the word before it matters as much as the word itself. */
  public record Late(Word previous, Mismatch mismatch) {}

  /** One period. It ends soon after its first late capture. */
  public record Step(
      double periodNs, int pairs, int latePairs, boolean controlPassed, Optional<Late> firstLate) {
    public boolean passed() {
      return latePairs == 0 && controlPassed;
    }
  }

  private final DelayInstrument instrument;
  private final double staticNs;
  private final Model model;
  private final Decoding wire;
  private final List<List<Word>> frames = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  /**
   * Every step gets the same words. Most have t errors, where votes are closest and so every input
   * of a vote can decide it; each is on a new codeword, so half of all check-sums change.
   */
  public DelaySearch(DelayInstrument instrument, Pairs pairs) {
    Design design = instrument.design();
    this.instrument = instrument;
    this.staticNs = instrument.staticNs();
    this.model = design.model();
    this.wire = new Decoding(design.code());
    int t = design.code().t();
    var words =
        new Stimuli.Generator(model.encoding(), pairs.seed)
            .weights(List.of(t, t, t, t + 1, t, t, t, t - 1), Long.MAX_VALUE)
            .words();
    for (int left = pairs.count; left > 0; left -= PAIRS_PER_FRAME) {
      // A frame runs unbroken, so all of its words but the first follow a known word.
      List<Word> frame = new ArrayList<>();
      while (frame.size() <= Math.min(left, PAIRS_PER_FRAME)) {
        frame.add(words.next().received());
      }
      frames.add(frame);
    }
  }

  /** The most times that a board is loaded. */
  public int maxSteps() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(instrument.ladder().size());
  }

  /** {@code load} puts a build on a board, physical or simulated. */
  public void run(Function<Build, Connection> load, Progress progress) {
    List<Pll> ladder = instrument.ladder();
    int passes = -1;
    int fails = ladder.size();
    while (fails - passes > 1) {
      int middle = (passes + fails) / 2;
      Step step;
      try (Connection connection = load.apply(instrument.at(ladder.get(middle)))) {
        step = probe(connection.link(), ladder.get(middle).periodNs());
      }
      steps.add(step);
      progress.note(
          "Step %d of at most %d: %s ns %s"
              .formatted(
                  steps.size(),
                  maxSteps(),
                  decimal(step.periodNs, 2),
                  step.passed() ? "passes" : "fails"));
      if (step.passed()) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
  }

  private Step probe(Link link, double periodNs) {
    int size = wire.answerBytes() + 1;
    List<Late> late = new ArrayList<>();
    List<Boolean> controls = new ArrayList<>();
    link.exchange(
        Command.PROBE,
        frames.stream().takeWhile(frame -> late.isEmpty()).iterator(),
        frame -> wire.payload(frame, word -> word),
        (frame, reply) -> {
          Link.requireLength(reply, frame.size() * size);
          for (int i = 1; i < frame.size(); i++) {
            Word word = frame.get(i);
            Answer expected = model.decode(word);
            Answer actual = wire.answerAt(reply, i * size);
            controls.add(reply[(i + 1) * size - 1] == (byte) word.bitsFrom(0));
            if (!expected.permits(actual)) {
              late.add(new Late(frame.get(i - 1), new Mismatch(word, expected, actual)));
            }
          }
        },
        link.windowFor(FRAMES_IN_FLIGHT, wire.payload(frames.get(0), word -> word).length));
    return new Step(
        periodNs,
        controls.size(),
        late.size(),
        !controls.contains(false),
        late.stream().findFirst());
  }

  public double staticNs() {
    return staticNs;
  }

  /** From the shortest period to the longest. */
  public List<Step> steps() {
    return steps.stream().sorted(Comparator.comparingDouble(Step::periodNs)).toList();
  }

  public Optional<Step> shortestPass() {
    return steps().stream().filter(Step::passed).findFirst();
  }

  /**
   * Empty if the decoder never failed, or if the control path did too: then only a bound is known.
   */
  public Optional<Step> longestFailure() {
    return steps().stream()
        .filter(step -> !step.passed())
        .reduce((shorter, longer) -> longer)
        .filter(Step::controlPassed);
  }
}
