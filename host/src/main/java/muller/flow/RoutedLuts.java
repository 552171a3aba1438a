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
import java.util.function.IntPredicate;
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
  /** A net that the word does not decide. */
  private static final int UNKNOWN = -1;

  private static final Map<String, Integer> WHILE_STREAMING =
      Map.of("u_runner.offered_q", ONE, "u_runner.skipping_q", ZERO, "u_reset.over_q", ONE);

  private final RoutedDesign design;
  private final int n;

  /** Yosys knows every name of a net, and nextpnr keeps one of them. */
  private final Map<String, JsonNode> wires = new HashMap<>();

  private final Map<JsonNode, List<String>> names = new HashMap<>();
  private final Map<Integer, Gates.Lut> drivers = new HashMap<>();
  private final Map<Integer, Integer> registers = new HashMap<>();
  private final Map<Integer, Integer> resolved =
      new HashMap<>(Map.of(Gates.ZERO, ZERO, Gates.ONE, ONE));
  private final List<LutNetwork.Cell> cells = new ArrayList<>();

  private RoutedLuts(JsonNode synthesised, RoutedDesign design, Gates gates, int n) {
    this.design = design;
    this.n = n;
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
    gates.luts().forEach(lut -> drivers.put(lut.output(), lut));
    gates.flops().forEach(flop -> registers.put(flop.output(), flop.data()));
  }

  /** Empty if the outputs depend on more than that, as on a block RAM or on an earlier word. */
  static Optional<LutNetwork> of(
      JsonNode synthesised, RoutedDesign design, Gates gates, Layout layout) {
    return new RoutedLuts(synthesised, design, gates, layout.n()).network(layout.k());
  }

  private Optional<LutNetwork> network(int k) {
    WHILE_STREAMING.forEach(
        (wire, value) -> net(wire, 0).ifPresent(net -> resolved.putIfAbsent(net, value)));
    for (int j = 0; j < n; j++) {
      int input = LutNetwork.FIRST_INPUT + j;
      net("u_runner.received_o", j).ifPresent(net -> resolved.putIfAbsent(net, input));
    }
    // The register holds {codeword, message, uncorrectable, corrected}.
    int flags = LutNetwork.FLAGS;
    List<Integer> outputs =
        Stream.of(
                IntStream.range(0, flags),
                IntStream.range(flags + k, flags + k + n),
                IntStream.range(flags, flags + k))
            .flatMap(IntStream::boxed)
            .map(bit -> net("u_runner.answer_o", bit).map(this::resolve).orElse(UNKNOWN))
            .toList();
    return outputs.contains(UNKNOWN)
        ? Optional.empty()
        : Optional.of(new LutNetwork(n, cells, outputs));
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

  private int resolve(int net) {
    // A loop leads back to a net that is still unknown.
    Integer known = resolved.putIfAbsent(net, UNKNOWN);
    if (known != null) {
      return known;
    }
    Integer data = registers.get(net);
    Gates.Lut driver = drivers.get(net);
    int result = data != null ? resolve(data) : driver != null ? resolve(driver) : UNKNOWN;
    resolved.put(net, result);
    return result;
  }

  private int resolve(Gates.Lut lut) {
    List<Integer> pins = new ArrayList<>();
    lut.inputs().forEach(input -> pins.add(resolve(input.net())));
    int high = IntStream.range(0, pins.size()).map(i -> pins.get(i) == ONE ? 1 << i : 0).sum();
    int fixed =
        high | IntStream.range(0, pins.size()).map(i -> pins.get(i) == ZERO ? 1 << i : 0).sum();
    IntPredicate value = index -> Gates.bit(lut.table(), (index & ~fixed) | high);
    List<Integer> deciding =
        IntStream.range(0, pins.size())
            .filter(
                i ->
                    IntStream.range(0, 1 << pins.size())
                        .anyMatch(index -> value.test(index) != value.test(index ^ (1 << i))))
            .mapToObj(pins::get)
            .toList();
    if (deciding.isEmpty()) {
      return value.test(0) ? ONE : ZERO;
    }
    if (deciding.contains(UNKNOWN) || (pins.contains(UNKNOWN) && !lut.cell().isEmpty())) {
      return UNKNOWN;
    }
    if (lut.cell().isEmpty() && deciding.size() == 1 && !value.test(0)) {
      return deciding.get(0);
    }
    pins.replaceAll(pin -> pin == UNKNOWN ? ZERO : pin);
    cells.add(new LutNetwork.Cell(lut.cell(), "", LutNetwork.NO_LANE, pins, lut.table()));
    return LutNetwork.FIRST_INPUT + n + cells.size() - 1;
  }
}
