package muller.core;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.Node;

/** Builds functions from four-input look-up tables, and never the same table twice. */
final class LutLogic implements Logic {
  static final int INPUTS = 4;

  /** A function of up to four bits. Those past the LUT's last input are 0. */
  interface Function {
    boolean of(int a, int b, int c, int d);
  }

  private record Key(int table, List<Node> inputs) {}

  private final Circuit.Builder builder;
  private final Style style;
  private final Map<Key, Node> built = new HashMap<>();

  LutLogic(Circuit.Builder builder, Style style) {
    this.builder = builder;
    this.style = style;
  }

  Style style() {
    return style;
  }

  Node lut(String name, Function function, Node... inputs) {
    return table(
        name, List.of(inputs), x -> function.of(x & 1, (x >> 1) & 1, (x >> 2) & 1, (x >> 3) & 1));
  }

  /** A function of how many inputs are set. */
  Node ofCount(String name, IntPredicate function, List<Node> inputs) {
    return table(name, inputs, index -> function.test(Integer.bitCount(index)));
  }

  /** Input i gives bit i of the function's argument. Late signals move to the fast, last pins. */
  Node table(String name, List<Node> inputs, IntPredicate function) {
    if (inputs.size() > INPUTS) {
      throw new IllegalArgumentException(name + " has " + inputs.size() + " inputs");
    }
    List<Node> pins = inputs.stream().distinct().sorted(comparingInt(Node::level)).toList();
    int table = 0;
    for (int row = 0; row < 1 << pins.size(); row++) {
      int argument = 0;
      for (int i = 0; i < inputs.size(); i++) {
        argument |= ((row >> pins.indexOf(inputs.get(i))) & 1) << i;
      }
      table |= (function.test(argument) ? 1 : 0) << row;
    }
    if (pins.size() == 1 && table == 0b10) {
      return pins.get(0);
    }
    return built.computeIfAbsent(
        new Key(table, pins), key -> builder.gate(name, new Gate.Lut(key.table()), pins));
  }

  /** A tree for an associative function, such as parity: the earliest signals go deepest. */
  Node tree(String name, IntPredicate ofCount, List<Node> bits) {
    List<Node> open = new ArrayList<>(bits);
    for (int part = 0; open.size() > INPUTS; part++) {
      open.sort(comparingInt(Node::level));
      List<Node> group = open.subList(0, Math.min(INPUTS, open.size() - INPUTS + 1));
      Node merged = ofCount(name + "_p" + part, ofCount, List.copyOf(group));
      group.clear();
      open.add(merged);
    }
    return ofCount(name, ofCount, open);
  }

  @Override
  public void section(String comment) {
    builder.section(comment);
  }

  @Override
  public Node parity(String name, List<Node> bits) {
    return tree(name, ones -> ones % 2 == 1, bits);
  }

  @Override
  public Node xor(String name, Node a, Node b) {
    return parity(name, List.of(a, b));
  }

  @Override
  public Node andNot(String name, Node a, Node b) {
    return lut(name, (x, y, c, d) -> x > y, a, b);
  }

  @Override
  public Node atLeast(String name, int count, List<Node> votes) {
    return count == 1
        ? tree(name, ones -> ones > 0, votes)
        : Tally.of(this, name, count, votes).reached(name);
  }

  @Override
  public Node corrected(int position, Node received, List<Node> oddFlats) {
    return PositionVote.corrected(this, style == Style.FAST, position, received, oddFlats);
  }
}
