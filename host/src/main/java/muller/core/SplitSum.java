package muller.core;

import static muller.core.Nodes.joined;

import java.util.List;
import java.util.stream.Stream;
import muller.circuit.Node;

/**
 * The check-sum of a flat of eight in six-input LUTs. A LUT that takes the two parts of three
 * check-sums can count them in the level that would only have joined them.
 */
record SplitSum(Node low, Node high, Node whole) {
  private static final int HIGH_BITS = 4;

  static SplitSum of(LutLogic logic, String flat, List<Node> bits) {
    List<Node> stored = Nodes.present(bits);
    int split = stored.size() - (stored.size() > logic.width() ? HIGH_BITS : 0);
    List<Node> highBits = stored.subList(split, stored.size());
    Node low = logic.parity("low_sum_" + flat, stored.subList(0, split));
    Node high = logic.parity("high_sum_" + flat, highBits);
    // From the bits, and not from their sum, which leaves fewer paths two levels deep.
    return new SplitSum(low, high, logic.parity("check_sum_" + flat, joined(low, highBits)));
  }

  static List<Node> parts(List<SplitSum> sums) {
    return sums.stream().flatMap(sum -> Stream.of(sum.low, sum.high)).toList();
  }
}
