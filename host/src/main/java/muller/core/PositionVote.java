package muller.core;

import java.util.List;
import muller.circuit.Node;

/** Levels 4 and 5 in LUTs: a received bit, flipped if most of the flats through it are odd. */
final class PositionVote {
  private static final int VOTERS_AT_DISTANCE_8 = 6;

  private PositionVote() {}

  /** {@code shallow} spends a LUT to save a level. */
  static Node corrected(
      LutLogic logic, boolean shallow, int position, Node received, List<Node> odd) {
    String name = "codeword_" + position;
    if (odd.size() != VOTERS_AT_DISTANCE_8) {
      return Tally.of(logic, name, odd.size() / 2 + 1, odd).flipping(name, received);
    }
    return shallow
        ? inTwoLevels(logic, name, received, odd)
        : inFourLuts(logic, name, received, odd);
  }

  /** Two votes leave a pin free, so the second comes as its check-sum and its class's vote. */
  static Node ofTwo(LutLogic logic, int position, Node received, Node odd, Node sum, Node vote) {
    return logic.lut(
        "codeword_" + position, (z, x, s, v) -> (z ^ (x & (s ^ v))) == 1, received, odd, sum, vote);
  }

  /**
   * Guesses "in error" when flats 0 and 2 are both odd. Among six votes that guess differs from
   * "four or more" exactly when three counts, each over four of them, all say so.
   */
  private static Node inTwoLevels(LutLogic logic, String name, Node received, List<Node> x) {
    return logic.lut(
        name,
        (guess, a, b, c) -> (guess ^ (a & b & c)) == 1,
        logic.lut(
            name + "_guess", (z, a, b, d) -> (z ^ (a & b)) == 1, received, x.get(0), x.get(2)),
        logic.ofCount(name + "_a", ones -> ones == 2 || ones == 3, Nodes.without(x, 4, 5)),
        logic.ofCount(name + "_b", ones -> ones != 1 && ones != 4, Nodes.without(x, 1, 3)),
        logic.ofCount(name + "_c", ones -> ones != 2, Nodes.without(x, 0, 2)));
  }

  /** Among four votes, none is as hopeless as one, so their count less one fits in two bits. */
  private static Node inFourLuts(LutLogic logic, String name, Node received, List<Node> x) {
    List<Node> four = x.subList(0, 4);
    Node error =
        logic.lut(
            name + "_flip",
            (low, high, a, b) -> low + 2 * high + a + b >= 3,
            logic.ofCount(name + "_low", ones -> ones == 2 || ones == 4, four),
            logic.ofCount(name + "_high", ones -> ones >= 3, four),
            x.get(4),
            x.get(5));
    return logic.xor(name, received, error);
  }
}
