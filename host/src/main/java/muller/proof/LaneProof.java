package muller.proof;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Progress;
import muller.verilog.BitProgram;

/**
 * Covers every input of one lane. Each is a codeword plus an error pattern or a coset's word, and
 * codewords on which a signal's {@link MessageDependence} agrees are alike to it. So one of each
 * kind is enough: 64 of RM(3,6)'s 2^42, for a majority-logic decoder.
 */
final class LaneProof {
  /** What the contract says of a word. */
  enum Kind {
    CLEAN,
    CORRECTED,
    UNCORRECTABLE
  }

  /** Values of the lane's signals towards the flags, a bit each, that some word of a kind gives. */
  record State(Kind kind, long signals) {}

  private static final int MAX_WORDS_BITS = 32;
  private static final int MAX_STATES = 1024;
  private static final int BLOCK_WORDS = BitProgram.COLUMNS * Long.SIZE;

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
    Block block = new Block(count, index -> code.patterns[first + index % count]);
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
        return OptionalLong.of(block.words.applyAsLong(index.getAsInt()) ^ codeword);
      }
    }
    return OptionalLong.empty();
  }

  /** The first is that of the zero word. */
  private Map<State, Long> states(Progress progress) {
    int cosets = 1 << code.checkBits.length;
    int count = Math.min(BLOCK_WORDS, cosets);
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

  private Map<State, Long> statesIn(int first, int count) {
    Block block = new Block(count, index -> wordOfCoset(first + index % count));
    Map<Kind, long[]> otherKinds = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      otherKinds.put(kind, plane(block.columns, index -> kindOf(first + index % count) != kind));
    }
    Map<State, Long> states = new LinkedHashMap<>();
    for (long choice = 0; choice < 1L << forms.rank(); choice++) {
      long codeword = code.encode(forms.argument(choice));
      block.run(codeword);
      long[] unseen = new long[block.columns];
      Arrays.fill(unseen, -1);
      states
          .keySet()
          .forEach(
              state ->
                  block.strikeOut(
                      state, Objects.requireNonNull(otherKinds.get(state.kind)), unseen));
      for (OptionalInt next = firstOne(unseen); next.isPresent(); next = firstOne(unseen)) {
        int index = next.getAsInt();
        State state = new State(kindOf(first + index % count), block.valuesAt(index));
        states.put(state, block.words.applyAsLong(index) ^ codeword);
        if (states.size() > MAX_STATES) {
          tooManyStates = true;
          return states;
        }
        block.strikeOut(state, Objects.requireNonNull(otherKinds.get(state.kind)), unseen);
      }
    }
    return states;
  }

  private Kind kindOf(int coset) {
    return coset == 0
        ? Kind.CLEAN
        : code.correctable.get(coset) ? Kind.CORRECTED : Kind.UNCORRECTABLE;
  }

  private long wordOfCoset(int coset) {
    long word = 0;
    for (int i = 0; i < code.checkBits.length; i++) {
      word |= (long) (coset >> i & 1) << code.checkBits[i];
    }
    return word;
  }

  private static long[] plane(int columns, IntPredicate isOne) {
    long[] plane = new long[columns];
    for (int index = 0; index < columns * Long.SIZE; index++) {
      plane[index / Long.SIZE] |= (isOne.test(index) ? 1L : 0L) << index;
    }
    return plane;
  }

  private static OptionalInt firstOne(long[] plane) {
    return IntStream.range(0, plane.length)
        .filter(column -> plane[column] != 0)
        .map(column -> column * Long.SIZE + Long.numberOfTrailingZeros(plane[column]))
        .findFirst();
  }

  /**
   * Some words side by side, one to each bit of a plane, to which one codeword after another is
   * added.
   */
  private final class Block {
    final int columns;
    final IntToLongFunction words;
    private final BitProgram.Machine machine;
    private final long[][] planes;

    Block(int count, IntToLongFunction words) {
      this.columns = (count + Long.SIZE - 1) / Long.SIZE;
      this.words = words;
      machine = program.machine(outputs, columns);
      planes = new long[code.n][columns];
      for (int index = 0; index < columns * Long.SIZE; index++) {
        for (long rest = words.applyAsLong(index); rest != 0; rest &= rest - 1) {
          planes[Long.numberOfTrailingZeros(rest)][index / Long.SIZE] |= 1L << index;
        }
      }
    }

    void run(long codeword) {
      if (caller.isInterrupted()) {
        throw Failure.interrupted();
      }
      for (int j = 0; j < code.n; j++) {
        long[] input = machine.plane(program.input(j));
        long flip = -(codeword >> j & 1);
        for (int column = 0; column < columns; column++) {
          input[column] = planes[j][column] ^ flip;
        }
      }
      machine.run();
    }

    void markDiffering(int literal, long expected, long[] marks) {
      long[] plane = machine.plane(literal);
      long flip = -((literal ^ expected) & 1);
      for (int column = 0; column < columns; column++) {
        marks[column] |= plane[column] ^ flip;
      }
    }

    /** Clears the marks of the words that are in this state. */
    void strikeOut(State state, long[] otherKinds, long[] marks) {
      long[] differing = otherKinds.clone();
      for (int i = 0; i < outputs.length; i++) {
        markDiffering(outputs[i], state.signals >> i & 1, differing);
      }
      for (int column = 0; column < columns; column++) {
        marks[column] &= differing[column];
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
