package muller.verilog;

import static muller.verilog.BitProgram.COLUMNS;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import muller.base.Failure;
import muller.code.Word;

/** Looks for an input on which one literal of a program is true. */
public final class InputSearch {
  public static final int MAX_EXHAUSTIVE_BITS = 32;

  private static final int BLOCK_WORDS = COLUMNS * Long.SIZE;
  private static final int BLOCK_BITS = Integer.numberOfTrailingZeros(BLOCK_WORDS);

  private final int width;
  private final int literal;
  private final BitProgram.Machine machine;
  private final long[][] inputs;

  public InputSearch(BitProgram program, int literal) {
    this.width = program.inputs;
    this.literal = literal;
    machine = program.machine(new int[] {literal}, COLUMNS);
    inputs = new long[width][];
    Arrays.setAll(inputs, i -> machine.plane(program.input(i)));
  }

  /** The least such input, for up to {@link #MAX_EXHAUSTIVE_BITS} bits. */
  public Optional<Word> amongAll() {
    for (int i = 0; i < Math.min(width, BLOCK_BITS); i++) {
      for (int word = 0; word < BLOCK_WORDS; word++) {
        inputs[i][word / Long.SIZE] |= (long) ((word >> i) & 1) << word;
      }
    }
    Optional<Word> found = Optional.empty();
    for (long first = 0; first < 1L << width && found.isEmpty(); first += BLOCK_WORDS) {
      for (int i = BLOCK_BITS; i < width; i++) {
        Arrays.fill(inputs[i], -((first >> i) & 1));
      }
      found = inBlock();
    }
    return found;
  }

  /** Tries zero, and each word with a single one. */
  public Optional<Word> amongUnitWords() {
    for (int i = 0; i < width; i++) {
      inputs[i][(i + 1) / Long.SIZE] = 1L << (i + 1);
    }
    return inBlock();
  }

  /** Tries at least so many random words. */
  public Optional<Word> amongSamples(long words, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Optional<Word> found = Optional.empty();
    for (long tried = 0; tried < words && found.isEmpty(); tried += BLOCK_WORDS) {
      for (long[] plane : inputs) {
        Arrays.setAll(plane, column -> random.nextLong());
      }
      found = inBlock();
    }
    return found;
  }

  private Optional<Word> inBlock() {
    Failure.throwIfInterrupted();
    machine.run();
    long[] plane = machine.plane(literal);
    for (int column = 0; column < COLUMNS; column++) {
      long hits = plane[column] ^ -(literal & 1);
      if (hits != 0) {
        return Optional.of(word(column, Long.numberOfTrailingZeros(hits)));
      }
    }
    return Optional.empty();
  }

  private Word word(int column, int bit) {
    return Word.where(width, i -> (inputs[i][column] >> bit & 1) == 1);
  }
}
