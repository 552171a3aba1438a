package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;
import static muller.core.Nodes.joined;

import java.util.ArrayList;
import java.util.List;
import muller.circuit.Node;
import muller.code.FlatClass;
import muller.code.ReedMullerCode;

/** The improved decoder, mapped to LUTs by construction: flats, check-sums, votes. */
final class TunedDecoder {
  static final String LEVEL_1 =
      "Level 1: check_sum_l[i] is the parity of flat i of class l. Any square_xixj_atP is a shared"
          + " part of such parities: that of position P and the three that differ from it only in"
          + " index bits i and j.";
  static final String LEVELS_4_AND_5 =
      "Levels 4 and 5: flip a bit if most of the flats through it are odd.";

  private final LutLogic logic;
  private final Design design;
  private final List<Node> received;
  private final VotingPlan plan;
  private final Syndrome syndrome;
  private final List<List<Node>> sums;
  private final List<ClassVote> votes;
  private final List<Node> codeword;

  /** Removed positions hold {@link Node#ZERO}. */
  TunedDecoder(LutLogic logic, Design design, List<Node> received) {
    this.logic = logic;
    this.design = design;
    this.received = received;
    this.plan = VotingPlan.of(design, j -> received.get(j) == Node.ZERO);
    this.syndrome = new Syndrome(logic, received);
    logic.section(LEVEL_1);
    sums = each(plan.classes().size(), l -> checkSums(l, plan.classes().get(l)));
    votes = classVotes();
    logic.section(LEVELS_4_AND_5);
    List<Node> voted =
        each(
            received.size(),
            j ->
                received.get(j) == Node.ZERO || plan.classThatGives(j).isPresent()
                    ? Node.ZERO
                    : voted(j));
    logic.section("The other positions follow from a flat's parity and its other, voted, bits.");
    codeword =
        each(
            received.size(),
            j -> plan.classThatGives(j).map(l -> derived(j, l, voted)).orElse(voted.get(j)));
  }

  List<Node> codeword() {
    return codeword;
  }

  private List<Node> checkSums(int l, FlatClass flats) {
    return each(
        flats.size(),
        i -> {
          String name = "check_sum_" + l + "_" + i;
          // At distance 8 the flags need the squares of the first two classes anyway.
          return design.code().distance() == 8 && l < 2
              ? syndrome.over(name, flats.positions(i).boxed().toList())
              : logic.parity(name, at(received, flats.positions(i)));
        });
  }

  private List<ClassVote> classVotes() {
    logic.section("Levels 2 and 3: odd_l[i] says that this flat holds an odd number of errors.");
    return each(sums.size(), l -> ClassVote.of(logic, l, sums.get(l)));
  }

  /** For each class, whether its flat through a position is odd. */
  private List<Node> oddThrough(int j) {
    return each(votes.size(), l -> votes.get(l).odd().get(plan.classes().get(l).flatAt(j)));
  }

  private Node voted(int j) {
    List<Node> odd = oddThrough(j);
    if (odd.size() == 2 && logic.style() == Style.SMALL) {
      Node sum = sums.get(1).get(plan.classes().get(1).flatAt(j));
      return PositionVote.ofTwo(logic, j, received.get(j), odd.get(0), sum, votes.get(1).parity());
    }
    return PositionVote.corrected(logic, plan.shallowVotes(), j, received.get(j), odd);
  }

  private Node derived(int j, int l, List<Node> voted) {
    FlatClass flats = plan.classes().get(l);
    return logic.parity(
        "derived_" + j,
        joined(
            votes.get(l).parity(),
            at(voted, flats.positions(flats.flatAt(j)).filter(i -> i != j))));
  }

  /** For up to three errors they run beside the decoder. */
  Findings findings(EncodingLogic encoding) {

    int t = design.code().t();
    if (t > 3) {
      logic.section("Which bits were flipped.");
      List<Node> flips =
          each(
              received.size(),
              j ->
                  received.get(j) == Node.ZERO
                      ? Node.ZERO
                      : plan.classThatGives(j).isPresent()
                          ? logic.xor("flipped_" + j, received.get(j), codeword.get(j))
                          : logic.majority("flipped_" + j, oddThrough(j)));
      return Findings.byChecking(logic, encoding, flips, codeword);
    }
    SyndromeFlags flags = new SyndromeFlags(logic, syndrome);
    Findings whole = t == 1 ? flags.forOneError() : forThreeErrors(flags);
    List<Clause> signs = new ArrayList<>(whole.signs());
    signs.addAll(signsOfRemovedErrors());
    return new Findings(signs, whole.changes());
  }

  private Findings forThreeErrors(SyndromeFlags flags) {
    List<FlatClass> classes = new ArrayList<>(plan.classes());
    List<Node> ties = new ArrayList<>(votes.stream().map(ClassVote::tied).toList());
    for (FlatClass flats : VotingPlan.tieOnly(design.code())) {
      logic.section("For the flags alone: the check-sums of one more class.");
      ties.add(ClassVote.tieOf(logic, checkSums(classes.size(), flats)));
      classes.add(flats);
    }
    return flags.forThreeErrors(classes, ties);
  }

  /**
   * A word that the whole code would correct at a removed position is uncorrectable in the
   * shortened one.
   */
  private List<Clause> signsOfRemovedErrors() {
    List<Clause> signs = new ArrayList<>();
    logic.section(
        "Flags: a class with a flat of removed positions has parity 0. If half of its check-sums"
            + " say otherwise, that flat holds one error or three, or the vote is tied.");
    for (int l = 0; l < sums.size(); l++) {
      if (sums.get(l).contains(Node.ZERO)) {
        signs.add(Clause.of(logic.atLeast("outvoted_" + l, sums.get(l).size() / 2, sums.get(l))));
      }
    }
    RemovedPositions removed = new RemovedPositions(logic, syndrome, sums.get(0));
    boolean firstFlatGone =
        design.code().equals(ReedMullerCode.RM_3_6) && sums.get(0).get(0) == Node.ZERO;
    if (firstFlatGone) {
      signs.addAll(removed.twoErrorsInFirstFlat());
    }
    logic.section("Flags: the votes must find no error at a removed position.");
    for (int j = 0; j < received.size(); j++) {
      if (received.get(j) == Node.ZERO
          && !(firstFlatGone && plan.classes().get(0).flatAt(j) == 0)) {
        signs.add(removed.errorAt(j, oddThrough(j)));
      }
    }
    return signs;
  }
}
