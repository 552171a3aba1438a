package muller.core;

import static muller.core.Nodes.each;
import static muller.core.Nodes.joined;
import static muller.core.Nodes.without;

import java.util.ArrayList;
import java.util.List;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.Node;

/**
 * The paper's levels 4 and 5 in LUTs: a received bit, flipped if most of the flats through it are
 * odd.
 */
final class PositionVote {
  private static final int VOTERS_AT_DISTANCE_8 = 6;

  private static final int VOTERS_OF_EG64 = 8;

  private static final String OF_SIX =
      "A position vote. An error here makes all six flats through this position odd, and each other"
          + " error changes only one of them. So four or more are odd exactly if this bit is"
          + " wrong.";

  private static final String OF_EIGHT =
      "A position vote. An error here makes all eight flats through this position odd, and each"
          + " other error changes only one of them. So within three errors, a wrong bit has six or"
          + " more odd flats, and a right one three or fewer.";

  private PositionVote() {}

  /** {@code shallow} spends a LUT to save a level. */
  static Node corrected(
      LutLogic logic, boolean shallow, int position, Node received, List<Node> odd) {
    boolean ofEight = odd.size() == VOTERS_OF_EG64;
    if (!ofEight
        && (odd.size() != VOTERS_AT_DISTANCE_8
            || odd.contains(Node.ZERO)
            || received == Node.ZERO)) {
      return Tally.of(logic, "votes_" + position, odd.size() / 2 + 1, odd)
          .flipping("codeword_" + position, received);
    }
    Circuit module =
        logic.module(
            "position_vote",
            ofEight ? OF_EIGHT : OF_SIX,
            inner -> {
              Node bit = inner.builder().input("received_i", 1).get(0);
              List<Node> votes = inner.builder().input("odd_i", odd.size());
              Node corrected =
                  ofEight ? byHalves(inner, bit, votes) : ofSix(inner, shallow, bit, votes);
              inner.builder().output("corrected_o", List.of(corrected));
            });
    return instance(logic, position, module, joined(received, odd));
  }

  /** eg64 in wide LUTs: a level after the check-sums, with seven of the eight flats. */
  static Node ofSplitSums(LutLogic logic, int position, Node received, List<SplitSum> flats) {
    Circuit module =
        logic.module(
            "position_vote",
            OF_EIGHT,
            inner -> {
              Node bit = inner.builder().input("received_i", 1).get(0);
              List<Node> odd = inner.builder().input("odd_i", 4);
              List<Node> parts = inner.builder().input("parts_i", 6);
              inner.section("Three more flats come as the two parts of their check-sums.");
              Node most = inner.lut("most_odd", Counting.MOST_OF_THREE_PARITIES, parts);
              inner.section(
                  "Of these seven, five or more are odd if the bit is wrong: all of the four, or"
                      + " two of them and most of the three. Three cannot give either.");
              Node corrected =
                  inner.lut(
                      "corrected",
                      "a ^ ((c & d & e & f) | (b & two_or_more(c, d, e, f)))",
                      joined(bit, joined(most, odd)));
              inner.builder().output("corrected_o", List.of(corrected));
            });
    List<Node> operands = new ArrayList<>(List.of(received));
    flats.subList(0, 4).forEach(flat -> operands.add(flat.whole()));
    operands.addAll(SplitSum.parts(flats.subList(4, 7)));
    return instance(logic, position, module, operands);
  }

  private static Node instance(LutLogic logic, int position, Circuit module, List<Node> operands) {
    return logic
        .builder()
        .instance("position_" + position, module, operands, "codeword_" + position)
        .get(0)
        .get(0);
  }

  /** Two votes leave a pin free, so the second comes as its check-sum and its class's parity. */
  static Node ofTwo(LutLogic logic, int position, Node received, Node odd, Node sum, Node parity) {
    return logic.lut("codeword_" + position, "a ^ (b & (c ^ d))", received, odd, sum, parity);
  }

  private static Node ofSix(LutLogic logic, boolean shallow, Node received, List<Node> odd) {
    if (logic.isFastAndWide()) {
      return inWideLuts(logic, received, odd);
    }
    return shallow ? inTwoLevels(logic, received, odd) : inFourLuts(logic, received, odd);
  }

  private static Node byHalves(LutLogic logic, Node received, List<Node> odd) {
    logic.section("Six of eight put two in each half, and three cannot.");
    if (logic.width() > LutLogic.INPUTS) {
      Node twoOdd = logic.lut("two_odd", Counting.atLeast(2, 4), odd.subList(0, 4));
      return logic.lut(
          "corrected",
          "a ^ (b & two_or_more(c, d, e, f))",
          joined(received, joined(twoOdd, odd.subList(4, 8))));
    }
    List<Node> twoOdd =
        each(
            2,
            h -> logic.lut("two_odd_" + h, Counting.atLeast(2, 4), odd.subList(4 * h, 4 * h + 4)));
    return logic.lut("corrected", "a ^ (b & c)", joined(received, twoOdd));
  }

  private static Node inTwoLevels(LutLogic logic, Node received, List<Node> odd) {
    logic.section("Guess that the bit is wrong if flats 0 and 2 are both odd.");
    Node guess = logic.lut("guess", "a ^ (b & c)", received, odd.get(0), odd.get(2));
    logic.section(
        "Each doubt counts the odd flats among four: doubt 0 is set for 2 or 3, doubt 1 for 0, 2 or"
            + " 3, and doubt 2 for all but 2. In all 64 cases, the guess is wrong exactly if all"
            + " three are set.");
    Node first = logic.lut("doubt_0", Counting.between(2, 3, 4), without(odd, 4, 5));
    Node second =
        logic.lut("doubt_1", "~(a | b | c | d) | " + Counting.between(2, 3, 4), without(odd, 1, 3));
    Node third = logic.lut("doubt_2", "~" + Counting.between(2, 2, 4), without(odd, 0, 2));
    return logic.lut("corrected", "a ^ (b & c & d)", guess, first, second, third);
  }

  private static Node inFourLuts(LutLogic logic, Node received, List<Node> odd) {
    logic.section(
        "Among the first four flats, a count of 0 loses the vote just as 1 does, so their count"
            + " less one fits in two bits. With the other two flats it must reach three.");
    return logic.xor("corrected", received, fourOfSix(logic, "wrong", odd));
  }

  static Node fourOfSix(LutLogic logic, String name, List<Node> odd) {
    if (logic.width() >= odd.size()) {
      return logic.lut(name, "four_or_more(a, b, c, d, e, f)", odd);
    }
    List<Node> four = odd.subList(0, 4);
    Node low = logic.lut(name + "_low", "~(a ^ b ^ c ^ d) & (a | b | c | d)", four);
    Node high = logic.lut(name + "_high", Counting.atLeast(3, 4), four);
    return logic.lut(name, "(b & (a | c | d)) | (a & c & d)", low, high, odd.get(4), odd.get(5));
  }

  private static Node inWideLuts(LutLogic logic, Node received, List<Node> odd) {
    logic.section("The received bit chooses between two LUTs, in the multiplexer behind them.");
    Node right = logic.lut("right", "~four_or_more(a, b, c, d, e, f)", odd);
    return logic
        .builder()
        .gate(
            "corrected", new Gate.Mux(), List.of(received, right, fourOfSix(logic, "wrong", odd)));
  }
}
