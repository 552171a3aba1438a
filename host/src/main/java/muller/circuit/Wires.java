package muller.circuit;

import static java.util.Objects.requireNonNull;
import static muller.circuit.VerilogText.concatenation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Declares each of a module's signals where it first appears, and says how to refer to it.
 *
 * <p>Icarus Verilog evaluates every select of a vector again whenever any of its bits changes. So
 * gates drive and read single wires, odd_bit3 for odd[3], and the vector is gathered from those.
 * Ports and registers are split into such wires once.
 */
final class Wires {
  private final Signals signals;
  private final VerilogText text;
  private final Set<String> declared = new HashSet<>();
  private final Set<Node> read = new HashSet<>();
  private final Set<Node> readAlone = new HashSet<>();

  /** The vectors that are driven as such, and not through single wires. */
  private final Set<String> whole = new HashSet<>();

  private final Map<String, Signal> ungathered = new LinkedHashMap<>();

  Wires(Circuit circuit, Signals signals, VerilogText text) {
    this.signals = signals;
    this.text = text;
    Map<Node, List<Node>> taps = circuit.taps();
    circuit.inputs().forEach(port -> whole.add(port.name()));
    read.addAll(circuit.outputBits());
    for (Node node : circuit.nodes()) {
      read.addAll(node.inputs());
      if (node.gate() instanceof Gate.Instance instance) {
        instance.module().inputsFrom(node.inputs()).values().forEach(this::readAsRuns);
        instance.module().outputsTo(requireNonNull(taps.get(node))).values().stream()
            .filter(this::isVector)
            .forEach(port -> whole.add(signals.signalOf(port.get(0)).name()));
      } else if (node.isRegister() || node.gate() instanceof Gate.MaskedParity) {
        whole.add(signals.signalOf(node).name());
      } else if (VoteFunctions.isCall(node.gate(), node.inputs().size())) {
        readAsRuns(node.inputs());
      } else {
        readAlone.addAll(node.inputs());
      }
    }
    read.remove(Node.ZERO);
    readAlone.remove(Node.ZERO);
  }

  private void readAsRuns(List<Node> bits) {
    signals.runsOf(bits).stream().filter(run -> run.size() == 1).forEach(readAlone::addAll);
  }

  /** odd_bit3 for odd[3]. */
  static String nameOf(String bit) {
    return bit.replace("[", "_bit").replace("]", "");
  }

  private boolean isVector(List<Node> bits) {
    return bits.size() > 1 && signals.signalOf(bits.get(0)).span().equals(bits);
  }

  private boolean isGathered(Signal signal) {
    return signal.isVector() && !whole.contains(signal.name());
  }

  /** One bit, as its readers see it. */
  String of(Node node) {
    String bit = signals.of(node);
    return node != Node.ZERO && (readAlone.contains(node) || isGathered(signals.signalOf(node)))
        ? nameOf(bit.replace("_i[", "["))
        : bit;
  }

  /** Some bits, the lowest first, as one expression. It may first declare a vector for them. */
  String of(List<Node> nodes) {
    Deque<String> parts = new ArrayDeque<>();
    for (List<Node> run : signals.runsOf(nodes)) {
      Node low = run.get(0);
      if (low == Node.ZERO) {
        parts.addFirst(run.size() + "'b0");
      } else if (run.size() == 1 || (isGathered(signals.signalOf(low)) && !isVector(run))) {
        run.forEach(bit -> parts.addFirst(of(bit)));
      } else {
        gather(signals.signalOf(low));
        parts.addFirst(signals.sliceOf(run));
      }
    }
    return concatenation(List.copyOf(parts));
  }

  /** What an instance's output port drives. */
  String drivenBy(List<Node> taps) {
    return isVector(taps) ? signals.sliceOf(taps) : singly(taps);
  }

  private String singly(List<Node> bits) {
    Deque<String> parts = new ArrayDeque<>();
    bits.forEach(bit -> parts.addFirst(of(bit)));
    return concatenation(List.copyOf(parts));
  }

  /** Single bits share a line, so all must be wires, or all registers. */
  void declare(List<Signal> some) {
    List<Signal> fresh = some.stream().filter(each -> !declared.contains(each.name())).toList();
    List<Signal> scalars = fresh.stream().filter(each -> !each.isVector()).toList();
    if (!scalars.isEmpty()) {
      text.statement(
          "%s %s;",
          kindOf(scalars.get(0)), String.join(", ", scalars.stream().map(Signal::name).toList()));
    }
    for (Signal signal : fresh) {
      if (isGathered(signal)) {
        List<String> bits =
            signal.bits().stream().filter(bit -> bit != Node.ZERO).map(this::of).toList();
        text.statement("wire %s;", String.join(", ", bits));
        declared.add(signal.name());
        ungathered.put(signal.name(), signal);
        continue;
      }
      if (signal.isVector()) {
        text.statement("%s %s%s;", kindOf(signal), signal.range(), signal.name());
      }
      note(signal);
    }
  }

  private static String kindOf(Signal signal) {
    return signal.bits().get(signal.low()).isRegister() ? "reg" : "wire";
  }

  /** For a signal that the port list or its own equation declares. */
  void note(Signal signal) {
    declared.add(signal.name());
    if (signal.isVector()) {
      Map<String, String> split = new LinkedHashMap<>();
      signal.bits().stream()
          .filter(readAlone::contains)
          .forEach(bit -> split.put(of(bit), signals.of(bit)));
      text.wires(split);
    }
    // Linters pass over what is called unused, and synthesis removes it.
    signal
        .bitsThat(bit -> !read.contains(bit))
        .ifPresent(bits -> text.statement("wire unused_%s = |%s;", signal.name(), bits));
  }

  private void gather(Signal vector) {
    if (ungathered.remove(vector.name()) != null) {
      text.statement("wire %s%s = %s;", vector.range(), vector.name(), singly(vector.span()));
    }
  }

  /** The vectors that no logic reads. */
  void gatherTheRest() {
    if (!ungathered.isEmpty()) {
      text.paragraph();
      text.comment("  ", "For waveforms only.");
      text.statement("/* verilator lint_off UNUSED */");
      List.copyOf(ungathered.values()).forEach(this::gather);
      text.statement("/* verilator lint_on UNUSED */");
    }
  }
}
