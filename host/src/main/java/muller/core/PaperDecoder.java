package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.List;
import muller.circuit.Circuit;
import muller.circuit.Node;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;

/** The improved decoder as the paper draws it: wirings, parity-majority modules, votes. */
final class PaperDecoder {
  private PaperDecoder() {}

  static List<Node> codeword(Circuit.Builder builder, String name, Code code, List<Node> received) {
    List<FlatClass> classes = Geometry.of(code);
    Circuit module = parityMajority(name + "_parity_majority", code);

    builder.section(
        "Levels 1 to 3: one parity-majority module for each class of flats, behind its wiring"
            + " psi.");
    List<List<Node>> odd =
        each(
            classes.size(),
            l -> builder.instance("odd_" + l, module, at(received, classes.get(l).wiring())));

    Logic logic = new PlainLogic(builder);
    logic.section("Level 4: a position is in error if most of the flats through it are odd.");
    List<Node> errors =
        each(
            code.n(),
            j ->
                logic.majority(
                    "error_" + j,
                    each(classes.size(), l -> odd.get(l).get(classes.get(l).flatAt(j)))));

    logic.section("Level 5: flip the bits in error.");
    return each(code.n(), j -> logic.xor("codeword_" + j, received.get(j), errors.get(j)));
  }

  private static Circuit parityMajority(String name, Code code) {
    Circuit.Builder builder = new Circuit.Builder();
    Logic logic = new PlainLogic(builder);
    List<Node> bits = builder.input("flats_i", code.n());
    int size = code.n() / code.distance();

    logic.section("Level 1: the check-sum of every flat.");
    List<Node> sums =
        each(
            code.distance(),
            i -> logic.parity("check_sum_" + i, bits.subList(i * size, (i + 1) * size)));

    logic.section("Level 2: a codeword has one parity on all these flats, and most still show it.");
    Node vote = logic.majority("class_vote", sums);

    logic.section("Level 3: a flat that was outvoted holds an odd number of errors.");
    builder.output("odd_o", each(sums.size(), i -> logic.xor("odd_" + i, sums.get(i), vote)));
    return builder.build(name);
  }
}
