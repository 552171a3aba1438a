package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muller.circuit.Node;
import muller.code.Code;
import muller.code.FlatClass;

/** The improved decoder, mapped to LUTs by construction: flats, check-sums, votes. */
final class TunedDecoder {
  private final LutLogic logic;
  private final Design design;
  private final List<Node> received;
  private final VotingPlan plan;
  private final List<List<Node>> sums;
  private final List<ClassVote> votes;

  TunedDecoder(LutLogic logic, Design design, List<Node> received) {
    this.logic = logic;
    this.design = design;
    this.received = received;
    this.plan = VotingPlan.of(design);

    logic.section("Level 1: the check-sum of every flat, by class and flat.");
    sums = each(plan.classes().size(), this::checkSums);

    logic.section("Levels 2 and 3: a flat that its class outvotes holds an odd number of errors.");
    votes = each(sums.size(), l -> ClassVote.of(logic, l, sums.get(l)));
  }

  private List<Node> checkSums(int l) {
    FlatClass flats = plan.classes().get(l);
    return each(
        flats.size(),
        i -> logic.parity("check_sum_" + l + "_" + i, at(received, flats.positions(i))));
  }

  List<Node> codeword() {
    logic.section("Levels 4 and 5: flip a bit if most of the flats through it are odd.");
    List<Node> voted = each(received.size(), this::voted);

    logic.section("The other positions follow from a flat's parity and its other, voted, bits.");
    return each(
        received.size(),
        j -> plan.classThatGives(j).map(l -> derived(j, l, voted)).orElse(voted.get(j)));
  }

  private Node voted(int j) {
    List<Node> odd =
        each(votes.size(), l -> votes.get(l).odd().get(plan.classes().get(l).flatAt(j)));
    if (odd.size() == 2 && logic.style() == Style.SMALL) {
      Node sum = sums.get(1).get(plan.classes().get(1).flatAt(j));
      return PositionVote.ofTwo(logic, j, received.get(j), odd.get(0), sum, votes.get(1).parity());
    }
    return PositionVote.corrected(logic, plan.shallowVotes(), j, received.get(j), odd);
  }

  private Node derived(int j, int l, List<Node> voted) {
    FlatClass flats = plan.classes().get(l);
    List<Node> terms =
        new ArrayList<>(at(voted, flats.positions(flats.flatAt(j)).filter(i -> i != j)));
    terms.add(votes.get(l).parity());
    return logic.parity("codeword_" + j, terms);
  }

  /** Flags that run beside the decoder, for the codes that have a short cut. */
  Optional<Flags> flags() {
    if (design.code().equals(Code.RM_2_5)) {
      List<Node> ties = votes.stream().map(vote -> vote.tiedIfEven().orElseThrow()).toList();
      return Optional.of(new SyndromeFlags(logic, received).forRm25(ties));
    }
    return design.code().t() == 1
        ? Optional.of(new SyndromeFlags(logic, received).forOneError())
        : Optional.empty();
  }
}
