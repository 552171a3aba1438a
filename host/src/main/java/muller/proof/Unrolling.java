package muller.proof;

import static muller.proof.BitProgram.FALSE;
import static muller.proof.BitProgram.TRUE;
import static muller.proof.BitProgram.UNKNOWN;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import muller.base.Failure;

/**
 * Follows one word, offered at clock 0, through a netlist. The registers' earlier contents and the
 * inputs at other clocks are unknown, so a known output holds whatever else is in the pipeline.
 */
final class Unrolling {
  private record Moment(int net, int clock) {}

  private final GateNetlist netlist;
  private final BitProgram program;
  private final Map<Moment, Integer> literals = new HashMap<>();
  private final int resetNet;
  private final IntUnaryOperator resetAt;

  Unrolling(GateNetlist netlist, BitProgram program, int n, int valid, IntUnaryOperator resetAt) {
    this.netlist = netlist;
    this.program = program;
    this.resetAt = resetAt;
    JsonNode received = netlist.bits("received_i", n);
    for (int i = 0; i < n; i++) {
      literals.put(new Moment(received.get(i).asInt(), 0), program.input(i));
    }
    boolean clocked = netlist.has("clk_i");
    resetNet = clocked ? netlist.bits("rst_i", 1).get(0).asInt() : -1;
    if (clocked) {
      literals.put(new Moment(netlist.bits("valid_i", 1).get(0).asInt(), 0), valid);
    }
  }

  int[] port(String name, int width, int clock) {
    int[] bits = new int[width];
    JsonNode nets = netlist.bits(name, width);
    for (int i = 0; i < width; i++) {
      bits[i] = literal(nets.get(i), clock);
    }
    return bits;
  }

  private int literal(JsonNode net, int clock) {
    if (net.isTextual()) {
      return net.asText().equals("0") ? FALSE : net.asText().equals("1") ? TRUE : UNKNOWN;
    }
    if (net.asInt() == resetNet) {
      return resetAt.applyAsInt(clock);
    }
    Moment moment = new Moment(net.asInt(), clock);
    Integer literal = literals.get(moment);
    if (literal == null) {
      JsonNode driver = netlist.drivers().get(net.asInt());
      literal = driver == null ? UNKNOWN : output(driver, clock);
      literals.put(moment, literal);
    }
    return literal;
  }

  private int output(JsonNode cell, int clock) {
    String type = cell.path("type").asText();
    return switch (type) {
      case "$_BUF_" -> pin(cell, "A", clock);
      case "$_NOT_" -> pin(cell, "A", clock) ^ 1;
      case "$_AND_" -> program.and(pin(cell, "A", clock), pin(cell, "B", clock));
      case "$_OR_" -> program.or(pin(cell, "A", clock), pin(cell, "B", clock));
      case "$_XOR_" -> program.xor(pin(cell, "A", clock), pin(cell, "B", clock));
      case "$_XNOR_" -> program.xor(pin(cell, "A", clock), pin(cell, "B", clock)) ^ 1;
      case "$_MUX_" ->
          program.mux(pin(cell, "S", clock), pin(cell, "A", clock), pin(cell, "B", clock));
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
        yield clock == 0 ? UNKNOWN : pin(cell, "D", clock - 1);
      }
    };
  }

  private int pin(JsonNode cell, String name, int clock) {
    return literal(cell.path("connections").path(name).path(0), clock);
  }
}
