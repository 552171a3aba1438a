package muller.circuit;

import java.util.List;

/**
 * A decoder as look-up tables on numbered nets, with a pipeline's registers taken as wires. Nets 0
 * and 1 are those constants. Then come the bits of received_i, and then each cell's output.
 *
 * @param cells each after those that drive it
 * @param outputs the nets of corrected_o, uncorrectable_o, codeword_o and message_o, in that order
 */
public record LutNetwork(int inputs, List<Cell> cells, List<Integer> outputs) {
  public static final int ZERO = 0;
  public static final int ONE = 1;
  public static final int FIRST_INPUT = 2;

  /** How many of the outputs are flags. */
  public static final int FLAGS = 2;

  public static final int NO_LANE = -1;

  /**
   * Pin i gives bit i of the index into the table.
   *
   * @param name of the LUT's instance. Logic that has no table in the chip, such as a carry, has
   *     none.
   * @param signal what it drives, if the Verilog names that
   * @param lane whose module holds it, in a decoder that joins its lanes' flags by OR alone
   */
  public record Cell(String name, String signal, int lane, List<Integer> pins, long table) {
    /** A one for each bit of the table that the chip stores. */
    public long storedBits() {
      return name.isEmpty() ? 0 : -1L >>> (Long.SIZE - (1 << pins.size()));
    }

    /** All that decides what its bits do. */
    public List<Object> logic() {
      return List.of(name.isEmpty(), lane, pins, table);
    }
  }

  public int netOf(int cell) {
    return FIRST_INPUT + inputs + cell;
  }

  public int netCount() {
    return netOf(cells.size());
  }

  /** For each cell, its {@link Cell#storedBits}. */
  public long[] storedBits() {
    return cells.stream().mapToLong(Cell::storedBits).toArray();
  }

  /** The inputs of its widest LUT. */
  public int lutInputs() {
    return cells.stream()
        .filter(cell -> cell.storedBits() != 0)
        .mapToInt(cell -> cell.pins.size())
        .max()
        .orElse(0);
  }
}
