package muller.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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

  /** What synthesis leaves of it if codeword_o is open. That output is then 0. */
  public LutNetwork withoutCodeword() {
    List<Integer> kept = new ArrayList<>(outputs);
    Collections.fill(kept.subList(FLAGS, FLAGS + inputs), ZERO);
    BitSet needed = new BitSet();
    needed.set(0, netOf(0));
    kept.forEach(needed::set);
    for (int cell = cells.size() - 1; cell >= 0; cell--) {
      if (needed.get(netOf(cell))) {
        cells.get(cell).pins.forEach(needed::set);
      }
    }
    UnaryOperator<List<Integer>> renumbered =
        nets -> nets.stream().map(net -> needed.get(0, net).cardinality()).toList();
    return new LutNetwork(
        inputs,
        IntStream.range(0, cells.size())
            .filter(cell -> needed.get(netOf(cell)))
            .mapToObj(cells::get)
            .map(
                cell ->
                    new Cell(
                        cell.name, cell.signal, cell.lane, renumbered.apply(cell.pins), cell.table))
            .toList(),
        renumbered.apply(kept));
  }

  /** For each cell, the LUTs on the longest path from received_i to its output. */
  public int[] levels() {
    int[] levels = new int[netCount()];
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      levels[netOf(i)] =
          cell.pins.stream().mapToInt(net -> levels[net]).max().orElse(0)
              + (cell.storedBits() == 0 ? 0 : 1);
    }
    return Arrays.copyOfRange(levels, netOf(0), levels.length);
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
