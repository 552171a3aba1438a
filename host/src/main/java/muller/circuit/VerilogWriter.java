package muller.circuit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Prints a circuit as one Verilog-2005 module. */
public final class VerilogWriter {
  private static final int COLUMNS = 100;
  private static final int LUT_INPUTS = 4;

  private final Circuit circuit;
  private final String lutModule;
  private final StringBuilder text = new StringBuilder();
  private final Map<Node, String> signals = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  private VerilogWriter(Circuit circuit, String lutModule) {
    this.circuit = circuit;
    this.lutModule = lutModule;
  }

  /** Look-up tables become instances of {@code lutModule}. */
  public static String print(Circuit circuit, String lutModule) {
    return new VerilogWriter(circuit, lutModule).module();
  }

  private String module() {
    taken.add(circuit.name());
    printPorts();
    printVoteFunctions();
    String section = "";
    for (Node node : circuit.nodes()) {
      if (!node.section().equals(section)) {
        section = node.section();
        text.append('\n');
        wrap("  // ", "  // ", section);
      }
      print(node);
    }
    text.append('\n');
    for (Circuit.Port port : circuit.outputs()) {
      statement("assign " + port.name() + " = " + vector(port.bits()) + ";");
    }
    return text.append("\nendmodule\n").toString();
  }

  private void printPorts() {
    List<String> ports = new ArrayList<>();
    if (circuit.nodes().stream().anyMatch(node -> node.gate() instanceof Gate.Register)) {
      ports.add(port("input", 1, "clk_i"));
      ports.add(port("input", 1, "rst_i"));
    }
    for (Circuit.Port port : circuit.inputs()) {
      int width = port.bits().size();
      ports.add(port("input", width, port.name()));
      for (int i = 0; i < width; i++) {
        signals.put(port.bits().get(i), width == 1 ? port.name() : port.name() + "[" + i + "]");
      }
    }
    circuit.outputs().forEach(port -> ports.add(port("output", port.bits().size(), port.name())));
    text.append("module " + circuit.name() + " (\n" + String.join(",\n", ports) + "\n);\n");
  }

  private static String port(String direction, int width, String name) {
    return "  %-6s wire %-7s %s".formatted(direction, width == 1 ? "" : range(width), name);
  }

  private static String range(int width) {
    return "[" + (width - 1) + ":0]";
  }

  private void printVoteFunctions() {
    Map<String, String> functions = new LinkedHashMap<>();
    for (Node node : circuit.nodes()) {
      int voters = node.inputs().size();
      if (node.gate() instanceof Gate.AtLeast vote && vote.count() > 1 && vote.count() < voters) {
        functions.computeIfAbsent(voteName(vote, voters), name -> function(name, vote, voters));
      }
    }
    functions.values().forEach(text::append);
  }

  private static String voteName(Gate.AtLeast vote, int voters) {
    return "at_least_" + vote.count() + "_of_" + voters;
  }

  private static String function(String name, Gate.AtLeast vote, int voters) {
    int countWidth = Integer.SIZE - Integer.numberOfLeadingZeros(voters);
    return "\n  function automatic "
        + name
        + "(input "
        + range(voters)
        + " votes);\n"
        + "    integer i;\n"
        + "    reg "
        + range(countWidth)
        + " ones;\n"
        + "    begin\n"
        + "      ones = 0;\n"
        + "      for (i = 0; i < "
        + voters
        + "; i = i + 1)"
        + " ones = ones + {"
        + (countWidth - 1)
        + "'b0, votes[i]};\n"
        + "      "
        + name
        + " = ones >= "
        + vote.count()
        + ";\n"
        + "    end\n"
        + "  endfunction\n";
  }

  private void print(Node node) {
    List<Node> inputs = node.inputs();
    if (node.gate() instanceof Gate.Tap tap) {
      signals.put(node, signal(inputs.get(0)) + "[" + tap.index() + "]");
      return;
    }
    String name = node.name();
    for (int copy = 2; !taken.add(name); copy++) {
      name = node.name() + "_v" + copy;
    }
    signals.put(node, name);
    if (node.gate() instanceof Gate.Lut lut) {
      printLut(name, lut, inputs);
    } else if (node.gate() instanceof Gate.Register register) {
      String next = (register.reset() ? "!rst_i && " : "") + signal(inputs.get(0));
      statement("reg " + name + ";");
      statement("always @(posedge clk_i) " + name + " <= " + next + ";");
    } else if (node.gate() instanceof Gate.Instance instance) {
      Circuit module = instance.module();
      Circuit.Port output = module.outputs().get(0);
      statement("wire " + range(output.bits().size()) + " " + name + ";");
      statement(
          "%s u_%s (.%s(%s), .%s(%s));"
              .formatted(
                  module.name(),
                  name,
                  module.inputs().get(0).name(),
                  vector(inputs),
                  output.name(),
                  name));
    } else {
      statement("wire " + name + " = " + expression(node.gate(), inputs) + ";");
    }
  }

  /** A LUT's last pins are its fastest, so a smaller table leaves the first ones tied off. */
  private void printLut(String name, Gate.Lut lut, List<Node> inputs) {
    int spare = LUT_INPUTS - inputs.size();
    int table = 0;
    for (int index = 0; index < 1 << LUT_INPUTS; index++) {
      table |= ((lut.table() >> (index >> spare)) & 1) << index;
    }
    String pins = "{" + highFirst(inputs) + (spare == 0 ? "}" : ", " + spare + "'b0}");
    statement("wire " + name + ";");
    statement(
        "%s #(.Table(16'h%04x)) u_%s (.in_i(%s), .out_o(%s));"
            .formatted(lutModule, table, name, pins, name));
  }

  private String expression(Gate gate, List<Node> inputs) {
    if (gate instanceof Gate.AtLeast vote) {
      if (vote.count() == 1 || vote.count() == inputs.size()) {
        return joined(vote.count() == 1 ? " | " : " & ", inputs);
      }
      return voteName(vote, inputs.size()) + "(" + vector(inputs) + ")";
    }
    if (gate instanceof Gate.Parity || gate instanceof Gate.Xor) {
      return joined(" ^ ", inputs);
    }
    if (gate instanceof Gate.AndNot) {
      return joined(" & ~", inputs);
    }
    throw new IllegalArgumentException("no Verilog for " + gate);
  }

  private String signal(Node node) {
    return Objects.requireNonNull(signals.get(node), node.name());
  }

  private String joined(String separator, List<Node> nodes) {
    return nodes.stream().map(this::signal).collect(joining(separator));
  }

  private String highFirst(List<Node> bits) {
    List<Node> reversed = new ArrayList<>(bits);
    Collections.reverse(reversed);
    return joined(", ", reversed);
  }

  private String vector(List<Node> bits) {
    return bits.size() == 1 ? signal(bits.get(0)) : "{" + highFirst(bits) + "}";
  }

  private void statement(String code) {
    wrap("  ", "      ", code);
  }

  private void wrap(String firstIndent, String nextIndent, String line) {
    String indent = firstIndent;
    int start = 0;
    while (indent.length() + line.length() - start > COLUMNS) {
      int end = line.lastIndexOf(' ', start + COLUMNS - indent.length());
      if (end <= start) {
        break;
      }
      text.append(indent).append(line, start, end).append('\n');
      start = end + 1;
      indent = nextIndent;
    }
    text.append(indent).append(line, start, line.length()).append('\n');
  }
}
