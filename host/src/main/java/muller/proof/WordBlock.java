package muller.proof;

import java.util.function.IntToLongFunction;
import muller.verilog.BitProgram;

/** Some words of one lane side by side, one to each bit of a plane. */
final class WordBlock {
  static final int MAX_WORDS = BitProgram.COLUMNS * Long.SIZE;

  final int columns;
  private final BitProgram program;
  private final IntToLongFunction words;
  private final long[][] planes;

  /** The words repeat to fill the last column. */
  WordBlock(BitProgram program, int count, IntToLongFunction words) {
    this.program = program;
    this.columns = (count + Long.SIZE - 1) / Long.SIZE;
    this.words = index -> words.applyAsLong(index % count);
    planes = new long[program.inputs][columns];
    for (int index = 0; index < columns * Long.SIZE; index++) {
      for (long rest = word(index); rest != 0; rest &= rest - 1) {
        planes[Long.numberOfTrailingZeros(rest)][index / Long.SIZE] |= 1L << index;
      }
    }
  }

  long word(int index) {
    return words.applyAsLong(index);
  }

  /** Runs a machine on these words, with one word added to each. */
  void run(BitProgram.Machine machine, long added) {
    for (int j = 0; j < planes.length; j++) {
      long[] input = machine.plane(program.input(j));
      long flip = -(added >> j & 1);
      for (int column = 0; column < columns; column++) {
        input[column] = planes[j][column] ^ flip;
      }
    }
    machine.run();
  }
}
