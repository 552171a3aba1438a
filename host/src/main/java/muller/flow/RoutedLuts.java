package muller.flow;

import static muller.circuit.LutNetwork.ONE;
import static muller.circuit.LutNetwork.ZERO;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.circuit.LutNetwork;
import muller.code.Layout;
import muller.gates.Gates;
import muller.gates.RoutedDesign;

/**
 * Finds the decoder in a routed design: all that lies between the two registers of core_runner.v,
 * while words stream through with no reset.
 */
final class RoutedLuts {
  private static final Map<String, Integer> WHILE_STREAMING =
      Map.of("u_runner.offered_q", ONE, "u_runner.skipping_q", ZERO, "u_reset.over_q", ONE);

  private final RoutedDesign design;

  /** Yosys knows every name of a net, and nextpnr keeps one of them. */
  private final Map<String, JsonNode> wires = new HashMap<>();

  private final Map<JsonNode, List<String>> names = new HashMap<>();

  private RoutedLuts(JsonNode synthesised, RoutedDesign design) {
    this.design = design;
    for (Map.Entry<String, JsonNode> wire : synthesised.at("/modules/top/netnames").properties()) {
      String name = wire.getKey();
      JsonNode bits = wire.getValue().path("bits");
      int offset = wire.getValue().path("offset").asInt();
      for (int i = 0; i < bits.size(); i++) {
        int index = offset + (wire.getValue().path("upto").asInt() == 1 ? bits.size() - 1 - i : i);
        names
            .computeIfAbsent(bits.get(i), net -> new ArrayList<>())
            .add(bits.size() == 1 && offset == 0 ? name : name + "[" + index + "]");
      }
      wires.put(name, bits);
    }
  }

  /** Empty if the outputs depend on more than that, as on a block RAM or on an earlier word. */
  static Optional<LutNetwork> of(
      JsonNode synthesised, RoutedDesign design, Gates gates, Layout layout) {
    return new RoutedLuts(synthesised, design).network(gates, layout.n(), layout.k());
  }

  private Optional<LutNetwork> network(Gates gates, int n, int k) {
    DecoderCone cone = new DecoderCone(gates, n, net -> "");
    WHILE_STREAMING.forEach((wire, value) -> net(wire, 0).ifPresent(net -> cone.fix(net, value)));
    for (int j = 0; j < n; j++) {
      int input = LutNetwork.FIRST_INPUT + j;
      net("u_runner.received_o", j).ifPresent(net -> cone.fix(net, input));
    }
    // The register holds {codeword, message, uncorrectable, corrected}.
    int flags = LutNetwork.FLAGS;
    return cone.behind(
        Stream.of(
                IntStream.range(0, flags),
                IntStream.range(flags + k, flags + k + n),
                IntStream.range(flags, flags + k))
            .flatMap(IntStream::boxed)
            .map(bit -> net("u_runner.answer_o", bit).orElse(DecoderCone.UNKNOWN)));
  }

  /** Of the wire nearest the top whose name ends so: the user's decoder may have a like one. */
  private Optional<Integer> net(String wire, int bit) {
    return wires.entrySet().stream()
        .filter(named -> named.getKey().endsWith(wire))
        .min(Comparator.comparingInt(named -> named.getKey().length()))
        .map(named -> named.getValue().path(bit))
        .flatMap(
            net ->
                net.isTextual()
                    ? Optional.of(net.asText().equals("1") ? Gates.ONE : Gates.ZERO)
                    : design.netNamed(names.getOrDefault(net, List.of())));
  }
}
