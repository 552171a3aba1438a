package muller.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.Node;
import muller.code.Word;
import muller.model.Answer;

/** The value of every signal of a flat, combinational circuit, for one input word. */
final class Evaluation {
  private final Circuit circuit;
  private final Map<Node, Integer> values = new HashMap<>();

  Evaluation(Circuit circuit, Word input) {
    this.circuit = circuit;
    for (int j = 0; j < input.width(); j++) {
      values.put(circuit.inputs().get(0).bits().get(j), input.bit(j));
    }
    for (Node node : circuit.nodes()) {
      int[] in = node.inputs().stream().mapToInt(values::get).toArray();
      values.put(node, isSet(node.gate(), in) ? 1 : 0);
    }
  }

  private static boolean isSet(Gate gate, int[] in) {
    if (gate instanceof Gate.Lut lut) {
      return (lut.table() >> IntStream.range(0, in.length).map(i -> in[i] << i).sum()) % 2 == 1;
    }
    if (gate instanceof Gate.Threshold sum) {
      return IntStream.range(0, in.length).map(i -> in[i] * sum.weights().get(i)).sum()
          >= sum.threshold();
    }
    if (gate instanceof Gate.AtLeast vote) {
      return IntStream.of(in).sum() >= vote.count();
    }
    return gate instanceof Gate.AndNot ? in[0] > in[1] : IntStream.of(in).sum() % 2 == 1;
  }

  Word word(String port) {
    List<Node> bits = circuit.output(port);
    return Word.where(bits.size(), j -> values.get(bits.get(j)) == 1);
  }

  Answer answer() {
    return new Answer(
        word("codeword_o"),
        word("message_o"),
        word("corrected_o").bit(0) == 1,
        word("uncorrectable_o").bit(0) == 1);
  }
}
