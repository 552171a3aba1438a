package muller.proof;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Contract.Duty;
import muller.verilog.BitProgram;

/**
 * Covers every input of one lane. Each is a codeword plus an error pattern or a coset's word, and
 * codewords on which a signal's {@link MessageDependence} agrees are alike to it. So one of each
 * kind is enough: 64 of RM(3,6)'s 2^42 for a majority-logic decoder, one for each value of the six
 * classes' parities, and a single one in eg64. Those meet every correctable pattern and, for the
 * flags, all 2^22 or 2^27 syndromes.
 */
final class LaneProof {
  /**
   * Values of the lane's signals towards the flags, a bit each, that some word with a duty gives.
   */
  record State(Duty duty, long signals) {}

  private static final int MAX_WORDS_BITS = 32;
  private static final int MAX_STATES = 1024;
  private static final int BLOCK_WORDS = WordBlock.MAX_WORDS;

  /** The cosets that one thread takes at a time. */
  private static final int SHARE = 16 * BLOCK_WORDS;

  private final LaneCode code;
  private final BitProgram program;
  private final int[] outputs;
  private final Span forms;
  private final Thread caller = Thread.currentThread();
  private volatile boolean tooManyStates;

  /** {@code expected} gives the form of the message that each output should equal. */
  private LaneProof(LaneCode code, BitProgram program, int[] outputs, IntToLongFunction expected) {
    this.code = code;
    this.program = program;
    this.outputs = outputs;
    var dependence = new MessageDependence(program, outputs, code);
    forms =
        IntStream.range(0, outputs.length)
            .mapToObj(i -> dependence.of(outputs[i], expected.applyAsLong(i)))
            .reduce(Span.EMPTY, Span::with);
  }

  /** Of the lane's part of codeword_o, and then of message_o. Never empty for up to 32 bits. */
  static Optional<LaneProof> ofData(LaneCode code, BitProgram program, int[] data) {
    return Optional.of(
            new LaneProof(
                code, program, data, i -> i < code.n ? code.formOf(i) : 1L << (i - code.n)))
        .filter(
            proof ->
                Math.scalb((double) code.patterns.length, proof.forms.rank())
                    <= 1L << MAX_WORDS_BITS);
  }

  /** Every state that occurs, with a word that gives it, if they can be listed. */
  static Optional<Map<State, Long>> statesOf(
      LaneCode code, BitProgram program, int[] signals, Progress progress) {
    LaneProof proof = new LaneProof(code, program, signals, i -> 0);
    return signals.length < Long.SIZE
            && code.checkBits.length + proof.forms.rank() <= MAX_WORDS_BITS
        ? Optional.of(proof.states(progress)).filter(states -> states.size() <= MAX_STATES)
        : Optional.empty();
  }

  /** A word with one of the first so many correctable patterns, and a wrong data output. */
  OptionalLong wrongData(int patterns) {
    int blocks = (patterns + BLOCK_WORDS - 1) / BLOCK_WORDS;
    return IntStream.range(0, blocks)
        .parallel()
        .mapToObj(number -> wrongDataIn(number * BLOCK_WORDS, patterns))
        .flatMapToLong(OptionalLong::stream)
        .findFirst();
  }

  private OptionalLong wrongDataIn(int first, int patterns) {
    int count = Math.min(BLOCK_WORDS, patterns - first);
    Block block = new Block(count, index -> code.patterns[first + index]);
    for (long choice = 0; choice < 1L << forms.rank(); choice++) {
      long message = forms.argument(choice);
      long codeword = code.encode(message);
      block.run(codeword);
      long[] wrong = new long[block.columns];
      for (int i = 0; i < outputs.length; i++) {
        long expected = (i < code.n ? codeword >> i : message >> (i - code.n)) & 1;
        block.markDiffering(outputs[i], expected, wrong);
      }
      OptionalInt index = firstOne(wrong);
      if (index.isPresent()) {
        return OptionalLong.of(block.words.word(index.getAsInt()) ^ codeword);
      }
    }
    return OptionalLong.empty();
  }

  /** The first is that of the zero word. */
  private Map<State, Long> states(Progress progress) {
    int cosets = 1 << code.checkBits.length;
    int count = Math.min(SHARE, cosets);
    Map<State, Long> states = new LinkedHashMap<>();
    try (Progress.Bar bar = progress.bar("Proving", cosets)) {
      IntStream.range(0, cosets / count)
          .parallel()
          .mapToObj(
              number -> {
                Map<State, Long> found = tooManyStates ? Map.of() : statesIn(number * count, count);
                bar.advance(count);
                return found;
              })
          .toList()
          .forEach(found -> found.forEach(states::putIfAbsent));
    }
    return states;
  }

  /** The cosets of one block are those of any other, plus one word. */
  private Map<State, Long> statesIn(int first, int count) {
    int size = Math.min(BLOCK_WORDS, count);
    Block block = new Block(size, code::wordOfCoset);
    Map<State, Long> states = new LinkedHashMap<>();
    for (int start = first; start < first + count && !tooManyStates; start += size) {
      addStates(block, start, size, states);
    }
    return states;
  }

  private void addStates(Block block, int start, int size, Map<State, Long> states) {
    IntFunction<Duty> dutyAt = index -> code.dutyOf(start + index % size);
    Function<Duty, long[]> wordsWith = planes(block.columns, dutyAt);
    for (long choice = 0; choice < 1L << forms.rank(); choice++) {
      long added = code.wordOfCoset(start) ^ code.encode(forms.argument(choice));
      block.run(added);
      long[] unseen = new long[block.columns];
      Arrays.fill(unseen, -1);
      states.keySet().forEach(state -> block.strikeOut(state, wordsWith.apply(state.duty), unseen));
      for (OptionalInt next = firstOne(unseen); next.isPresent(); next = firstOne(unseen)) {
        int index = next.getAsInt();
        State state = new State(dutyAt.apply(index), block.valuesAt(index));
        states.put(state, block.words.word(index) ^ added);
        if (states.size() > MAX_STATES) {
          tooManyStates = true;
          return;
        }
        block.strikeOut(state, wordsWith.apply(state.duty), unseen);
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // An array keeps 2^27 cosets cheap.
  private static Function<Duty, long[]> planes(int columns, IntFunction<Duty> dutyAt) {
    long[][] planes = new long[Duty.values().length][columns];
    for (int index = 0; index < columns * Long.SIZE; index++) {
      planes[dutyAt.apply(index).ordinal()][index / Long.SIZE] |= 1L << index;
    }
    return duty -> planes[duty.ordinal()];
  }

  private static OptionalInt firstOne(long[] plane) {
    return IntStream.range(0, plane.length)
        .filter(column -> plane[column] != 0)
        .map(column -> column * Long.SIZE + Long.numberOfTrailingZeros(plane[column]))
        .findFirst();
  }

  /** A block of words, and the outputs for them. */
  private final class Block {
    final int columns;
    final WordBlock words;
    private final BitProgram.Machine machine;

    Block(int count, IntToLongFunction words) {
      this.words = new WordBlock(program, count, words);
      this.columns = this.words.columns;
      machine = program.machine(outputs, columns);
    }

    void run(long added) {
      if (caller.isInterrupted()) {
        throw Failure.interrupted();
      }
      words.run(machine, added);
    }

    void markDiffering(int literal, long expected, long[] marks) {
      long[] plane = machine.plane(literal);
      long flip = -((literal ^ expected) & 1);
      for (int column = 0; column < columns; column++) {
        marks[column] |= plane[column] ^ flip;
      }
    }

    /** Clears the marks of the words that are in this state. */
    void strikeOut(State state, long[] withItsDuty, long[] marks) {
      long[] differing = new long[columns];
      for (int i = 0; i < outputs.length; i++) {
        markDiffering(outputs[i], state.signals >> i & 1, differing);
      }
      for (int column = 0; column < columns; column++) {
        marks[column] &= differing[column] | ~withItsDuty[column];
      }
    }

    long valuesAt(int index) {
      return IntStream.range(0, outputs.length)
          .filter(i -> machine.isTrue(outputs[i], index / Long.SIZE, index % Long.SIZE))
          .mapToLong(i -> 1L << i)
          .sum();
    }
  }
}
