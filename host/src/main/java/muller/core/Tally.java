package muller.core;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.List;
import muller.circuit.Node;

/**
 * A vote of any size, counted down to what one LUT can decide: the answer is yes if so many of
 * these few bits are set.
 */
record Tally(LutLogic logic, List<Node> bits, int threshold) {
  /**
   * Halves the problem until it fits: adders turn the votes into carries, each worth two, and the
   * bit that is left over matters only when the threshold is odd.
   */
  static Tally of(LutLogic logic, String name, int threshold, List<Node> votes) {
    List<Node> column = new ArrayList<>(votes);
    int needed = threshold;
    for (int weight = 2; column.size() > LutLogic.INPUTS; weight *= 2) {
      column = carries(logic, name + "_w" + weight, column, needed % 2);
      needed = (needed + 1) / 2;
    }
    return new Tally(logic, column, needed);
  }

  /** As many set bits as half of (the column's count plus the bias), rounded down. */
  private static List<Node> carries(LutLogic logic, String name, List<Node> column, int bias) {
    List<Node> carries = new ArrayList<>();
    while (column.size() > LutLogic.INPUTS) {
      column.sort(comparingInt(Node::level));
      List<Node> three = List.copyOf(column.subList(0, 3));
      column.subList(0, 3).clear();
      column.add(logic.parity(name + "_sum_" + carries.size(), three));
      carries.add(logic.ofCount(name + "_" + carries.size(), ones -> ones >= 2, three));
    }
    for (int pairs = 1; 2 * pairs <= column.size() + bias; pairs++) {
      int least = 2 * pairs - bias;
      carries.add(logic.ofCount(name + "_" + carries.size(), ones -> ones >= least, column));
    }
    return carries;
  }

  Node reached(String name) {
    return logic.ofCount(name, ones -> ones >= threshold, bits);
  }

  /** A bit, flipped if the answer is yes. That costs no LUT of its own when a pin is free. */
  Node flipping(String name, Node bit) {
    if (bits.size() == LutLogic.INPUTS) {
      return logic.xor(name, bit, reached(name + "_flip"));
    }
    List<Node> inputs = new ArrayList<>(bits);
    inputs.add(0, bit);
    return logic.table(name, inputs, x -> (Integer.bitCount(x >> 1) >= threshold) ^ (x % 2 == 1));
  }
}
