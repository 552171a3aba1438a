package muller.board;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import muller.base.Failure;

/**
 * The routed design as Verilog with nextpnr's delays, for fpga/sim/timing_board.v. Icarus ignores
 * SDF wire delays, so each cell input gets one transport delay: its wire, plus the path through the
 * cell or the flip-flop's set-up time.
 */
final class TimingNetlist {
  private static final List<String> LUT_PINS = List.of("I3", "I2", "I1", "I0");

  private final JsonNode module;
  private final Sdf sdf;
  private final Set<Integer> fastClockNets = new HashSet<>();
  private final Set<Integer> nets = new TreeSet<>();
  private final StringBuilder body = new StringBuilder();

  /** Clock delay that all flip-flops share moves no edge against another, and is left out. */
  private int commonClockDelay = Integer.MAX_VALUE;

  private int names;

  TimingNetlist(JsonNode routed, Sdf sdf) {
    this.module = routed.path("modules").elements().next();
    this.sdf = sdf;
    for (Map.Entry<String, JsonNode> net : module.path("netnames").properties()) {
      if (net.getKey().contains(DelayInstrument.FAST_CLOCK)) {
        fastClockNets.add(net.getValue().path("bits").path(0).asInt());
      }
    }
    for (Map.Entry<String, JsonNode> cell : module.path("cells").properties()) {
      if (isFast(cell.getValue(), "CLK")) {
        commonClockDelay = Math.min(commonClockDelay, sdf.wire(cell.getKey(), "CLK"));
      }
    }
  }

  /** The PLL as it was configured. */
  Pll pll(int inputHz) {
    for (JsonNode cell : module.path("cells")) {
      if (cell.path("type").asText().equals("ICESTORM_PLL")) {
        return new Pll(inputHz, number(cell, "DIVR"), number(cell, "DIVF"), number(cell, "DIVQ"));
      }
    }
    throw Failure.noAnswer("the routed design has no PLL. Run muller doctor.");
  }

  String verilog() {
    for (Map.Entry<String, JsonNode> named : module.path("cells").properties()) {
      String name = named.getKey();
      JsonNode cell = named.getValue();
      switch (cell.path("type").asText()) {
        case "ICESTORM_LC" -> logicCell(name, cell);
        case "ICESTORM_RAM" -> blockRam(name, cell);
        case "SB_GB" ->
            drive(
                cell,
                "GLOBAL_BUFFER_OUTPUT",
                through(name, cell, "USER_SIGNAL_TO_GLOBAL_BUFFER", "GLOBAL_BUFFER_OUTPUT"));
        case "SB_IO" -> pad(name, cell);
        default -> {}
      }
    }
    return "`timescale 1ps / 1ps\n"
        + "module chip (input clk, input fast_clk, input uart_rx_i, output uart_tx_o);\n"
        + nets.stream().map(net -> "wire n" + net + ";\n").collect(joining())
        + body
        + "endmodule\n";
  }

  private void pad(String name, JsonNode cell) {
    if (name.startsWith("uart_rx_i")) {
      drive(cell, "D_IN_0", "uart_rx_i");
    } else if (name.startsWith("uart_tx_o")) {
      body.append("assign uart_tx_o = " + input(name, cell, "D_OUT_0", 0) + ";\n");
    }
  }

  private void logicCell(String name, JsonNode cell) {
    boolean registered = number(cell, "DFF_ENABLE") == 1;
    String lut = fresh();
    body.append("wire [15:0] " + lut + " = " + number(cell, "LUT_INIT") + ";\n");
    String output =
        LUT_PINS.stream()
            .map(
                pin ->
                    input(
                        name,
                        cell,
                        pin,
                        registered ? sdf.setup(name, pin) : sdf.path(name, pin, "O")))
            .collect(joining(", ", lut + "[{", "}]"));
    drive(cell, "O", registered ? flipFlop(name, cell, output) : output);
    if (number(cell, "CARRY_ENABLE") == 1 && isConnected(cell, "COUT")) {
      String a = through(name, cell, "I1", "COUT");
      String b = through(name, cell, "I2", "COUT");
      // A cell that taps a chain names the carry only as I3, though it passes it on too.
      String carryIn = isConnected(cell, "CIN") ? "CIN" : "I3";
      String carry =
          number(cell, "CIN_CONST") == 1
              ? "1'b" + number(cell, "CIN_SET")
              : through(name, cell, carryIn, "COUT");
      drive(cell, "COUT", "(%s & %s) | ((%s | %s) & %s)".formatted(a, b, a, b, carry));
    }
  }

  /** It waits for the clock only while it has something new to take, which keeps Icarus quick. */
  private String flipFlop(String name, JsonNode cell, String data) {
    String state = fresh();
    String next =
        "%s ? 1'b%d : %s"
            .formatted(
                input(name, cell, "SR", sdf.setup(name, "SR")), number(cell, "SET_NORESET"), data);
    if (isConnected(cell, "CEN")) {
      next =
          "%s ? (%s) : %s".formatted(input(name, cell, "CEN", sdf.setup(name, "CEN")), next, state);
    }
    String clock =
        isFast(cell, "CLK") ? delayed("fast_clk", sdf.wire(name, "CLK") - commonClockDelay) : "clk";
    body.append(
        "reg Q = 0; wire Q_d = NEXT; always begin wait (Q_d !== Q); @(posedge CLOCK) Q = Q_d; end\n"
            .replace("Q", state)
            .replace("NEXT", next)
            .replace("CLOCK", clock));
    return delayed(state, sdf.path(name, "CLK", "O"));
  }

  private void blockRam(String name, JsonNode cell) {
    String data = fresh();
    List<String> ports =
        new ArrayList<>(List.of(".RCLK(clk)", ".WCLK(clk)", ".RDATA(" + data + ")"));
    for (String pin : List.of("RE", "WE", "RCLKE", "WCLKE")) {
      String unconnected = pin.endsWith("CLKE") ? "1'b1" : "1'b0";
      ports.add(
          "."
              + pin
              + "("
              + (isConnected(cell, pin)
                  ? input(name, cell, pin, sdf.setup(name, pin))
                  : unconnected)
              + ")");
    }
    for (String bus : List.of("RADDR", "WADDR", "MASK", "WDATA")) {
      ports.add(
          "."
              + bus
              + "("
              + highFirst(
                  bus.endsWith("ADDR") ? 11 : 16,
                  i -> input(name, cell, bus + "_" + i, sdf.setup(name, bus + "_" + i)))
              + ")");
    }
    String parameters =
        cell.path("parameters").properties().stream()
            .filter(parameter -> parameter.getKey().matches("INIT_.|.*_MODE"))
            .map(
                parameter ->
                    ".%s(256'b%s)"
                        .formatted(
                            parameter.getKey(), parameter.getValue().asText().replace('x', '0')))
            .collect(joining(", "));
    body.append(
        "wire [15:0] %s;\nSB_RAM40_4K #(%s) %s (%s);\n"
            .formatted(data, parameters, fresh(), String.join(", ", ports)));
    for (int i = 0; i < 16; i++) {
      drive(
          cell, "RDATA_" + i, delayed(data + "[" + i + "]", sdf.path(name, "RCLK", "RDATA_" + i)));
    }
  }

  private static String highFirst(int width, IntFunction<String> bit) {
    return IntStream.range(0, width)
        .mapToObj(i -> bit.apply(width - 1 - i))
        .collect(joining(", ", "{", "}"));
  }

  private String through(String name, JsonNode cell, String pin, String output) {
    return input(name, cell, pin, sdf.path(name, pin, output));
  }

  private String input(String name, JsonNode cell, String pin, int insideCell) {
    return isConnected(cell, pin)
        ? delayed(net(cell, pin), sdf.wire(name, pin) + insideCell)
        : "1'b0";
  }

  private String delayed(String signal, int picoseconds) {
    if (picoseconds == 0) {
      return signal;
    }
    String copy = fresh();
    body.append(
        "reg %s = 0; always begin %s <= #%d %s === 1'b1; @(%s); end\n"
            .formatted(copy, copy, picoseconds, signal, signal));
    return copy;
  }

  private void drive(JsonNode cell, String pin, String value) {
    if (isConnected(cell, pin)) {
      body.append("assign " + net(cell, pin) + " = " + value + ";\n");
    }
  }

  private String net(JsonNode cell, String pin) {
    int net = cell.path("connections").path(pin).path(0).asInt();
    nets.add(net);
    return "n" + net;
  }

  private boolean isFast(JsonNode cell, String pin) {
    return isConnected(cell, pin)
        && fastClockNets.contains(cell.path("connections").path(pin).path(0).asInt());
  }

  private static boolean isConnected(JsonNode cell, String pin) {
    return cell.path("connections").path(pin).path(0).isInt();
  }

  private static int number(JsonNode cell, String parameter) {
    return Integer.parseInt(cell.path("parameters").path(parameter).asText("0").strip(), 2);
  }

  private String fresh() {
    return "s" + names++;
  }
}
