package muller.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cuts a combinational circuit into stages of equal depth, each ending in registers. */
public final class Pipeline {
  private final Circuit.Builder builder = new Circuit.Builder();
  private final int depth;
  private final int stages;

  /** For each signal, itself and then its copies one, two, ... clocks later. */
  private final Map<Node, List<Node>> delayed = new HashMap<>();

  private Pipeline(int depth, int stages) {
    this.depth = depth;
    this.stages = stages;
  }

  /** The circuit with exactly so many clocks of latency, and with valid_i and valid_o. */
  public static Circuit of(Circuit combinational, int stages) {
    Circuit flat = combinational.flattened();
    return new Pipeline(flat.depth(), stages).cut(flat);
  }

  private Circuit cut(Circuit flat) {
    Node valid = builder.input("valid_i", 1).get(0);
    Circuit inner =
        flat.rebuilt(
            builder,
            (node, operands) ->
                builder.gate(
                    node.name(), node.gate(), inStage(stageOf(node), node.inputs(), operands)));
    builder.section("The output registers. Only the valid bit is reset.");
    for (int clock = 1; clock <= stages; clock++) {
      valid = builder.gate(registerName("valid", clock), new Gate.Register(true), List.of(valid));
    }
    builder.output("valid_o", List.of(valid));
    for (Circuit.Port port : inner.outputs()) {
      builder.output(port.name(), inStage(stages, flat.output(port.name()), port.bits()));
    }
    return builder.build(flat.name());
  }

  /**
   * Where levels do not divide evenly the first stage is the shorter: it shares the input's path.
   */
  private int stageOf(Node original) {
    return Math.max(0, (original.level() * stages - 1) / depth);
  }

  private List<Node> inStage(int stage, List<Node> originals, List<Node> copies) {
    return IntStream.range(0, copies.size())
        .mapToObj(i -> delay(copies.get(i), stage - stageOf(originals.get(i))))
        .toList();
  }

  private Node delay(Node signal, int clocks) {
    List<Node> chain = delayed.computeIfAbsent(signal, first -> new ArrayList<>(List.of(first)));
    while (chain.size() <= clocks) {
      String name = registerName(signal.name(), chain.size());
      chain.add(builder.gate(name, new Gate.Register(false), List.of(chain.get(chain.size() - 1))));
    }
    return chain.get(clocks);
  }

  private static String registerName(String signal, int clocks) {
    return signal + (clocks == 1 ? "_q" : "_q" + clocks);
  }
}
