package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import muller.circuit.Node;
import muller.code.FlatClass;

/**
 * eg64's decoder in LUTs: check-sums, and a vote for each position.
 *
 * @param flags builds them, from the same check-sums
 */
record OneStepDecoder(List<Node> codeword, Supplier<Findings> flags) {
  /** Removed positions hold {@link Node#ZERO}. */
  static OneStepDecoder of(LutLogic logic, Design design, List<Node> received) {
    List<FlatClass> classes = VotingPlan.classesOf(design);
    logic.section(TunedDecoder.LEVEL_1 + " " + PaperDecoder.NO_CLASS_VOTE);
    if (logic.isFastAndWide()) {
      var sums = checkSums(classes, received, (flat, bits) -> SplitSum.of(logic, flat, bits));
      logic.section(TunedDecoder.LEVELS_4_AND_5);
      return new OneStepDecoder(
          votes(
              classes,
              received,
              sums,
              (j, flats) -> PositionVote.ofSplitSums(logic, j, received.get(j), flats)),
          () -> CountedFlags.byThrees(logic, sums));
    }
    var sums =
        checkSums(classes, received, (flat, bits) -> logic.parity("check_sum_" + flat, bits));
    logic.section(TunedDecoder.LEVELS_4_AND_5);
    return new OneStepDecoder(
        votes(classes, received, sums, (j, odd) -> logic.corrected(j, received.get(j), odd)),
        () -> CountedFlags.byHalves(logic, sums));
  }

  /** For each class and flat, from the flat's name and its bits. */
  private static <S> List<List<S>> checkSums(
      List<FlatClass> classes, List<Node> received, BiFunction<String, List<Node>, S> sum) {
    return each(
        classes.size(),
        l ->
            each(
                classes.get(l).size(),
                i -> sum.apply(l + "_" + i, at(received, classes.get(l).positions(i)))));
  }

  /** For each position, from the check-sums of the flats through it. */
  private static <S> List<Node> votes(
      List<FlatClass> classes,
      List<Node> received,
      List<List<S>> sums,
      BiFunction<Integer, List<S>, Node> vote) {
    return each(
        received.size(),
        j ->
            received.get(j) == Node.ZERO
                ? Node.ZERO
                : vote.apply(
                    j, each(classes.size(), l -> sums.get(l).get(classes.get(l).flatAt(j)))));
  }
}
