package muller.circuit;

import static muller.circuit.VerilogText.concatenation;
import static muller.circuit.VerilogText.range;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Prints a module's look-up tables, as cells or as equations. A paragraph's equations stand
 * together: their wires are declared above them, and their boundaries below.
 */
final class LutWriter {
  /** The suffix of an equation's value, before the boundary that keeps it one LUT. */
  private static final String EQUATION = "_eq";

  private final LutForm form;
  private final Signals signals;
  private final SignalDeclarations declarations;
  private final VerilogText text;

  /** The vectors whose equations form a vector too. */
  private final Set<String> twinned = new HashSet<>();

  private int sharedBoundaries;

  LutWriter(LutForm form, Signals signals, SignalDeclarations declarations, VerilogText text) {
    this.form = form;
    this.signals = signals;
    this.declarations = declarations;
    this.text = text;
  }

  /** The constants and functions that the equations use. */
  void declareHelpers(List<Node> nodes) {
    if (form.hasCells() && nodes.stream().anyMatch(LutWriter::isLut)) {
      text.statement("/* verilator lint_off UNUSEDPARAM */");
      form.declarePins(text);
      text.statement("/* verilator lint_on UNUSEDPARAM */");
    }
    VoteFunctions.declare(nodes, 1 << form.cellPins(), text);
  }

  static boolean isLut(Node node) {
    return node.gate() instanceof Gate.Lut;
  }

  void declare(List<Node> luts) {
    List<Signal> results = signals.signalsOf(luts);
    declarations.declare(results.stream().filter(signal -> !signal.isVector()).toList());
    for (Signal signal : results) {
      String names = signal.name();
      if (!form.hasCells()
          && signal.isVector()
          && signal.span().stream().allMatch(LutWriter::isLut)) {
        twinned.add(signal.name());
        names += ", " + signal.name() + EQUATION;
      }
      declarations.declare(signal, names);
    }
  }

  void printLut(Node node, Formula formula) {
    List<String> pins = node.inputs().stream().map(signals::of).toList();
    if (!form.hasCells()) {
      text.statement(
          "%s %s = %s;",
          isTwinned(node) ? "assign" : "wire", equationOf(node), formula.with(pins::get));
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
        signals.of(node));
  }

  void printMux(Node node) {
    text.statement(
        "%s_mux %s (.select_i(%s), .in_i(%s), .out_o(%s));",
        form.prefix(),
        cellOf(node),
        signals.of(node.inputs().get(0)),
        signals.of(List.of(node.inputs().get(2), node.inputs().get(1))),
        signals.of(node));
  }

  /** A whole vector has a boundary under its own name. All other bits share one. */
  void printBoundaries(List<Node> luts) {
    if (form.hasCells()) {
      return;
    }
    Set<Node> rest = new LinkedHashSet<>(luts);
    for (Signal vector : signals.signalsOf(luts)) {
      String name = vector.name();
      if (twinned.contains(name) && rest.containsAll(vector.span())) {
        vector.span().forEach(rest::remove);
        printBoundary("u_" + name + " " + vector.range(), name + EQUATION, name);
      }
    }
    if (!rest.isEmpty()) {
      printBoundary(
          (rest.size() == 1 ? cellOf(rest.iterator().next()) : "u_boundary_" + sharedBoundaries++)
              + " "
              + range(rest.size()),
          concatenation(rest.stream().map(this::equationOf).toList()),
          concatenation(rest.stream().map(signals::of).toList()));
    }
  }

  private void printBoundary(String instance, String in, String out) {
    text.statement("%s_keep %s(.in_i(%s), .out_o(%s));", form.prefix(), instance, in, out);
  }

  private boolean isTwinned(Node node) {
    return twinned.contains(signals.signalOf(node).name());
  }

  /** odd_eq[3] for odd[3], or odd_3_eq if some bits of odd are no equations. */
  private String equationOf(Node node) {
    String bit = signals.of(node);
    return isTwinned(node)
        ? bit.replace("[", EQUATION + "[")
        : bit.replace("[", "_").replace("]", "") + EQUATION;
  }

  private String cellOf(Node node) {
    return cellOf(signals.of(node));
  }

  static String cellOf(String signal) {
    return "u_" + signal.replace("[", "_bit").replace("]", "");
  }
}
