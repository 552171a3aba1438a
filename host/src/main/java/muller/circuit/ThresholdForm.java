package muller.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The circuits of the paper's section IV-B: check-sums as threshold gates, in depth two. */
public final class ThresholdForm {
  private ThresholdForm() {}

  public static Circuit of(Circuit circuit) {
    Circuit.Builder builder = new Circuit.Builder();
    return circuit
        .flattened()
        .rebuilt(
            builder,
            (node, operands) ->
                node.gate() instanceof Gate.Parity
                    ? parityGenerator(builder, node.name(), operands)
                    : builder.gate(node.name(), node.gate(), operands));
  }

  /** Minnick's: N gates count the pairs among 2N bits, and one more asks if a bit is left over. */
  private static Node parityGenerator(Circuit.Builder builder, String name, List<Node> bits) {
    List<Node> operands = new ArrayList<>(bits);
    List<Integer> weights = new ArrayList<>(Collections.nCopies(bits.size(), 1));
    for (int count = 2; count <= bits.size(); count += 2) {
      operands.add(builder.gate(name, new Gate.AtLeast(count), bits));
      weights.add(-2);
    }
    return builder.gate(name, new Gate.Threshold(List.copyOf(weights), 1), operands);
  }
}
