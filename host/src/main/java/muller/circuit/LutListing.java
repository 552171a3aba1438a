package muller.circuit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists a decoder's LUTs under the names, and with the tables, that its Verilog gives them. */
public final class LutListing {
  /** {@link Gate.Mux}, with its first input as the highest pin. */
  private static final long MUX_TABLE = 0b1100_1010;

  private final List<LutNetwork.Cell> cells = new ArrayList<>();
  private final int cellPins;
  private final int inputs;
  private final ToIntFunction<String> laneOf;

  private LutListing(int cellPins, int inputs, ToIntFunction<String> laneOf) {
    this.cellPins = cellPins;
    this.inputs = inputs;
    this.laneOf = laneOf;
  }

  /** {@code laneOf} gets the path of the instances that hold a LUT. */
  public static LutNetwork of(Circuit decoder, int cellPins, ToIntFunction<String> laneOf) {
    List<Node> received = bitsOf(decoder.inputs(), "received_i");
    Map<Node, Integer> nets = new HashMap<>();
    decoder.inputBits().forEach(valid -> nets.put(valid, LutNetwork.ONE));
    received.forEach(bit -> nets.put(bit, LutNetwork.FIRST_INPUT + received.indexOf(bit)));
    LutListing listing = new LutListing(cellPins, received.size(), laneOf);
    listing.add(decoder, "", nets);
    List<Node> outputs =
        Stream.of("corrected_o", "uncorrectable_o", "codeword_o", "message_o")
            .flatMap(port -> bitsOf(decoder.outputs(), port).stream())
            .toList();
    return new LutNetwork(received.size(), List.copyOf(listing.cells), netsOf(outputs, nets));
  }

  private static List<Node> bitsOf(List<Circuit.Port> ports, String name) {
    return ports.stream().filter(port -> port.name().equals(name)).findFirst().orElseThrow().bits();
  }

  private static List<Integer> netsOf(List<Node> nodes, Map<Node, Integer> nets) {
    return nodes.stream()
        .map(node -> node == Node.ZERO ? LutNetwork.ZERO : requireNonNull(nets.get(node)))
        .toList();
  }

  private void add(Circuit module, String path, Map<Node, Integer> nets) {
    Signals signals = new Signals(module);
    Map<Node, List<Integer>> instanceOutputs = new HashMap<>();
    for (Node node : module.nodes()) {
      if (node.gate() instanceof Gate.Tap tap) {
        nets.put(node, requireNonNull(instanceOutputs.get(node.inputs().get(0))).get(tap.index()));
        continue;
      }
      List<Integer> operands = netsOf(node.inputs(), nets);
      if (node.gate() instanceof Gate.Instance instance) {
        Map<Node, Integer> inner = new HashMap<>();
        List<Node> ports = instance.module().inputBits();
        IntStream.range(0, ports.size()).forEach(i -> inner.put(ports.get(i), operands.get(i)));
        add(instance.module(), path + signals.of(node) + ".", inner);
        instanceOutputs.put(node, netsOf(instance.module().outputBits(), inner));
      } else if (node.isRegister()) {
        nets.put(node, operands.get(0));
      } else {
        nets.put(node, LutNetwork.FIRST_INPUT + inputs + cells.size());
        cells.add(cell(node.gate(), path, signals.of(node), operands));
      }
    }
  }

  private LutNetwork.Cell cell(Gate gate, String path, String signal, List<Integer> operands) {
    int lane = laneOf.applyAsInt(path);
    List<Integer> pins = new ArrayList<>(operands);
    Collections.reverse(pins);
    if (gate instanceof Gate.Mux) {
      return new LutNetwork.Cell("", "", lane, pins, MUX_TABLE);
    }
    // As LutWriter connects them: the first operand is the highest pin, and spare ones are tied
    // off.
    pins.addAll(0, Collections.nCopies(cellPins - operands.size(), LutNetwork.ZERO));
    long formula = ((Gate.Lut) gate).formula().table();
    long table =
        IntStream.range(0, 1 << cellPins)
            .mapToLong(
                index ->
                    (formula >> (Integer.reverse(index) >>> (Integer.SIZE - cellPins)) & 1)
                        << index)
            .sum();
    return new LutNetwork.Cell(
        path + LutWriter.cellOf(signal), path + signal, lane, List.copyOf(pins), table);
  }
}
