package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import muller.circuit.Circuit;
import muller.circuit.Node;

/**
 * eg64's flags, which count the odd flats of each class.
 *
 * <p>Three errors make at most three flats of a class odd. Four errors form six pairs, and a pair
 * shares a flat in one class only, so at least two of the eight classes have four odd flats.
 */
final class CountedFlags {
  private static final int TOO_MANY = 4;

  private static final String SIGNS =
      "Flags: up to three errors make at most three flats of a class odd. Four errors make four odd"
          + " in at least two classes, and most heavier errors do in some. Two errors cancel in one"
          + " class at most, so classes 0 and 1 show whether there are any.";

  /**
   * A count by halves misses four odd flats in one half. Four errors can do that in every class
   * that they could show in, unless one class is halved in another way.
   */
  private static final int[] OTHER_HALVES = {0, 1, 4, 5, 2, 3, 6, 7};

  private CountedFlags() {}

  static Findings plain(Logic logic, List<List<Node>> odd) {
    logic.section(SIGNS);
    List<Clause> signs =
        each(odd.size(), l -> Clause.of(logic.atLeast("four_odd_" + l, TOO_MANY, odd.get(l))));
    return new Findings(
        signs, logic.atLeast("changed", 1, odd.stream().limit(2).flatMap(List::stream).toList()));
  }

  static Findings byHalves(LutLogic logic, List<List<Node>> odd) {
    logic.section(
        SIGNS
            + " Class 0 is halved differently, so that the counts cannot all miss the same four"
            + " errors.");
    return counted(
        logic,
        each(odd.size(), l -> l == 0 ? at(odd.get(l), IntStream.of(OTHER_HALVES)) : odd.get(l)),
        inner -> {
          List<Node> flats = inner.builder().input("odd_i", odd.get(0).size());
          inner.section("Count each half in two bits, saturating at three.");
          HalfCounts counts = HalfCounts.of(inner, flats);
          inner.section("That misses four in one half alone, which another class then shows.");
          outputs(inner, counts.fourOrMore("four"), counts.bits());
        });
  }

  /** In wide LUTs, a level sooner. */
  static Findings byThrees(LutLogic logic, List<List<SplitSum>> sums) {
    logic.section(SIGNS);
    List<List<Node>> parts = sums.stream().map(SplitSum::parts).toList();
    return counted(
        logic,
        parts,
        inner -> {
          List<Node> given = inner.builder().input("parts_i", parts.get(0).size());
          inner.section(
              "Count flats 0 to 2, 3 to 5, and 6 and 7, from the two parts of each check-sum.");
          List<List<Node>> groups =
              List.of(given.subList(0, 6), given.subList(6, 12), given.subList(12, 16));
          List<Node> counts =
              new ArrayList<>(each(3, g -> inner.parity("count_low_" + g, groups.get(g))));
          counts.addAll(
              each(
                  2,
                  g ->
                      inner.lut(
                          "count_high_" + g, Counting.MOST_OF_THREE_PARITIES, groups.get(g))));
          counts.add(inner.lut("count_high_2", "(a ^ b) & (c ^ d)", groups.get(2)));
          inner.section("Two high bits make four, and so does one with two low bits.");
          outputs(
              inner,
              inner.lut("four", "majority(d, e, f) | ((d | e | f) & majority(a, b, c))", counts),
              counts);
        });
  }

  private static void outputs(LutLogic logic, Node four, List<Node> counts) {
    logic.builder().output("four_o", List.of(four));
    logic.builder().output("any_o", List.of(logic.atLeast("any", 1, counts)));
  }

  /** One instance of a module for each class. */
  private static Findings counted(
      LutLogic logic, List<List<Node>> classes, Consumer<LutLogic> body) {
    Circuit module =
        logic.module(
            "class_count",
            "Counts a class's odd flats: are there four or more, and are there any?",
            body);
    List<List<List<Node>>> outputs =
        each(
            classes.size(),
            l ->
                logic
                    .builder()
                    .instance(
                        "class_" + l, module, classes.get(l), "four_odd_" + l, "any_odd_" + l));
    return new Findings(
        outputs.stream().map(each -> Clause.of(each.get(0).get(0))).toList(),
        each(2, l -> outputs.get(l).get(1).get(0)));
  }
}
