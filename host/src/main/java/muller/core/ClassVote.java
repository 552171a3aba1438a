package muller.core;

import static muller.core.Nodes.each;
import static muller.core.Nodes.without;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import muller.circuit.Node;

/**
 * Levels 2 and 3 in LUTs: which flats of a class are odd. Within t errors the check-sums never
 * split evenly. A synthesiser cannot know that, and it is what makes these votes cheap.
 *
 * @param parity the codeword's parity on every flat of the class, the paper's mu
 * @param tiedIfEven at distance 8, for a word of even weight: the check-sums split four to four
 */
record ClassVote(List<Node> odd, Node parity, Optional<Node> tiedIfEven) {
  static ClassVote of(LutLogic logic, int l, List<Node> sums) {
    if (sums.size() == 8) {
      return logic.style() == Style.FAST ? inPairs(logic, l, sums) : byHalves(logic, l, sums);
    }
    // With no tie to break, the vote comes out the same without its last voter.
    Tally tally = Tally.of(logic, "class_" + l, sums.size() / 2, without(sums, sums.size() - 1));
    Node vote = tally.reached("class_vote_" + l);
    List<Node> odd =
        each(
            sums.size(),
            i ->
                logic.style() == Style.FAST
                    ? tally.flipping("odd_" + l + "_" + i, sums.get(i))
                    : logic.xor("odd_" + l + "_" + i, sums.get(i), vote));
    return new ClassVote(odd, vote, Optional.empty());
  }

  /** Counts each half, stopping at three: without a tie, four or more in all means five. */
  private static ClassVote byHalves(LutLogic logic, int l, List<Node> sums) {
    List<Node> counts = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      List<Node> four = sums.subList(4 * half, 4 * half + 4);
      String name = "count_" + l + "_" + half;
      counts.add(logic.ofCount(name + "_low", ones -> Math.min(ones, 3) % 2 == 1, four));
      counts.add(logic.ofCount(name + "_high", ones -> ones >= 2, four));
    }
    IntUnaryOperator total = halves -> halves % 4 + halves / 4;
    Node vote = logic.table("class_vote_" + l, counts, halves -> total.applyAsInt(halves) >= 4);
    Node tied = logic.table("tied_" + l, counts, halves -> isTie(total.applyAsInt(halves)));
    return new ClassVote(
        each(sums.size(), i -> logic.xor("odd_" + l + "_" + i, sums.get(i), vote)),
        vote,
        Optional.of(tied));
  }

  /**
   * Two levels. Flat b is odd if four or more of the others differ from it. Those are its partner a
   * and two triples; the first triple is counted exactly, and for the second it is enough to know
   * whether most of it differs. Flat a is odd if it differs from an even b, or not from an odd.
   */
  private static ClassVote inPairs(LutLogic logic, int l, List<Node> sums) {
    List<Node> odd = new ArrayList<>();
    Node[] inputs = {};
    for (int a = 0; a < sums.size(); a += 2) {
      String name = "pair_" + l + "_" + a / 2;
      Node b = sums.get(a + 1);
      List<Node> others = without(sums, a, a + 1);
      // The triple from the other half is the same for both pairs of this half: they share its LUT.
      List<Node> first = a < 4 ? others.subList(3, 6) : others.subList(0, 3);
      List<Node> second = a < 4 ? others.subList(0, 3) : others.subList(3, 6);
      inputs =
          new Node[] {
            logic.xor(name + "_differ", sums.get(a), b),
            outvotes(logic, name + "_first", first, b),
            logic.ofCount(name + "_mixed", ones -> ones % 3 != 0, first),
            outvotes(logic, name + "_second", second, b)
          };
      odd.add(
          logic.lut(
              "odd_" + l + "_" + a,
              (d, p, u, q) -> (differing(d, p, u, q) >= 4) ^ (d == 1),
              inputs));
      odd.add(
          logic.lut(
              "odd_" + l + "_" + (a + 1), (d, p, u, q) -> differing(d, p, u, q) >= 4, inputs));
    }
    return new ClassVote(
        odd,
        logic.xor("class_vote_" + l, sums.get(0), odd.get(0)),
        Optional.of(logic.lut("tied_" + l, (d, p, u, q) -> isTie(differing(d, p, u, q)), inputs)));
  }

  /** How many check-sums differ from flat b's, or one fewer. */
  private static int differing(int partner, int first, int mixed, int second) {
    return partner + (first == 1 ? 3 - mixed : mixed) + 2 * second;
  }

  /** Takes a count that may be one short. The true count is even, so 3 and 4 both mean 4. */
  private static boolean isTie(int count) {
    return count == 3 || count == 4;
  }

  private static Node outvotes(LutLogic logic, String name, List<Node> triple, Node flat) {
    return logic.lut(
        name,
        (x, y, z, own) -> (x + y + z) / 2 != own,
        triple.get(0),
        triple.get(1),
        triple.get(2),
        flat);
  }
}
