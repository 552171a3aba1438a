package muller.circuit;

import static java.util.stream.Collectors.joining;
import static muller.circuit.VerilogText.range;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Prints a circuit as one Verilog-2005 module. */
public final class VerilogWriter {
  /** The suffix of an equation's value, before the boundary that keeps it one LUT. */
  private static final String EQUATION = "_eq";

  private final Circuit circuit;
  private final LutForm luts;
  private final Signals signals;
  private final VerilogText text = new VerilogText();
  private final Set<String> declared = new HashSet<>();
  private final Map<Node, Map<Integer, Node>> taps;

  private VerilogWriter(Circuit circuit, LutForm luts) {
    this.circuit = circuit;
    this.luts = luts;
    this.signals = new Signals(circuit);
    this.taps = circuit.taps();
  }

  public static String print(Circuit circuit, LutForm luts) {
    return new VerilogWriter(circuit, luts).module();
  }

  private String module() {
    text.comment("", circuit.comment());
    printPorts();
    if (luts.hasCells()
        && circuit.nodes().stream().anyMatch(node -> node.gate() instanceof Gate.Lut)) {
      text.statement("/* verilator lint_off UNUSEDPARAM */");
      luts.declarePins(text);
      text.statement("/* verilator lint_on UNUSEDPARAM */");
    }
    VoteFunctions.declare(circuit.nodes(), 1 << luts.cellPins(), text);
    for (List<Node> paragraph : paragraphs()) {
      text.line("");
      text.comment("  ", paragraph.get(0).section());
      if (paragraph.get(0).gate() instanceof Gate.Register) {
        printRegisters(paragraph);
      } else {
        printGates(paragraph);
      }
    }
    text.line("");
    circuit
        .outputs()
        .forEach(port -> text.statement("assign %s = %s;", port.name(), signals.of(port.bits())));
    return text + "\nendmodule\n";
  }

  private List<List<Node>> paragraphs() {
    List<List<Node>> paragraphs = new ArrayList<>();
    String section = null;
    for (Node node : circuit.nodes()) {
      if (!node.section().equals(section)) {
        section = node.section();
        paragraphs.add(new ArrayList<>());
      }
      paragraphs.get(paragraphs.size() - 1).add(node);
    }
    return paragraphs;
  }

  private void printPorts() {
    List<String> ports = new ArrayList<>();
    if (circuit.nodes().stream().anyMatch(node -> node.gate() instanceof Gate.Register)) {
      ports.add(port("input", 1, "clk_i"));
      ports.add(port("input", 1, "rst_i"));
    }
    circuit.inputs().forEach(port -> ports.add(port("input", port.bits().size(), port.name())));
    circuit.outputs().forEach(port -> ports.add(port("output", port.bits().size(), port.name())));
    text.line("module " + circuit.name() + " (\n" + String.join(",\n", ports) + "\n);");
  }

  private static String port(String direction, int width, String name) {
    return "  %-6s wire %-8s%s".formatted(direction, range(width), name);
  }

  private void printRegisters(List<Node> registers) {
    List<Signals.Signal> vectors = registers.stream().map(signals::signalOf).distinct().toList();
    vectors.forEach(
        vector -> text.statement("reg %s%s;", range(vector.bits().size()), vector.name()));
    // Verilator objects to a value in the declaration of a register.
    text.statement(
        "initial {%s} = 0;", vectors.stream().map(Signals.Signal::name).collect(joining(", ")));
    text.statement("always @(posedge clk_i) begin");
    for (Signals.Signal vector : vectors) {
      boolean reset =
          vector.bits().get(0).gate() instanceof Gate.Register register && register.reset();
      text.statement(
          "  %s <= %s%s;",
          vector.name(),
          reset ? "!rst_i && " : "",
          signals.of(vector.bits().stream().map(bit -> bit.inputs().get(0)).toList()));
    }
    text.statement("end");
  }

  /**
   * The equations stand together: their wires are declared above them, and their boundaries below.
   */
  private void printGates(List<Node> paragraph) {
    List<Signals.Signal> results =
        paragraph.stream()
            .filter(node -> node.gate() instanceof Gate.Lut)
            .map(signals::signalOf)
            .distinct()
            .toList();
    List<String> scalars =
        results.stream()
            .filter(signal -> signal.bits().size() == 1)
            .map(Signals.Signal::name)
            .toList();
    List<Signals.Signal> vectors =
        results.stream().filter(signal -> signal.bits().size() > 1).toList();
    if (!scalars.isEmpty()) {
      text.statement("wire %s;", String.join(", ", scalars));
    }
    vectors.forEach(
        vector ->
            text.statement(
                "wire %s%s;",
                range(vector.bits().size()),
                vector.name() + (luts.hasCells() ? "" : ", " + vector.name() + EQUATION)));
    boolean onlyLuts = paragraph.stream().allMatch(node -> node.gate() instanceof Gate.Lut);
    paragraph.stream()
        .sorted(Comparator.comparingInt(node -> onlyLuts ? node.level() : 0))
        .forEach(this::print);
    if (!luts.hasCells()) {
      vectors.forEach(vector -> printBoundary(vector.bits().size(), List.of(vector.name())));
      if (!scalars.isEmpty()) {
        printBoundary(scalars.size(), scalars);
      }
    }
  }

  private void printBoundary(int width, List<String> names) {
    String list = names.size() == 1 ? "%s" : "{%s}";
    text.statement(
        "%s_keep u_%s %s(.in_i(%s), .out_o(%s));",
        luts.prefix(),
        names.get(0),
        range(width),
        list.formatted(String.join(EQUATION + ", ", names) + EQUATION),
        list.formatted(String.join(", ", names)));
  }

  private void print(Node node) {
    Gate gate = node.gate();
    if (gate instanceof Gate.Instance instance) {
      printInstance(node, instance.module());
    } else if (gate instanceof Gate.Lut lut) {
      printLut(node, lut.formula());
    } else if (gate instanceof Gate.Mux) {
      declare(node);
      text.statement(
          "%s_mux u_%s (.select_i(%s), .in_i(%s), .out_o(%s));",
          luts.prefix(),
          instanceName(node),
          signals.of(node.inputs().get(0)),
          signals.of(List.of(node.inputs().get(2), node.inputs().get(1))),
          signals.of(node));
    } else if (!(gate instanceof Gate.Tap)) {
      boolean scalar = signals.signalOf(node).bits().size() == 1;
      if (!scalar) {
        declare(node);
      }
      text.statement(
          "%s %s = %s;",
          scalar ? "wire" : "assign", signals.of(node), expression(gate, node.inputs()));
    }
  }

  private void declare(Node node) {
    Signals.Signal signal = signals.signalOf(node);
    if (declared.add(signal.name())) {
      text.statement("wire %s%s;", range(signal.bits().size()), signal.name());
    }
  }

  private String instanceName(Node node) {
    return signals.of(node).replace("[", "_bit").replace("]", "");
  }

  private void printLut(Node node, Formula formula) {
    List<String> pins = node.inputs().stream().map(signals::of).toList();
    if (luts.hasCells()) {
      // A LUT's first pins here are its fastest, so a smaller table leaves the last ones tied off.
      int spare = luts.cellPins() - pins.size();
      text.statement(
          "%s_lut #(.Table(%s)) u_%s (.in_i({%s%s}), .out_o(%s));",
          luts.prefix(),
          formula.with(LutForm::pinName).replace("1'b0", (1 << luts.cellPins()) + "'b0"),
          instanceName(node),
          String.join(", ", pins),
          spare == 0 ? "" : ", " + spare + "'b0",
          signals.of(node));
      return;
    }
    text.statement(
        "%s %s = %s;",
        signals.signalOf(node).bits().size() == 1 ? "wire" : "assign",
        signals.of(node, EQUATION),
        formula.with(pins::get));
  }

  private void printInstance(Node node, Circuit module) {
    List<String> connections = new ArrayList<>();
    int first = 0;
    for (Circuit.Port port : module.inputs()) {
      connections.add(
          ".%s(%s)"
              .formatted(
                  port.name(),
                  signals.of(node.inputs().subList(first, first + port.bits().size()))));
      first += port.bits().size();
    }
    first = 0;
    for (Circuit.Port port : module.outputs()) {
      connections.add(".%s(%s)".formatted(port.name(), outputsOf(node, first, port.bits().size())));
      first += port.bits().size();
    }
    text.statement("%s %s (%s);", module.name(), signals.of(node), String.join(", ", connections));
  }

  /**
   * Declares the wires for some of an instance's output bits. Linters pass over those called
   * unused.
   */
  private String outputsOf(Node instance, int first, int count) {
    Map<Integer, Node> used = Objects.requireNonNull(taps.get(instance));
    List<Node> nodes = new ArrayList<>();
    Deque<String> highFirst = new ArrayDeque<>();
    for (int index = first; index < first + count; index++) {
      Node tap = used.get(index);
      if (tap == null) {
        highFirst.addFirst("unused_" + signals.of(instance) + "_" + index);
        text.statement("wire %s;", highFirst.getFirst());
      } else {
        declare(tap);
        nodes.add(tap);
        highFirst.addFirst(signals.of(tap));
      }
    }
    return nodes.size() == count ? signals.of(nodes) : "{" + String.join(", ", highFirst) + "}";
  }

  private String expression(Gate gate, List<Node> inputs) {
    if (gate instanceof Gate.AtLeast vote) {
      if (vote.count() == 1 || vote.count() == inputs.size()) {
        return joined(vote.count() == 1 ? " | " : " & ", inputs);
      }
      return VoteFunctions.nameOf(vote, inputs.size()) + "(" + signals.of(inputs) + ")";
    }
    if (gate instanceof Gate.Parity || gate instanceof Gate.Xor) {
      return joined(" ^ ", inputs);
    }
    if (gate instanceof Gate.AndNot) {
      return joined(" & ~", inputs);
    }
    throw new IllegalArgumentException("no Verilog for " + gate);
  }

  private String joined(String separator, List<Node> nodes) {
    return nodes.stream().map(signals::of).collect(joining(separator));
  }
}
