package muller.check.memtest;

import static muller.model.MemoryOperation.Action.CLEAR;
import static muller.model.MemoryOperation.Action.READ;
import static muller.model.MemoryOperation.Action.SCRUB;
import static muller.model.MemoryOperation.Action.WRITE;
import static muller.model.MemoryOperation.Action.WRITE_FIRST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;
import muller.model.MemoryOperation;
import muller.model.MemoryOperation.Action;

/** The operations of a memory test after the initial contents. They are the same in every run. */
final class MemoryPlan {
  private static final int BACKGROUND_TRIES = 32;
  private static final Set<Action> READ_AND_WRITE = Set.of(READ, WRITE);

  /** An operation, and the part of the test that it serves. */
  record Step(MemtestPart part, MemoryOperation operation) {}

  private final Encoding encoding;
  private final Layout layout;
  private final List<Layout.Lane> lanes;
  private final int depth;
  private final Word blank;
  private final Word noErrors;

  // Not the seed of the initial contents.
  private final Random random = new Random(2);
  private final List<Step> steps = new ArrayList<>();

  MemoryPlan(Encoding encoding, int depth) {
    this.encoding = encoding;
    this.layout = encoding.layout();
    this.lanes = layout.lanes();
    this.depth = depth;
    blank = Word.zero(layout.k());
    noErrors = Word.zero(layout.n());
  }

  MemoryOperation alone(Action action, int address) {
    return new MemoryOperation(Set.of(action), address, blank, noErrors);
  }

  private Step only(MemtestPart part, Action action, int address) {
    return new Step(part, alone(action, address));
  }

  List<Step> atEveryAddress(MemtestPart part, Action action) {
    return IntStream.range(0, depth).mapToObj(address -> only(part, action, address)).toList();
  }

  List<Step> afterInitialContents() {
    march();
    // A small memory takes several rounds to give each stored bit each weight of error.
    for (int injected = 0; injected < layout.n() * (layout.t() + 1); injected += depth) {
      injectAndScrub(injected);
    }
    if (layout.guarded()) {
      forgeWords();
    }
    return steps;
  }

  /** March C-, and then further data for the stored bits that its ones left at 0. */
  private void march() {
    List<Word> backgrounds = backgrounds();
    sweep(true, Set.of(WRITE), address -> blank);
    for (boolean upwards : List.of(true, false)) {
      sweep(upwards, READ_AND_WRITE, address -> backgrounds.get(0));
      sweep(upwards, READ_AND_WRITE, address -> blank);
    }
    backgrounds.stream().skip(1).forEach(each -> sweep(true, READ_AND_WRITE, address -> each));
    sweep(true, READ_AND_WRITE, address -> Word.random(layout.k(), random));
    steps.addAll(atEveryAddress(MemtestPart.MARCH, READ));
  }

  private void sweep(boolean upwards, Set<Action> actions, IntFunction<Word> messageAt) {
    for (int i = 0; i < depth; i++) {
      int address = upwards ? i : depth - 1 - i;
      steps.add(
          new Step(
              MemtestPart.MARCH,
              new MemoryOperation(actions, address, messageAt.apply(address), noErrors)));
    }
  }

  /** Messages whose codewords, between them, have a 1 in every stored bit that can have one. */
  private List<Word> backgrounds() {
    List<Word> candidates =
        Stream.of(
                Stream.of(encoding.messageOf(Word.where(layout.n(), bit -> true))),
                Stream.generate(() -> Word.random(layout.k(), random)).limit(BACKGROUND_TRIES),
                IntStream.range(0, layout.k()).mapToObj(bit -> Word.withOnes(layout.k(), bit)))
            .flatMap(some -> some)
            .toList();
    List<Word> chosen = new ArrayList<>();
    Word covered = noErrors;
    while (true) {
      Word before = covered;
      Word best =
          Collections.max(
              candidates, Comparator.comparingInt(each -> covering(before, each).weight()));
      covered = covering(before, best);
      if (covered.equals(before)) {
        return chosen;
      }
      chosen.add(best);
    }
  }

  private Word covering(Word covered, Word message) {
    Word codeword = encoding.encode(message);
    return Word.where(layout.n(), bit -> (covered.bit(bit) | codeword.bit(bit)) == 1);
  }

  /** Every word gets errors. The second pass of the scrubber then meets clean and flagged words. */
  private void injectAndScrub(int injectedBefore) {
    steps.add(only(MemtestPart.COUNTS, CLEAR, 0));
    for (int address = 0; address < depth; address++) {
      Word message = Word.random(layout.k(), random);
      steps.add(
          new Step(
              MemtestPart.INJECTED_ERRORS,
              new MemoryOperation(
                  Set.of(WRITE_FIRST, READ), address, message, errors(injectedBefore + address))));
    }
    steps.addAll(atEveryAddress(MemtestPart.INJECTED_ERRORS, READ));
    for (int pass = 0; pass < 2; pass++) {
      steps.addAll(Collections.nCopies(depth, only(MemtestPart.SCRUBBER, SCRUB, 0)));
      steps.addAll(atEveryAddress(MemtestPart.SCRUBBER, READ));
    }
  }

  /**
   * At every address, injected errors turn the stored word into zeros, into ones, and into the word
   * of an address that differs in one bit.
   */
  private void forgeWords() {
    int addressBits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, depth - 1));
    for (int address = 0; address < depth; address++) {
      Word message = Word.random(layout.k(), random);
      Word misplaced = encoding.storedAt(address ^ (1L << address % addressBits), message);
      for (Word forged : List.of(noErrors, Word.where(layout.n(), bit -> true), misplaced)) {
        Word errors = forged.plus(encoding.storedAt(address, message));
        steps.add(
            new Step(
                MemtestPart.GUARD,
                new MemoryOperation(Set.of(WRITE_FIRST, READ), address, message, errors)));
      }
    }
  }

  /**
   * The weights from 1 to t + 1 in turn, at each stored bit in turn, and within that bit's lane.
   */
  private Word errors(int number) {
    int weights = layout.t() + 1;
    int first = number / weights % layout.n();
    List<Integer> others = new ArrayList<>(lanes.get(first % lanes.size()).storedBits());
    others.remove(Integer.valueOf(first));
    Collections.shuffle(others, random);
    List<Integer> chosen = others.subList(0, number % weights);
    return Word.where(layout.n(), bit -> bit == first || chosen.contains(bit));
  }
}
