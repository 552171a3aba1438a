package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import muller.circuit.Node;
import muller.code.Code;
import muller.code.FlatClass;

/** Reed's decoder: r + 1 steps, each voting on the coefficients of one degree. */
final class ReedDecoder {
  private ReedDecoder() {}

  static List<Node> codeword(Logic logic, Code code, List<Node> received) {
    Map<Integer, Node> coefficients = new TreeMap<>();
    List<Node> rest = received;
    for (int degree = code.r(); degree >= 0; degree--) {
      logic.section("Degree " + degree + ": vote on each coefficient, and subtract its row.");
      Map<Integer, Node> step = new TreeMap<>();
      for (int monomial : code.monomials()) {
        if (Integer.bitCount(monomial) == degree) {
          step.put(monomial, coefficient(logic, code, monomial, rest));
        }
      }
      rest = subtracted(logic, "rest_" + degree, rest, step);
      coefficients.putAll(step);
    }
    logic.section("The codeword is the sum of the rows that were voted in.");
    return new EncodingLogic(logic, code, false)
        .encode(IntStream.of(code.monomials()).mapToObj(coefficients::get).toList());
  }

  /** Lower degrees offer more check-sums, but delta disjoint ones already outvote t errors. */
  private static Node coefficient(Logic logic, Code code, int monomial, List<Node> word) {
    FlatClass flats = FlatClass.along(word.size(), monomial);
    return logic.majority(
        "coefficient_" + monomial,
        each(
            code.distance(),
            i -> logic.parity("check_sum_" + monomial + "_" + i, at(word, flats.positions(i)))));
  }

  private static List<Node> subtracted(
      Logic logic, String name, List<Node> word, Map<Integer, Node> coefficients) {
    return each(
        word.size(),
        j -> {
          List<Node> terms = termsAt(j, coefficients);
          terms.add(word.get(j));
          return logic.parity(name + "_" + j, terms);
        });
  }

  /** The coefficients of the monomials that are 1 at a position. */
  private static List<Node> termsAt(int position, Map<Integer, Node> coefficients) {
    List<Node> terms = new ArrayList<>();
    coefficients.forEach(
        (monomial, coefficient) -> {
          if ((monomial & ~position) == 0) {
            terms.add(coefficient);
          }
        });
    return terms;
  }
}
