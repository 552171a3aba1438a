package muller.verilog;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.verilog.Ternary.Bit;

/**
 * Follows one word, offered at clock 0, through a netlist. The registers' earlier contents and the
 * inputs at other clocks are unknown, so a known output holds whatever else is in the pipeline.
 */
final class Unrolling {
  private record Moment(int net, int clock) {}

  final GateNetlist netlist;
  final BitProgram program;

  private final Ternary gates;
  private final Map<Moment, Bit> bits = new HashMap<>();
  private final Map<Integer, IntUnaryOperator> controls = new HashMap<>();

  /** The program's inputs stand on {@code wordPort} at clock 0. */
  Unrolling(GateNetlist netlist, BitProgram program, String wordPort) {
    this.netlist = netlist;
    this.program = program;
    gates = new Ternary(program);
    JsonNode word = netlist.bits(wordPort, program.inputs);
    for (int i = 0; i < program.inputs; i++) {
      bits.put(new Moment(word.get(i).asInt(), 0), Bit.of(program.input(i)));
    }
  }

  /** Gives a one-bit input its literal for each clock. */
  void drive(String port, IntUnaryOperator literalAt) {
    controls.put(netlist.bits(port, 1).get(0).asInt(), literalAt);
  }

  List<Bit> port(String name, int width, int clock) {
    return bits(netlist.bits(name, width), 0, width, clock);
  }

  private List<Bit> bits(JsonNode nets, int first, int count, int clock) {
    return IntStream.range(first, first + count).mapToObj(i -> bit(nets.get(i), clock)).toList();
  }

  private Bit bit(JsonNode net, int clock) {
    if (net.isTextual()) {
      return Bit.constant(net.asText().charAt(0));
    }
    IntUnaryOperator control = controls.get(net.asInt());
    if (control != null) {
      return Bit.of(control.applyAsInt(clock));
    }
    Moment moment = new Moment(net.asInt(), clock);
    Bit bit = bits.get(moment);
    if (bit == null) {
      GateNetlist.Driver driver = netlist.drivers().get(net.asInt());
      bit = driver == null ? Bit.UNKNOWN : output(driver.cell(), driver.index(), clock);
      bits.put(moment, bit);
    }
    return bit;
  }

  private Bit output(JsonNode cell, int index, int clock) {
    String type = cell.path("type").asText();
    return switch (type) {
      case "$anyseq" -> Bit.X;
      case "$mem_v2" -> Rom.describes(cell) ? read(cell, index, clock) : Bit.UNKNOWN;
      case "$_BUF_" -> pin(cell, "A", clock);
      case "$_NOT_" -> pin(cell, "A", clock).not();
      case "$_AND_" -> gates.and(pin(cell, "A", clock), pin(cell, "B", clock));
      case "$_OR_" -> gates.or(pin(cell, "A", clock), pin(cell, "B", clock));
      case "$_XOR_" -> gates.xor(pin(cell, "A", clock), pin(cell, "B", clock));
      case "$_XNOR_" -> gates.xor(pin(cell, "A", clock), pin(cell, "B", clock)).not();
      case "$_MUX_" ->
          gates.mux(pin(cell, "S", clock), pin(cell, "A", clock), pin(cell, "B", clock));
      default -> {
        if (!type.equals("$_DFF_P_")
            || !cell.at("/connections/C").equals(netlist.bits("clk_i", 1))) {
          throw Failure.badInput(
              "the design holds %s. Use only gates, and flip-flops on clk_i's rising edge."
                  .formatted(
                      type.matches("\\$_(FF|DLATCH)_.*")
                          ? "a latch: a signal that some branch leaves unassigned"
                          : "a " + type + " cell"));
        }
        yield clock == 0 ? Bit.UNKNOWN : pin(cell, "D", clock - 1);
      }
    };
  }

  /** The read ports' data stand side by side, and so do their addresses. */
  private Bit read(JsonNode cell, int index, int clock) {
    Rom rom = new Rom(cell, gates);
    int firstLine = index / rom.width * rom.addressBits;
    return rom.read(
        bits(cell.at("/connections/RD_ADDR"), firstLine, rom.addressBits, clock),
        index % rom.width);
  }

  private Bit pin(JsonNode cell, String name, int clock) {
    return bit(cell.path("connections").path(name).path(0), clock);
  }
}
