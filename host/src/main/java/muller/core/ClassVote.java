package muller.core;

import static muller.core.Nodes.each;
import static muller.core.Nodes.joined;
import static muller.core.Nodes.without;

import java.util.List;
import java.util.function.IntFunction;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.Node;

/**
 * The paper's levels 2 and 3 in LUTs: which flats of a class hold an odd number of errors.
 *
 * <p>A codeword has the same parity on every flat of a class, so the check-sums that are outvoted
 * are the odd ones. Within t errors they never split evenly. A synthesiser cannot know that, and it
 * is what makes these votes cheap.
 *
 * @param parity the codeword's parity on the flats, the paper's mu. Only the small style has it.
 * @param tied at distance 8, for a word of even weight: the check-sums split four to four
 */
record ClassVote(List<Node> odd, Node parity, Node tied) {
  private static final int FLATS_AT_DISTANCE_8 = 8;

  private static final String COMMENT =
      "A class vote. A codeword has one parity on all flats of a class, so the flats whose"
          + " check-sums are outvoted hold an odd number of errors. With a correctable word, the"
          + " vote is never tied.";

  /** An instance of the vote's module, for class l. */
  static ClassVote of(LutLogic logic, int l, List<Node> sums) {
    // A flat of removed positions shows that the parity is 0, with no vote.
    if (sums.contains(Node.ZERO)) {
      return new ClassVote(sums, Node.ZERO, Node.ZERO);
    }
    boolean hasTie = sums.size() == FLATS_AT_DISTANCE_8;
    boolean hasParity = logic.style() == Style.SMALL;
    Circuit module =
        logic.module(
            "class_vote",
            COMMENT,
            inner -> {
              ClassVote vote = built(inner, inner.builder().input("sum_i", sums.size()));
              inner.builder().output("odd_o", vote.odd);
              if (hasTie) {
                inner.builder().output("tied_o", List.of(vote.tied));
              }
              if (hasParity) {
                inner.builder().output("parity_o", List.of(vote.parity));
              }
            });
    String parity = "class_parity_" + l;
    List<List<Node>> outputs =
        logic
            .builder()
            .instance(
                "class_" + l, module, sums, "odd_" + l, hasTie ? "tied_" + l : parity, parity);
    return new ClassVote(
        outputs.get(0),
        hasParity ? outputs.get(outputs.size() - 1).get(0) : Node.ZERO,
        hasTie ? outputs.get(1).get(0) : Node.ZERO);
  }

  /** Whether eight check-sums of an even word split four to four. */
  static Node tieOf(LutLogic logic, List<Node> sums) {
    return byHalves(logic, sums).tied;
  }

  private static ClassVote built(LutLogic logic, List<Node> sums) {
    if (sums.size() != FLATS_AT_DISTANCE_8) {
      return byTally(logic, sums);
    }
    if (logic.isFastAndWide()) {
      return inWideLuts(logic, sums);
    }
    return logic.style() == Style.FAST ? inPairs(logic, sums) : byHalves(logic, sums);
  }

  private static ClassVote byTally(LutLogic logic, List<Node> sums) {
    logic.section("With no tie to break, the vote comes out the same without its last voter.");
    Tally tally = Tally.of(logic, "count", sums.size() / 2, without(sums, sums.size() - 1));
    Node parity = tally.reached("parity");
    logic.section("A flat is odd if its check-sum differs from the vote.");
    return new ClassVote(
        each(
            sums.size(),
            i ->
                logic.style() == Style.FAST
                    ? tally.flipping("odd_" + i, sums.get(i))
                    : logic.xor("odd_" + i, sums.get(i), parity)),
        parity,
        Node.ZERO);
  }

  private static ClassVote byHalves(LutLogic logic, List<Node> sums) {
    logic.section(
        "Count each half in two bits, saturating at three. That loses nothing: without a tie, four"
            + " or more in all means five.");
    HalfCounts counts = HalfCounts.of(logic, sums);
    logic.section("A word of even weight has an even count, so a total of 3 or 4 is a tie.");
    Node tied = counts.threeOrFour("is_tied");
    logic.section(
        "The codeword's parity is 1 if the total is 4 or more. Flats that differ from it are odd.");
    Node parity = counts.fourOrMore("parity");
    return new ClassVote(
        each(sums.size(), i -> logic.xor("odd_" + i, sums.get(i), parity)), parity, tied);
  }

  /**
   * Two levels. The flats stand in pairs, and the second of each, the pair's own, is odd if four of
   * the other seven differ from it. Those are its partner, a far triple from the other half of the
   * class, and a near triple of the rest.
   */
  private static ClassVote inPairs(LutLogic logic, List<Node> sums) {
    int pairs = sums.size() / 2;
    IntFunction<Node> own = pair -> sums.get(2 * pair + 1);
    IntFunction<List<Node>> far = pair -> pair < 2 ? sums.subList(5, 8) : sums.subList(0, 3);
    IntFunction<List<Node>> near =
        pair -> without(sums, 2 * pair, 2 * pair + 1).subList(pair < 2 ? 0 : 3, pair < 2 ? 3 : 6);
    logic.section(
        "The flats are taken in pairs. The second of a pair is odd if four of the other seven"
            + " differ from it: its partner, and two groups of three, called far and near.");
    List<Node> partnerDiffers =
        each(
            pairs,
            pair -> logic.xor("partner_differs_" + pair, sums.get(2 * pair), own.apply(pair)));
    logic.section("Does the majority of each group differ from it?");
    String outvotes = "a ^ majority(b, c, d)";
    List<Node> farDiffers =
        each(
            pairs,
            pair ->
                logic.lut(
                    "far_differs_" + pair, outvotes, joined(own.apply(pair), far.apply(pair))));
    List<Node> nearDiffers =
        each(
            pairs,
            pair ->
                logic.lut(
                    "near_differs_" + pair, outvotes, joined(own.apply(pair), near.apply(pair))));
    logic.section("Is the far group split two to one? Two pairs share each far group.");
    List<Node> farSplit =
        each(
            2,
            half -> logic.lut("far_split_" + half, Counting.between(1, 2, 3), far.apply(2 * half)));
    IntFunction<List<Node>> evidence =
        pair ->
            List.of(
                partnerDiffers.get(pair),
                farDiffers.get(pair),
                nearDiffers.get(pair),
                farSplit.get(pair / 2));

    logic.section(
        "Both groups make four. So does the partner with the whole far group, or with the near one"
            + " and one of the far. The first of a pair is odd if it differs from an even second,"
            + " or not from an odd one.");
    String secondIsOdd = "(b & c) | (a & ((b & ~d) | (c & d)))";
    List<Node> odd =
        each(
            sums.size(),
            i ->
                logic.lut(
                    "odd_" + i,
                    i % 2 == 1 ? secondIsOdd : "a ^ (" + secondIsOdd + ")",
                    evidence.apply(i / 2)));
    logic.section(
        "A tie: counting the near group as 2 or 0, which may be one short, 3 or 4 differ. In a word"
            + " of even weight that means 4.");
    Node tied =
        logic.lut(
            "tied",
            "(c & ~b & (a | d)) | (c & b & d & ~a) | (~c & b & (a | ~d))",
            evidence.apply(pairs - 1));
    return new ClassVote(odd, Node.ZERO, tied);
  }

  /** One level: seven inputs are two six-input LUTs and the multiplexer behind them. */
  private static ClassVote inWideLuts(LutLogic logic, List<Node> sums) {
    IntFunction<List<Node>> others = i -> without(sums, i, (i + 1) % sums.size());
    logic.section("A flat is odd if four of any six others differ from it.");
    List<Node> mostSet =
        each(
            sums.size(),
            i -> logic.lut("most_set_" + i, "four_or_more(a, b, c, d, e, f)", others.apply(i)));
    List<Node> mostClear =
        each(
            sums.size(),
            i ->
                logic.lut(
                    "most_clear_" + i, "four_or_more(~a, ~b, ~c, ~d, ~e, ~f)", others.apply(i)));
    List<Node> odd =
        each(
            sums.size(),
            i ->
                logic
                    .builder()
                    .gate(
                        "odd_" + i,
                        new Gate.Mux(),
                        List.of(sums.get(i), mostClear.get(i), mostSet.get(i))));
    return new ClassVote(odd, Node.ZERO, tieOf(logic, sums));
  }
}
