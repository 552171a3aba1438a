package muller.gates;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/** Prints gates as the module chip, without their delays. */
public final class GateVerilog {
  private final StringBuilder text = new StringBuilder();

  private GateVerilog() {}

  public static String of(Gates gates) {
    GateVerilog verilog = new GateVerilog();
    verilog.line(
        "module chip (%s);",
        gates.ports().keySet().stream()
            .map(port -> (port.endsWith("_i") ? "input " : "output ") + port)
            .collect(joining(", ")));
    IntStream.range(0, gates.netCount()).forEach(net -> verilog.line("wire n%s;", net));
    verilog.line("assign n%s = 1'b0, n%s = 1'b1;", Gates.ZERO, Gates.ONE);
    gates
        .ports()
        .forEach(
            (port, net) ->
                verilog.line(
                    port.endsWith("_i") ? "assign n%2$s = %1$s;" : "assign %s = n%s;", port, net));
    gates
        .luts()
        .forEach(
            lut ->
                verilog.line(
                    "assign n%s = %s;", lut.output(), selection(lut.inputs(), lut.table())));
    gates.flops().forEach(verilog::flop);
    for (int i = 0; i < gates.rams().size(); i++) {
      verilog.ram("ram" + i, gates.rams().get(i));
    }
    return verilog.text + "endmodule\n";
  }

  /** The last input chooses between the table's halves. */
  private static String selection(List<Gates.Input> inputs, long table) {
    if (inputs.isEmpty()) {
      return "1'b" + (table & 1);
    }
    List<Gates.Input> others = inputs.subList(0, inputs.size() - 1);
    String low = selection(others, table);
    String high = selection(others, table >>> (1 << others.size()));
    int net = inputs.get(others.size()).net();
    if (net == Gates.ZERO || low.equals(high)) {
      return low;
    }
    return net == Gates.ONE ? high : "(n" + net + " ? " + high + " : " + low + ")";
  }

  private void flop(Gates.Flop flop) {
    line(
        "reg q%1$s = %2$s; assign n%1$s = q%1$s; always @(posedge n%3$s) q%1$s <= n%4$s;",
        flop.output(), flop.initial() ? 1 : 0, flop.clock(), flop.data());
  }

  private void ram(String name, Gates.Ram ram) {
    // Address bits that are tied low, and contents that are all zeros, would only cost compile
    // time.
    int addressBits =
        ram.ports().stream()
                .flatMapToInt(
                    port ->
                        IntStream.range(0, port.address().size())
                            .filter(i -> port.address().get(i) != Gates.ZERO))
                .max()
                .orElse(0)
            + 1;
    List<Long> words = ram.words().subList(0, 1 << addressBits);
    boolean written = ram.ports().stream().anyMatch(port -> !port.data().isEmpty());
    line("reg [%s:0] %s[0:%s];", ram.width() - 1, name, words.size() - 1);
    if (!written || words.stream().anyMatch(word -> word != 0)) {
      IntStream.range(0, words.size())
          .forEach(i -> line("initial %s[%s] = %s'd%s;", name, i, ram.width(), words.get(i)));
    }
    for (Gates.RamPort port : ram.ports()) {
      String word = name + "[" + vector(port.address().subList(0, addressBits)) + "]";
      String edge = "always @(posedge n" + port.clock() + ") if (n" + port.enable() + ")";
      if (!port.data().isEmpty()) {
        String mask = vector(port.writeEnables());
        line(
            "%1$s if (|%2$s) %3$s <= (%3$s & ~%2$s) | (%4$s & %2$s);",
            edge, mask, word, vector(port.data()));
      }
      if (!port.outputs().isEmpty()) {
        line(
            "reg [%1$s:0] q%2$s = 0; assign %3$s = q%2$s; %4$s q%2$s <= %5$s;",
            ram.width() - 1, port.outputs().get(0), vector(port.outputs()), edge, word);
      }
    }
  }

  private static String vector(List<Integer> nets) {
    return IntStream.range(0, nets.size())
        .mapToObj(i -> "n" + nets.get(nets.size() - 1 - i))
        .collect(joining(", ", "{", "}"));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void line(String format, Object... values) {
    text.append(format.formatted(values)).append('\n');
  }
}
