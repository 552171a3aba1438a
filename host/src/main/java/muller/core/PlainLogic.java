package muller.core;

import java.util.List;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.Node;

/** One gate for each function call, as the paper counts them. Mapping is the synthesiser's job. */
record PlainLogic(Circuit.Builder builder) implements Logic {
  @Override
  public void section(String comment) {
    builder.section(comment);
  }

  @Override
  public Node parity(String name, List<Node> bits) {
    return bits.size() == 1 ? bits.get(0) : builder.gate(name, new Gate.Parity(), bits);
  }

  @Override
  public Node xor(String name, Node a, Node b) {
    return builder.gate(name, new Gate.Xor(), List.of(a, b));
  }

  @Override
  public Node andNot(String name, Node a, Node b) {
    return builder.gate(name, new Gate.AndNot(), List.of(a, b));
  }

  @Override
  public Node atLeast(String name, int count, List<Node> votes) {
    return builder.gate(name, new Gate.AtLeast(count), votes);
  }
}
