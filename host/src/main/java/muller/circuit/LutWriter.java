package muller.circuit;

import java.util.List;

/**
 * Prints a module's look-up tables, as cells or as equations. A paragraph's equations stand
 * together: their wires are declared above them, and their boundaries below.
 */
final class LutWriter {
  /** The suffix of an equation's value, before the boundary that keeps it one LUT. */
  private static final String EQUATION = "_eq";

  private final LutForm form;
  private final Signals signals;
  private final Wires wires;
  private final VerilogText text;

  LutWriter(LutForm form, Signals signals, Wires wires, VerilogText text) {
    this.form = form;
    this.signals = signals;
    this.wires = wires;
    this.text = text;
  }

  /** The constants and functions that the equations use. */
  void declareHelpers(List<Node> nodes) {
    if (form.hasCells() && nodes.stream().anyMatch(LutWriter::isLut)) {
      text.paragraph();
      text.statement("/* verilator lint_off UNUSEDPARAM */");
      form.declarePins(text);
      text.statement("/* verilator lint_on UNUSEDPARAM */");
      VoteFunctions.declareForTables(nodes, 1 << form.cellPins(), text);
    }
    VoteFunctions.declareForGates(nodes, text);
  }

  static boolean isLut(Node node) {
    return node.gate() instanceof Gate.Lut;
  }

  void printLut(Node node, Formula formula) {
    List<String> pins = node.inputs().stream().map(wires::of).toList();
    if (!form.hasCells()) {
      text.statement("wire %s%s = %s;", wires.of(node), EQUATION, formula.onWires(pins::get));
      return;
    }
    // A LUT's first pins here are its fastest, so a smaller table leaves the last ones tied off.
    int spare = form.cellPins() - pins.size();
    text.statement(
        "%s_lut #(.Table(%s)) %s (.in_i({%s%s}), .out_o(%s));",
        form.prefix(),
        formula.with(LutForm::pinName).replace("1'b0", (1 << form.cellPins()) + "'b0"),
        cellOf(node),
        String.join(", ", pins),
        spare == 0 ? "" : ", " + spare + "'b0",
        wires.of(node));
  }

  void printMux(Node node) {
    text.statement(
        "%s_mux %s (.select_i(%s), .in_i(%s), .out_o(%s));",
        form.prefix(),
        cellOf(node),
        wires.of(node.inputs().get(0)),
        wires.of(List.of(node.inputs().get(2), node.inputs().get(1))),
        wires.of(node));
  }

  /** Not as an array of instances, whose ports would be vectors that change bit by bit. */
  void printBoundaries(List<Node> luts) {
    if (form.hasCells()) {
      return;
    }
    for (Node node : luts) {
      text.statement(
          "%s_keep %s (.in_i(%s%s), .out_o(%3$s));",
          form.prefix(), cellOf(node), wires.of(node), EQUATION);
    }
  }

  private String cellOf(Node node) {
    return cellOf(signals.of(node));
  }

  static String cellOf(String signal) {
    return "u_" + Wires.nameOf(signal);
  }
}
