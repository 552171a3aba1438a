package muller.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What a circuit's nodes are called in Verilog, and so in a waveform. */
final class Signals {
  private record Bit(Signal signal, int index) {}

  private final Map<Node, Bit> bits = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  Signals(Circuit circuit) {
    taken.add(circuit.name());
    circuit.inputs().forEach(port -> add(port.name(), port.bits()));
    List<Node> wires = new ArrayList<>();
    List<Node> registers = new ArrayList<>();
    for (Node node : circuit.nodes()) {
      if (node.gate() instanceof Gate.Instance) {
        add("u_" + node.name(), List.of(node));
      } else {
        (node.isRegister() ? registers : wires).add(node);
      }
    }
    Map<Node, Signal> vectors = Vectors.among(wires);
    for (Node wire : wires) {
      if (!bits.containsKey(wire)) {
        Signal signal = vectors.getOrDefault(wire, new Signal(wire.name(), List.of(wire)));
        add(signal.name(), signal.bits());
      }
    }
    addRegisters(registers);
  }

  /** A register takes the name and the index of the signal that it holds. */
  private void addRegisters(List<Node> registers) {
    record Holder(String signal, int stage) {}
    Map<Holder, List<Node>> holders = new LinkedHashMap<>();
    for (Node register : registers) {
      Node source = register;
      while (source.isRegister()) {
        source = source.inputs().get(0);
      }
      Bit held = bitOf(source);
      holders
          .computeIfAbsent(
              new Holder(held.signal.name(), register.stage()),
              absent -> new ArrayList<>(Collections.nCopies(held.signal.bits().size(), Node.ZERO)))
          .set(held.index, register);
    }
    holders.forEach(
        (holder, nodes) -> add(Signal.registerName(holder.signal, holder.stage), nodes));
  }

  private void add(String wanted, List<Node> nodes) {
    String name = wanted;
    for (int copy = 2; !taken.add(name); copy++) {
      name = wanted + "_v" + copy;
    }
    Signal signal = new Signal(name, nodes);
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) != Node.ZERO) {
        bits.put(nodes.get(i), new Bit(signal, i));
      }
    }
  }

  Signal signalOf(Node node) {
    return bitOf(node).signal;
  }

  /** The signals that these nodes belong to, each once. */
  List<Signal> signalsOf(List<Node> nodes) {
    Set<String> seen = new HashSet<>();
    return nodes.stream()
        .filter(node -> node != Node.ZERO)
        .map(this::signalOf)
        .filter(signal -> seen.add(signal.name()))
        .toList();
  }

  private Bit bitOf(Node node) {
    return Objects.requireNonNull(bits.get(node), node.name());
  }

  String of(Node node) {
    return node == Node.ZERO ? "1'b0" : signalOf(node).bit(bitOf(node).index);
  }

  /** Cuts some bits, the lowest first, into runs of neighbours in one signal, or of zeros. */
  List<List<Node>> runsOf(List<Node> nodes) {
    List<List<Node>> runs = new ArrayList<>();
    for (int first = 0; first < nodes.size(); ) {
      int end = first + 1;
      while (end < nodes.size() && follows(nodes.get(end - 1), nodes.get(end))) {
        end++;
      }
      runs.add(nodes.subList(first, end));
      first = end;
    }
    return runs;
  }

  String sliceOf(List<Node> run) {
    Bit low = bitOf(run.get(0));
    return low.signal.slice(low.index + run.size() - 1, low.index);
  }

  private boolean follows(Node low, Node high) {
    if (low == Node.ZERO || high == Node.ZERO) {
      return low == high;
    }
    return signalOf(low).name().equals(signalOf(high).name())
        && bitOf(high).index == bitOf(low).index + 1;
  }
}
