package muller.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Cuts a combinational circuit into stages of equal depth, each ending in registers.
 *
 * <p>An instance that lies within one stage stays as it is. One that a cut runs through becomes an
 * instance of a pipelined form of its module, which holds the registers of its own signals.
 */
public final class Pipeline {
  /** A signal of the combinational circuit, as a stage sees it. */
  private record Timed(Node signal, int stage) {}

  /** What tells the pipelined forms of modules apart. */
  private record Cut(String module, List<Integer> stages, boolean delaysInputs) {}

  /** A pipelined module, and for each of its input bits the combinational module's pin. */
  private record Form(Circuit module, List<Timed> pins) {}

  private final Circuit.Builder builder = new Circuit.Builder();
  private final Map<Timed, Node> copies = new HashMap<>();
  private final Circuit circuit;
  private final Schedule schedule;
  private final Map<Cut, Form> forms;

  /**
   * Whether inputs pass through this module's own registers to its later stages. If others read
   * them too, that would repeat registers, so each stage gets them through a port of its own.
   */
  private final boolean delaysInputs;

  private Pipeline(Schedule schedule, boolean delaysInputs, Map<Cut, Form> forms) {
    this.circuit = schedule.circuit();
    this.schedule = schedule;
    this.delaysInputs = delaysInputs;
    this.forms = forms;
  }

  /** The circuit with exactly so many cycles of latency, and with valid_i and valid_o. */
  public static Circuit of(Circuit combinational, int stages) {
    return new Pipeline(Schedule.of(combinational, stages), true, new HashMap<>()).asTop(stages);
  }

  private Circuit asTop(int stages) {
    Node valid = builder.input("valid_i", 1).get(0);
    for (int stage = 1; stage <= stages; stage++) {
      valid = register(valid, stage, true);
    }
    builder.output("valid_o", List.of(valid));
    circuit.inputs().forEach(builder::input);
    copyNodes(1);
    for (Circuit.Port port : circuit.outputs()) {
      builder.output(port.name(), port.bits().stream().map(bit -> at(bit, stages + 1)).toList());
    }
    return builder.build(circuit.name(), circuit.comment());
  }

  private Form asPart(String name) {
    int first = schedule.firstStage();
    copyNodes(first);
    Map<Integer, List<String>> ports = new TreeMap<>();
    addOutputs(ports);
    List<Timed> pins = new ArrayList<>();
    for (int stage = first; stage <= (delaysInputs ? first : schedule.lastStage()); stage++) {
      ports.computeIfAbsent(stage, absent -> new ArrayList<>()).addAll(0, addInputs(stage, pins));
    }
    StringBuilder comment = new StringBuilder(circuit.comment() + "\nPipelined, with these ports:");
    ports.values().removeIf(List::isEmpty);
    ports.forEach(
        (stage, names) ->
            comment.append("\n  in stage " + stage + ": " + String.join(", ", names)));
    return new Form(builder.build(name, comment.toString().strip()), pins);
  }

  /** Also lists each port under the stages that it belongs to. */
  private void addOutputs(Map<Integer, List<String>> portsByStage) {
    int output = 0;
    for (Circuit.Port port : circuit.outputs()) {
      List<Node> bits = new ArrayList<>();
      Set<Integer> stages = new HashSet<>();
      for (Node bit : port.bits()) {
        int stage = schedule.exitStage(output++);
        bits.add(at(bit, stage));
        stages.add(stage);
      }
      builder.output(port.name(), bits);
      for (int stage : stages) {
        portsByStage
            .computeIfAbsent(stage, absent -> new ArrayList<>())
            .add((stages.size() > 1 ? "part of " : "") + port.name());
      }
    }
  }

  /** Adds ports with the bits that a stage reads, lists these in pins, and returns the names. */
  private List<String> addInputs(int stage, List<Timed> pins) {
    List<String> names = new ArrayList<>();
    for (Circuit.Port port : circuit.inputs()) {
      List<Timed> timed = port.bits().stream().map(pin -> new Timed(pin, stage)).toList();
      if (timed.stream().anyMatch(copies::containsKey)) {
        String name =
            stage == schedule.firstStage()
                ? port.name()
                : Signal.registerName(port.name(), stage - 1) + "_i";
        builder.input(
            new Circuit.Port(
                name, timed.stream().map(pin -> copies.getOrDefault(pin, Node.ZERO)).toList()));
        timed.forEach(pin -> pins.add(copies.containsKey(pin) ? pin : new Timed(Node.ZERO, stage)));
        names.add(name);
      }
    }
    return names;
  }

  private void copyNodes(int firstStage) {
    if (delaysInputs) {
      circuit.inputBits().forEach(pin -> copies.put(new Timed(pin, firstStage), pin));
    }
    for (Node node : circuit.nodes()) {
      int stage = schedule.stageOf(node);
      copies.put(new Timed(node, stage), copyOf(node, stage));
    }
  }

  private Node copyOf(Node node, int stage) {
    if (node.gate() instanceof Gate.Tap) {
      // An output is written with its instance, whichever stage it belongs to.
      Node instance = node.inputs().get(0);
      int first = schedule.stageOf(instance);
      return builder.copy(node, first, node.gate(), List.of(at(instance, first)));
    }
    if (node.gate() instanceof Gate.Instance instance
        && schedule.inside(node).lastStage() > stage) {
      Form form = formOf(node, instance.module());
      Map<Node, Node> operandAt = instance.module().connectedTo(node.inputs());
      List<Node> operands =
          form.pins.stream()
              .map(pin -> at(operandAt.getOrDefault(pin.signal, Node.ZERO), pin.stage))
              .toList();
      return builder.copy(node, stage, new Gate.Instance(form.module), operands);
    }
    return builder.copy(
        node, stage, node.gate(), node.inputs().stream().map(input -> at(input, stage)).toList());
  }

  private Form formOf(Node instance, Circuit module) {
    Schedule inner = schedule.inside(instance);
    Cut cut = new Cut(module.name(), inner.stages(), delaysInputs && hasPinsToItself(instance));
    Form form = forms.get(cut);
    if (form == null) {
      long others = forms.keySet().stream().filter(key -> key.module.equals(cut.module)).count();
      String name = module.name() + "_pipelined" + (others == 0 ? "" : "_" + (others + 1));
      form = new Pipeline(inner, cut.delaysInputs, forms).asPart(name);
      forms.put(cut, form);
    }
    return form;
  }

  /** As a lane has: it reads only inputs of this module, and nothing else reads those. */
  private boolean hasPinsToItself(Node instance) {
    return instance.inputs().stream().allMatch(operand -> operand.gate() instanceof Gate.Input)
        && Stream.concat(
                circuit.outputBits().stream(),
                circuit.nodes().stream()
                    .filter(node -> node != instance)
                    .flatMap(node -> node.inputs().stream()))
            .noneMatch(Set.copyOf(instance.inputs())::contains);
  }

  /** A signal as a stage sees it. Its registers, or its port, are made when first asked for. */
  private Node at(Node signal, int stage) {
    Timed timed = new Timed(signal, stage);
    Node copy = signal == Node.ZERO ? signal : copies.get(timed);
    if (copy == null) {
      copy =
          signal.gate() instanceof Gate.Input && !delaysInputs
              ? new Node(signal.name(), "", stage, signal.gate(), List.of())
              : register(at(signal, stage - 1), stage - 1, false);
      copies.put(timed, copy);
    }
    return copy;
  }

  private Node register(Node signal, int stage, boolean reset) {
    return builder.copy(signal, stage, new Gate.Register(reset), List.of(signal));
  }
}
