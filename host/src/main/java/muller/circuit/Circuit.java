package muller.circuit;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * An immutable netlist. Each node comes after its inputs, and some output depends on it. Only an
 * instance keeps all its outputs, used or not, so that its ports connect to whole vectors.
 *
 * @param comment what stands above its module
 */
public record Circuit(
    String name, String comment, List<Port> inputs, List<Port> outputs, List<Node> nodes) {
  /** A port's bits, the lowest first. An input has {@link Node#ZERO} for those that it lacks. */
  public record Port(String name, List<Node> bits) {}

  List<Node> inputBits() {
    return inputs.stream().flatMap(port -> port.bits.stream()).toList();
  }

  List<Node> outputBits() {
    return outputs.stream().flatMap(port -> port.bits.stream()).toList();
  }

  /** For each input bit, the operand that an instance gives it. */
  Map<Node, Node> connectedTo(List<Node> operands) {
    Map<Node, Node> connections = new HashMap<>();
    List<Node> pins = inputBits();
    for (int i = 0; i < operands.size(); i++) {
      connections.put(pins.get(i), operands.get(i));
    }
    return connections;
  }

  /** An instance's operands by input port, without the ends that a port lacks. */
  Map<String, List<Node>> inputsFrom(List<Node> operands) {
    Map<String, List<Node>> connections = new LinkedHashMap<>();
    int first = 0;
    for (Port port : inputs) {
      Signal pins = new Signal(port.name, port.bits);
      connections.put(port.name, operands.subList(first + pins.low(), first + pins.high() + 1));
      first += port.bits.size();
    }
    return connections;
  }

  /** An instance's taps by output port. */
  Map<String, List<Node>> outputsTo(List<Node> taps) {
    Map<String, List<Node>> connections = new LinkedHashMap<>();
    int first = 0;
    for (Port port : outputs) {
      connections.put(port.name, taps.subList(first, first + port.bits.size()));
      first += port.bits.size();
    }
    return connections;
  }

  boolean isClocked() {
    return nodes.stream()
        .anyMatch(
            node ->
                node.isRegister()
                    || (node.gate() instanceof Gate.Instance instance
                        && instance.module().isClocked()));
  }

  /** The gates on the longest path between registers or ports. */
  public int depth() {
    return flattened().nodes.stream().mapToInt(Node::level).max().orElse(0);
  }

  /** What is left when every other output is open. */
  public Circuit keeping(String... ports) {
    List<Port> kept = outputs.stream().filter(port -> List.of(ports).contains(port.name)).toList();
    return pruned(name, comment, inputs, kept, nodes);
  }

  /** The modules that it instantiates, at any depth, each once. */
  public List<Circuit> parts() {
    Map<String, Circuit> parts = new LinkedHashMap<>();
    for (Node node : nodes) {
      if (node.gate() instanceof Gate.Instance instance
          && parts.putIfAbsent(instance.module().name, instance.module()) == null) {
        instance.module().parts().forEach(part -> parts.putIfAbsent(part.name, part));
      }
    }
    return List.copyOf(parts.values());
  }

  /** For each instance, the bits of all its output ports. */
  Map<Node, List<Node>> taps() {
    return nodes.stream()
        .filter(node -> node.gate() instanceof Gate.Tap)
        .collect(groupingBy(tap -> tap.inputs().get(0)));
  }

  /** The same function with every instance replaced by its module's gates. */
  public Circuit flattened() {
    if (nodes.stream().noneMatch(node -> node.gate() instanceof Gate.Instance)) {
      return this;
    }
    Builder flat = new Builder();
    Map<Node, List<Node>> taps = taps();
    Map<Node, List<Node>> instanceOutputs = new HashMap<>();
    return rebuilt(
        flat,
        (node, operands) -> {
          if (node.gate() instanceof Gate.Instance instance) {
            instanceOutputs.put(
                node,
                instance
                    .module()
                    .flattened()
                    .inlined(flat, node.name(), operands, Objects.requireNonNull(taps.get(node))));
            return node;
          }
          return node.gate() instanceof Gate.Tap tap
              ? Objects.requireNonNull(instanceOutputs.get(operands.get(0))).get(tap.index())
              : flat.gate(node.name(), node.gate(), operands);
        });
  }

  /** Outputs take the names that they have outside, and other gates a prefix. */
  private List<Node> inlined(Builder target, String prefix, List<Node> operands, List<Node> taps) {
    Map<Node, Node> copies = connectedTo(operands);
    List<Node> results = outputBits();
    for (Node node : nodes) {
      int output = results.indexOf(node);
      String copy = output < 0 ? prefix + "_" + node.name() : taps.get(output).name();
      copies.put(node, target.gate(copy, node.gate(), images(node.inputs(), copies)));
    }
    return images(results, copies);
  }

  /** Builds a circuit with the same ports; {@code copy} gets each node and its new inputs. */
  Circuit rebuilt(Builder target, BiFunction<Node, List<Node>, Node> copy) {
    Map<Node, Node> copies = new HashMap<>();
    inputs.forEach(target::input);
    for (Node node : nodes) {
      target.section(node.section());
      copies.put(node, copy.apply(node, images(node.inputs(), copies)));
    }
    outputs.forEach(port -> target.output(port.name, images(port.bits, copies)));
    return target.build(name, comment);
  }

  /** An input or a constant is its own image. */
  static List<Node> images(List<Node> originals, Map<Node, Node> copies) {
    return originals.stream().map(node -> copies.getOrDefault(node, node)).toList();
  }

  private static Circuit pruned(
      String name, String comment, List<Port> inputs, List<Port> outputs, List<Node> nodes) {
    Set<Node> used = new HashSet<>();
    outputs.forEach(port -> used.addAll(port.bits));
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (used.contains(nodes.get(i))) {
        used.addAll(nodes.get(i).inputs());
      }
    }
    nodes.stream()
        .filter(node -> node.gate() instanceof Gate.Tap && used.contains(node.inputs().get(0)))
        .forEach(used::add);
    return new Circuit(
        name,
        comment,
        List.copyOf(inputs),
        List.copyOf(outputs),
        nodes.stream().filter(used::contains).toList());
  }

  /** Collects ports and nodes in the order in which they are printed. */
  public static final class Builder {
    private final List<Port> inputs = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();
    private String section = "";

    public List<Node> input(String port, int width) {
      String stem = port.replaceAll("_i$", "");
      List<Node> bits =
          IntStream.range(0, width)
              .mapToObj(
                  i ->
                      new Node(
                          width == 1 ? stem : stem + "_" + i, "", 0, new Gate.Input(), List.of()))
              .toList();
      input(new Port(port, bits));
      return bits;
    }

    void input(Port port) {
      inputs.add(port);
    }

    /** Starts a paragraph under a comment. */
    public void section(String comment) {
      section = comment;
    }

    public Node gate(String name, Gate gate, List<Node> operands) {
      return add(new Node(name, section, 0, gate, operands));
    }

    /** A node of a pipeline, with the name and the paragraph of another. */
    Node copy(Node original, int stage, Gate gate, List<Node> operands) {
      return add(new Node(original.name(), original.section(), stage, gate, operands));
    }

    private Node add(Node node) {
      nodes.add(node);
      return node;
    }

    /**
     * Gives the bits of each output port. {@code names} says what to call each port's signal here.
     */
    public List<List<Node>> instance(
        String name, Circuit module, List<Node> operands, String... names) {
      List<Node> instance = List.of(gate(name, new Gate.Instance(module), operands));
      List<List<Node>> ports = new ArrayList<>();
      int index = 0;
      for (Port port : module.outputs) {
        List<Node> taps = new ArrayList<>();
        for (int i = 0; i < port.bits.size(); i++) {
          taps.add(
              gate(
                  names[ports.size()] + (port.bits.size() == 1 ? "" : "_" + i),
                  new Gate.Tap(index++),
                  instance));
        }
        ports.add(taps);
      }
      return ports;
    }

    public void output(String port, List<Node> bits) {
      outputs.add(new Port(port, List.copyOf(bits)));
    }

    /** Leaves out the nodes that no output needs. */
    public Circuit build(String name, String comment) {
      return pruned(name, comment, inputs, outputs, nodes);
    }
  }
}
