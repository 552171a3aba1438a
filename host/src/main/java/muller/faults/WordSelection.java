package muller.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;
import muller.code.ErrorPatterns;
import muller.code.Layout;
import muller.code.Word;
import muller.model.Model;

/** Of the words that it is offered, keeps those that expose a LUT bit which no earlier one did. */
final class WordSelection {
  /** Random words stop once so many batches in a row have exposed nothing new. */
  private static final int IDLE_BATCHES = 48;

  /**
   * Or once the simulator has worked out so many cells, so that a large decoder takes seconds too.
   */
  private static final int MAX_LOOK_UPS = 20_000_000;

  private static final int WEIGHTS_BEYOND = 3;

  final LutNetwork network;
  final Layout layout;
  final Harm harm;

  /** For each cell, the bits that no word has exposed yet. */
  final long[] open;

  private final Model model;
  private final FaultSimulator simulator;
  private final List<Word> kept = new ArrayList<>();

  WordSelection(LutNetwork network, Layout layout, Harm harm) {
    this.harm = harm;
    this.network = network;
    this.layout = layout;
    open = network.storedBits();
    model = new Model(layout);
    simulator = new FaultSimulator(network, harm);
  }

  Duty dutyOf(Word word) {
    return model.decode(word).duty();
  }

  void offer(List<Word> words) {
    for (int first = 0; first < words.size(); first += FaultSimulator.MAX_WORDS) {
      List<Word> batch =
          words.subList(first, Math.min(words.size(), first + FaultSimulator.MAX_WORDS));
      simulator.load(batch, batch.stream().map(this::dutyOf).toList());
      List<Long> exposing = new ArrayList<>();
      simulator.expose(
          open,
          (cell, bit, some) -> {
            open[cell] &= ~(1L << bit);
            exposing.add(some);
          });
      // The bits that few words expose choose first, and those words often serve the rest.
      exposing.sort(Comparator.comparingInt(Long::bitCount));
      long chosen = 0;
      for (long some : exposing) {
        chosen |= (some & chosen) == 0 ? Long.lowestOneBit(some) : 0;
      }
      Word.of(batch.size(), chosen).ones().mapToObj(batch::get).forEach(kept::add);
    }
  }

  /** The same ones every time. They expose most bits, and leave few to a search. */
  void offerRandomWords() {
    SplittableRandom random = new SplittableRandom(1);
    int idle = 0;
    while (idle < IDLE_BATCHES && simulator.lookUps() < MAX_LOOK_UPS) {
      int before = kept.size();
      offer(Stream.generate(() -> randomWord(random)).limit(FaultSimulator.MAX_WORDS).toList());
      idle = kept.size() == before ? idle + 1 : 0;
    }
  }

  /** With errors in one lane, or in every lane. */
  private Word randomWord(SplittableRandom random) {
    int lanes = layout.laneCount();
    int chosen = random.nextInt(lanes);
    boolean everyLane = random.nextBoolean();
    Word.Builder word =
        new Word.Builder(layout.n()).add(model.encoding().encode(Word.random(layout.k(), random)));
    for (int lane = 0; lane < lanes; lane++) {
      int length = (layout.n() - lane + lanes - 1) / lanes;
      int weight = lane == chosen || everyLane ? Math.min(length, randomWeight(random)) : 0;
      for (int bit : ErrorPatterns.random(length, weight, random).ones().toArray()) {
        word.add(bit * lanes + lane, 1);
      }
    }
    return word.build();
  }

  /** Half have t errors or one more, which is where the votes are closest. */
  private int randomWeight(SplittableRandom random) {
    return random.nextBoolean()
        ? layout.t() + random.nextInt(2)
        : random.nextInt(layout.t() + WEIGHTS_BEYOND + 1);
  }

  /** The later words are the rarer ones, and make many of the earlier ones needless. */
  List<Word> fewest() {
    List<Word> lastFirst = new ArrayList<>(kept);
    Collections.reverse(lastFirst);
    WordSelection again = new WordSelection(network, layout, harm);
    again.offer(lastFirst);
    return again.kept;
  }
}
