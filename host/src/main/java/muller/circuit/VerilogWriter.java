package muller.circuit;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static muller.circuit.VerilogText.concatenation;
import static muller.circuit.VerilogText.range;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Prints a circuit as one Verilog-2005 module. */
public final class VerilogWriter {
  private final Circuit circuit;
  private final LutWriter luts;
  private final Signals signals;
  private final VerilogText text = new VerilogText();
  private final Wires wires;
  private final Map<Node, List<Node>> taps;
  private final Set<String> earlierSections = new HashSet<>();
  private final Set<String> maskedWords = new HashSet<>();

  private VerilogWriter(Circuit circuit, LutForm luts) {
    this.circuit = circuit;
    this.signals = new Signals(circuit);
    this.wires = new Wires(circuit, signals, text);
    this.luts = new LutWriter(luts, signals, wires, text);
    this.taps = circuit.taps();
  }

  public static String print(Circuit circuit, LutForm luts) {
    return new VerilogWriter(circuit, luts).module();
  }

  private String module() {
    text.comment("", circuit.comment());
    printPorts();
    luts.declareHelpers(circuit.nodes());
    text.paragraph();
    signals.signalsOf(circuit.inputBits()).forEach(wires::note);
    circuit.nodes().stream()
        .collect(groupingBy(Node::stage, TreeMap::new, toList()))
        .forEach(this::printStage);
    text.paragraph();
    circuit
        .outputs()
        .forEach(port -> text.statement("assign %s = %s;", port.name(), wires.of(port.bits())));
    wires.gatherTheRest();
    text.paragraph();
    text.line("endmodule");
    return text.toString();
  }

  private void printStage(int stage, List<Node> nodes) {
    if (stage > 0) {
      text.paragraph();
      text.heading("Stage " + stage);
    }
    List<Node> gates = nodes.stream().filter(not(Node::isRegister)).toList();
    for (List<Node> paragraph : paragraphs(gates)) {
      String section = paragraph.get(0).section();
      text.paragraph();
      text.comment("  ", (earlierSections.contains(section) ? "Continued. " : "") + section);
      printGates(paragraph);
    }
    gates.forEach(gate -> earlierSections.add(gate.section()));
    printRegisters(stage, nodes.stream().filter(Node::isRegister).toList());
  }

  private static List<List<Node>> paragraphs(List<Node> gates) {
    List<List<Node>> paragraphs = new ArrayList<>();
    String section = null;
    for (Node node : gates) {
      if (!node.section().equals(section)) {
        section = node.section();
        paragraphs.add(new ArrayList<>());
      }
      paragraphs.get(paragraphs.size() - 1).add(node);
    }
    return paragraphs;
  }

  private void printPorts() {
    PortList ports = new PortList();
    if (circuit.isClocked()) {
      ports.input("clk_i", 1);
    }
    if (circuit.nodes().stream().anyMatch(VerilogWriter::isReset)) {
      ports.input("rst_i", 1);
    }
    for (Circuit.Port port : circuit.inputs()) {
      ports.add("input", new Signal(port.name(), port.bits()).range(), port.name());
    }
    circuit.outputs().forEach(port -> ports.output(port.name(), port.bits().size()));
    text.line("module " + circuit.name() + " (\n" + ports.declarations() + "\n);");
  }

  private static boolean isReset(Node node) {
    return node.gate() instanceof Gate.Register register && register.reset();
  }

  private void printRegisters(int stage, List<Node> nodes) {
    if (nodes.isEmpty()) {
      return;
    }
    List<Signal> registers = signals.signalsOf(nodes);
    List<String> values = registers.stream().map(this::nextValueOf).toList();
    text.paragraph();
    text.comment(
        "  ",
        "The registers of stage %d.%s"
            .formatted(
                stage,
                nodes.stream().anyMatch(VerilogWriter::isReset)
                    ? " Only the valid bit is reset."
                    : ""));
    wires.declare(registers);
    // Verilator objects to a value in the declaration of a register.
    text.statement("initial %s = 0;", concatenation(registers.stream().map(Signal::name).toList()));
    text.statement("always @(posedge clk_i) begin");
    for (int i = 0; i < registers.size(); i++) {
      Signal register = registers.get(i);
      text.statement(
          "  %s <= %s%s;",
          register.name(), isReset(register.span().get(0)) ? "!rst_i && " : "", values.get(i));
    }
    text.statement("end");
  }

  private String nextValueOf(Signal register) {
    return wires.of(
        register.span().stream().map(bit -> bit == Node.ZERO ? bit : bit.inputs().get(0)).toList());
  }

  private void printGates(List<Node> paragraph) {
    List<Node> tables = paragraph.stream().filter(LutWriter::isLut).toList();
    wires.declare(signals.signalsOf(tables));
    boolean onlyLuts = tables.size() == paragraph.size();
    paragraph.stream()
        .filter(node -> !(node.gate() instanceof Gate.Tap))
        .sorted(Comparator.comparingInt(node -> onlyLuts ? node.level() : 0))
        .forEach(this::print);
    luts.printBoundaries(tables);
  }

  private void print(Node node) {
    Gate gate = node.gate();
    if (gate instanceof Gate.Instance instance) {
      printInstance(node, instance.module());
    } else if (gate instanceof Gate.Lut lut) {
      luts.printLut(node, lut.formula());
    } else if (gate instanceof Gate.Mux) {
      declare(node);
      luts.printMux(node);
    } else if (signals.signalOf(node).isVector()) {
      declare(node);
      text.statement("assign %s = %s;", wires.of(node), expression(gate, node.inputs()));
    } else {
      wires.note(signals.signalOf(node));
      text.statement("wire %s = %s;", signals.of(node), expression(gate, node.inputs()));
    }
  }

  private void declare(Node node) {
    wires.declare(List.of(signals.signalOf(node)));
  }

  private void printInstance(Node node, Circuit module) {
    List<String> connections = new ArrayList<>();
    if (module.isClocked()) {
      connections.add(".clk_i(clk_i)");
      // It stands in its first stage, and may read the registers of later ones.
      wires.declare(signals.signalsOf(node.inputs()));
    }
    module
        .inputsFrom(node.inputs())
        .forEach((port, bits) -> connections.add(".%s(%s)".formatted(port, wires.of(bits))));
    List<Node> outputs = Objects.requireNonNull(taps.get(node));
    wires.declare(signals.signalsOf(outputs));
    module
        .outputsTo(outputs)
        .forEach((port, bits) -> connections.add(".%s(%s)".formatted(port, wires.drivenBy(bits))));
    text.statement("%s %s (%s);", module.name(), signals.of(node), String.join(", ", connections));
  }

  private String expression(Gate gate, List<Node> inputs) {
    if (gate instanceof Gate.AtLeast vote) {
      if (!VoteFunctions.isCall(vote, inputs.size())) {
        return joined(vote.count() == 1 ? " | " : " & ", inputs);
      }
      return VoteFunctions.nameOf(vote, inputs.size()) + "(" + wires.of(inputs) + ")";
    }
    if (gate instanceof Gate.Parity || gate instanceof Gate.Xor) {
      return joined(" ^ ", inputs);
    }
    if (gate instanceof Gate.MaskedParity parity) {
      String word = wires.of(inputs);
      if (word.startsWith("{")) {
        if (maskedWords.add(parity.word())) {
          text.statement("wire %s%s = %s;", range(inputs.size()), parity.word(), word);
        }
        word = parity.word();
      }
      return "^(%s & %d'h%s)".formatted(word, inputs.size(), parity.mask().hexDigits());
    }
    if (gate instanceof Gate.AndNot) {
      return joined(" & ~", inputs);
    }
    throw new IllegalArgumentException("no Verilog for " + gate);
  }

  private String joined(String separator, List<Node> nodes) {
    return nodes.stream().map(wires::of).collect(joining(separator));
  }
}
