package muller.circuit;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Verilog functions that a module's votes call. */
final class VoteFunctions {
  private VoteFunctions() {}

  /** The other votes are a plain OR or AND. */
  static boolean isCall(Gate gate, int voters) {
    return gate instanceof Gate.AtLeast vote && vote.count() > 1 && vote.count() < voters;
  }

  static String nameOf(Gate.AtLeast vote, int voters) {
    return "at_least_" + vote.count() + "_of_" + voters;
  }

  static void declareForGates(List<Node> nodes, VerilogText text) {
    Set<String> declared = new HashSet<>();
    for (Node node : nodes) {
      int voters = node.inputs().size();
      if (node.gate() instanceof Gate.AtLeast vote
          && isCall(vote, voters)
          && declared.add(nameOf(vote, voters))) {
        declareCounting(vote, voters, text);
      }
    }
  }

  /** As one sum, which Icarus Verilog runs three times as fast as a loop. */
  private static void declareCounting(Gate.AtLeast vote, int voters, VerilogText text) {
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(voters);
    String ones =
        IntStream.range(0, voters)
            .mapToObj(i -> "{%d'b0, votes[%d]}".formatted(width - 1, i))
            .collect(joining(" + "));
    text.paragraph();
    text.statement("function automatic %s(input [%d:0] votes);", nameOf(vote, voters), voters - 1);
    text.statement("  %s = %s >= %d'd%d;", nameOf(vote, voters), ones, width, vote.count());
    text.statement("endfunction");
  }

  /** These work on all bits of a table side by side. */
  static void declareForTables(List<Node> nodes, int width, VerilogText text) {
    List<Formula.Vote> used =
        Stream.of(Formula.Vote.values())
            .filter(vote -> nodes.stream().anyMatch(node -> calls(node, vote)))
            .toList();
    if (used.isEmpty()) {
      return;
    }
    text.paragraph();
    // Verilator takes a function of the same name in an outer module for one that this hides.
    text.statement("/* verilator lint_off VARHIDDEN */");
    for (Formula.Vote vote : used) {
      text.statement(
          "function automatic %1$s%2$s(input %1$s%3$s);",
          VerilogText.range(width), vote.function(), Formula.operands(vote.voters, ", "));
      text.statement("  %s = %s;", vote.function(), vote.definition);
      text.statement("endfunction");
    }
    text.statement("/* verilator lint_on VARHIDDEN */");
  }

  private static boolean calls(Node node, Formula.Vote vote) {
    return node.gate() instanceof Gate.Lut lut && lut.formula().text().contains(vote.function());
  }
}
