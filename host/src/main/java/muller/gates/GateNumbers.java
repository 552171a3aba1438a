package muller.gates;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Prints gates with their delays, as fpga/sim/timed_gates.h reads them. */
public final class GateNumbers {
  private final StringBuilder text = new StringBuilder();

  private GateNumbers() {}

  public static String of(Gates gates) {
    GateNumbers out = new GateNumbers();
    List<Integer> ports =
        Stream.of(Gates.CLOCK, Gates.FAST_CLOCK, Gates.LOCKED, "uart_rx_i", "uart_tx_o")
            .map(gates::port)
            .toList();
    out.add(gates.netCount());
    ports.forEach(out::add);
    out.counted(
        gates.luts(),
        lut -> {
          out.add(lut.output(), Long.toUnsignedString(lut.table()));
          out.counted(lut.inputs(), input -> out.add(input.net(), input.delay()));
        });
    out.counted(
        gates.flops(),
        flop -> out.add(flop.clock(), flop.data(), flop.output(), flop.initial() ? 1 : 0));
    out.counted(
        gates.rams(),
        ram -> {
          out.counted(ram.words(), out::add);
          out.counted(
              ram.ports(),
              port -> {
                out.add(port.clock(), port.enable());
                List.of(port.address(), port.writeEnables(), port.data(), port.outputs())
                    .forEach(nets -> out.counted(nets, out::add));
              });
        });
    return out.text.toString();
  }

  private void add(Object... numbers) {
    Stream.of(numbers).forEach(number -> text.append(number).append(' '));
  }

  private <T> void counted(List<T> items, Consumer<T> each) {
    text.append('\n').append(items.size()).append(' ');
    items.forEach(each);
  }
}
