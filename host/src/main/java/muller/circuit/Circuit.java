package muller.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** An immutable netlist. Each node comes after its inputs, and some output depends on it. */
public record Circuit(String name, List<Port> inputs, List<Port> outputs, List<Node> nodes) {
  /** A port's bits, the lowest first. */
  public record Port(String name, List<Node> bits) {}

  public List<Node> output(String port) {
    return outputs.stream().filter(each -> each.name.equals(port)).findAny().orElseThrow().bits;
  }

  /** The gates on the longest path between registers or ports. */
  public int depth() {
    return flattened().nodes.stream().mapToInt(Node::level).max().orElse(0);
  }

  /** What is left when every other output is open. */
  public Circuit keeping(String... ports) {
    List<Port> kept = outputs.stream().filter(port -> List.of(ports).contains(port.name)).toList();
    return pruned(name, inputs, kept, nodes);
  }

  /** The same function with every instance replaced by its module's gates. */
  public Circuit flattened() {
    if (nodes.stream().noneMatch(node -> node.gate() instanceof Gate.Instance)) {
      return this;
    }
    Builder flat = new Builder();
    Map<Node, List<Node>> instanceOutputs = new HashMap<>();
    return rebuilt(
        flat,
        (node, operands) -> {
          if (node.gate() instanceof Gate.Instance instance) {
            instanceOutputs.put(node, instance.module().inlined(flat, node.name(), operands));
            return node;
          }
          return node.gate() instanceof Gate.Tap tap
              ? Objects.requireNonNull(instanceOutputs.get(operands.get(0))).get(tap.index())
              : flat.gate(node.name(), node.gate(), operands);
        });
  }

  private List<Node> inlined(Builder target, String prefix, List<Node> operands) {
    Map<Node, Node> copies = new HashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      copies.put(inputs.get(0).bits.get(i), operands.get(i));
    }
    for (Node node : nodes) {
      copies.put(
          node,
          target.gate(prefix + "_" + node.name(), node.gate(), images(node.inputs(), copies)));
    }
    return images(outputs.get(0).bits, copies);
  }

  /** Builds a circuit with the same ports; {@code copy} gets each node and its new inputs. */
  Circuit rebuilt(Builder target, BiFunction<Node, List<Node>, Node> copy) {
    Map<Node, Node> copies = new HashMap<>();
    for (Port port : inputs) {
      target.inputs.add(port);
      port.bits.forEach(bit -> copies.put(bit, bit));
    }
    for (Node node : nodes) {
      target.section(node.section());
      copies.put(node, copy.apply(node, images(node.inputs(), copies)));
    }
    outputs.forEach(port -> target.output(port.name, images(port.bits, copies)));
    return target.build(name);
  }

  private static List<Node> images(List<Node> originals, Map<Node, Node> copies) {
    return List.copyOf(originals.stream().map(copies::get).toList());
  }

  private static Circuit pruned(
      String name, List<Port> inputs, List<Port> outputs, List<Node> nodes) {
    Set<Node> used = new HashSet<>();
    outputs.forEach(port -> used.addAll(port.bits));
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (used.contains(nodes.get(i))) {
        used.addAll(nodes.get(i).inputs());
      }
    }
    return new Circuit(
        name,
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
              .mapToObj(i -> new Node(stem + "_" + i, "", new Gate.Input(), List.of()))
              .toList();
      inputs.add(new Port(port, bits));
      return bits;
    }

    /** Starts a paragraph under a comment. */
    public void section(String comment) {
      section = comment;
    }

    public Node gate(String name, Gate gate, List<Node> operands) {
      Node node = new Node(name, section, gate, operands);
      nodes.add(node);
      return node;
    }

    public List<Node> instance(String name, Circuit module, List<Node> operands) {
      List<Node> instance = List.of(gate(name, new Gate.Instance(module), operands));
      return IntStream.range(0, module.outputs.get(0).bits.size())
          .mapToObj(i -> gate(name, new Gate.Tap(i), instance))
          .toList();
    }

    /** Adds an output port, or replaces the one of this name. */
    public void output(String port, List<Node> bits) {
      outputs.removeIf(each -> each.name.equals(port));
      outputs.add(new Port(port, List.copyOf(bits)));
    }

    /** Leaves out the nodes that no output needs. */
    public Circuit build(String name) {
      return pruned(name, inputs, outputs, nodes);
    }
  }
}
