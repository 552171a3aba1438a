package muller.flow;

import static muller.circuit.LutNetwork.ONE;
import static muller.circuit.LutNetwork.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.circuit.LutNetwork;
import muller.gates.Gates;

/** Collects the LUTs between a decoder's input and its outputs, with registers taken as wires. */
final class DecoderCone {
  /** A net that the word does not decide. */
  static final int UNKNOWN = -1;

  private final int n;
  private final IntFunction<String> signalOf;
  private final Map<Integer, Gates.Lut> drivers = new HashMap<>();
  private final Map<Integer, Integer> registers = new HashMap<>();
  private final Map<Integer, Integer> resolved =
      new HashMap<>(Map.of(Gates.ZERO, ZERO, Gates.ONE, ONE));
  private final List<LutNetwork.Cell> cells = new ArrayList<>();

  /** {@code signalOf} gives a net's name in the Verilog, or none. */
  DecoderCone(Gates gates, int n, IntFunction<String> signalOf) {
    this.n = n;
    this.signalOf = signalOf;
    gates.luts().forEach(lut -> drivers.put(lut.output(), lut));
    gates.flops().forEach(flop -> registers.put(flop.output(), flop.data()));
  }

  /** Takes a net of the gates as one of the network's constants or inputs. */
  void fix(int net, int inNetwork) {
    resolved.putIfAbsent(net, inNetwork);
  }

  /** Empty if the outputs depend on more than that, as on a block RAM or on an earlier word. */
  Optional<LutNetwork> behind(Stream<Integer> outputs) {
    List<Integer> nets = outputs.map(net -> net == UNKNOWN ? net : resolve(net)).toList();
    return nets.contains(UNKNOWN) ? Optional.empty() : Optional.of(new LutNetwork(n, cells, nets));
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
    cells.add(
        new LutNetwork.Cell(
            lut.cell(), signalOf.apply(lut.output()), LutNetwork.NO_LANE, pins, lut.table()));
    return LutNetwork.FIRST_INPUT + n + cells.size() - 1;
  }
}
