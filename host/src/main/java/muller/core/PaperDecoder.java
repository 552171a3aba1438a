package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.List;
import muller.circuit.Circuit;
import muller.circuit.Node;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;

/**
 * The improved decoder as the paper draws it: wirings, parity-majority modules, votes.
 *
 * @param odd for each class, which of its flats hold an odd number of errors
 */
record PaperDecoder(List<List<Node>> odd, List<Node> codeword) {
  static final String MODULE_SUFFIX = "_parity_majority";

  static final String NO_CLASS_VOTE =
      "A codeword's is 0, so a flat whose check-sum is set holds an odd number of errors, and the"
          + " paper's levels 2 and 3 are left out.";

  static PaperDecoder of(Logic logic, String name, Code code, List<Node> received) {
    List<FlatClass> classes = Geometry.of(code);
    List<List<Node>> wired = each(classes.size(), l -> at(received, classes.get(l).wiring()));
    List<List<Node>> odd;
    if (!code.votesOnClasses()) {
      logic.section("Level 1: the check-sum of every flat. " + NO_CLASS_VOTE);
      odd = each(classes.size(), l -> checkSums(logic, "_" + l, code, wired.get(l)));
    } else if (received.contains(Node.ZERO)) {
      // Each class lacks other positions, so they cannot share a module.
      odd = each(classes.size(), l -> oddFlats(logic, "_" + l, code, wired.get(l)));
    } else {
      Circuit.Builder inner = new Circuit.Builder();
      inner.output(
          "odd_o", oddFlats(logic.inModule(inner), "", code, inner.input("flats_i", code.n())));
      Circuit module = inner.build(name + MODULE_SUFFIX, "");
      logic.section(
          "Levels 1 to 3: one parity-majority module for each class of flats, behind its wiring"
              + " psi.");
      odd =
          each(
              classes.size(),
              l -> logic.builder().instance("odd_" + l, module, wired.get(l), "odd_" + l).get(0));
    }
    logic.section("Level 4: a position is in error if most of the flats through it are odd.");
    List<Node> errors =
        each(
            code.n(),
            j ->
                logic.majority(
                    "error_" + j,
                    each(classes.size(), l -> odd.get(l).get(classes.get(l).flatAt(j)))));
    logic.section("Level 5: flip the bits in error.");
    return new PaperDecoder(
        odd, each(code.n(), j -> logic.xor("codeword_" + j, received.get(j), errors.get(j))));
  }

  private static List<Node> checkSums(Logic logic, String label, Code code, List<Node> bits) {
    int size = 1 << code.r();
    return each(
        code.n() / size,
        i -> logic.parity("check_sum" + label + "_" + i, bits.subList(i * size, (i + 1) * size)));
  }

  private static List<Node> oddFlats(Logic logic, String label, Code code, List<Node> bits) {
    logic.section("Level 1: the check-sum of every flat.");
    List<Node> sums = checkSums(logic, label, code, bits);
    logic.section("Level 2: a codeword has one parity on all these flats, and most still show it.");
    Node vote = logic.majority("class_vote" + label, sums);
    logic.section("Level 3: a flat that was outvoted holds an odd number of errors.");
    return each(sums.size(), i -> logic.xor("odd" + label + "_" + i, sums.get(i), vote));
  }
}
