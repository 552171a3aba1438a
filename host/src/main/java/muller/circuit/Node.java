package muller.circuit;

import java.util.List;

/** A gate and the signal that it drives. Nodes are immutable, and equal only to themselves. */
public final class Node {
  private final String name;
  private final String section;
  private final Gate gate;
  private final List<Node> inputs;
  private final int level;

  Node(String name, String section, Gate gate, List<Node> inputs) {
    this.name = name;
    this.section = section;
    this.gate = gate;
    this.inputs = List.copyOf(inputs);
    this.level =
        gate instanceof Gate.Input || gate instanceof Gate.Register
            ? 0
            : 1 + inputs.stream().mapToInt(Node::level).max().orElse(0);
  }

  /** The signal's name, which the Verilog writer makes unique. */
  public String name() {
    return name;
  }

  /** The comment that heads this node's paragraph of Verilog. */
  String section() {
    return section;
  }

  public Gate gate() {
    return gate;
  }

  public List<Node> inputs() {
    return inputs;
  }

  /** The gates on the longest path from an input or a register, this one included. */
  public int level() {
    return level;
  }
}
