package muller.firmware;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.board.Board;
import muller.board.Pins;

/** The ports of the exported top module: the firmware's five or, with a board, exactly its pins. */
final class TopPorts {
  private final Map<String, String> remarks = new LinkedHashMap<>();
  private final StringBuilder spares = new StringBuilder();

  TopPorts(String clockMhz, int baud, Optional<Board> board) {
    remarks.put("clk_i", clockMhz + " MHz.");
    remarks.put("uart_rx_i", "Into the FPGA, at " + baud + " baud.");
    remarks.put("uart_tx_o", "");
    remarks.put("led_alive_o", "Blinks while the design runs.");
    remarks.put("led_traffic_o", "Lights while frames arrive.");
    board.ifPresent(this::fitTo);
  }

  /** The tools refuse a port without a pin, so an LED that the board lacks is only a wire. */
  private void fitTo(Board board) {
    for (String led : Pins.LEDS) {
      if (!board.pins().containsKey(led)) {
        remarks.remove(led);
        spares.append("  wire %1$s;\n  wire unused_%1$s = %1$s;\n".formatted(led));
      }
    }
    for (String port : board.pins().keySet()) {
      if (!remarks.containsKey(port)) {
        remarks.put(port, "The board needs this pin held.");
        spares.append(
            Board.Hold.PULLED.names(port)
                ? "  wire unused_%1$s = %1$s;\n".formatted(port)
                : "  assign %s = 1'b%d;\n".formatted(port, Board.Hold.HIGH.names(port) ? 1 : 0));
      }
    }
  }

  String declarations() {
    List<String> lines = new ArrayList<>();
    remarks.forEach(
        (port, remark) -> {
          String direction = port.endsWith("_i") ? "input " : "output";
          String comma = lines.size() + 1 < remarks.size() ? "," : "";
          String line = "  " + direction + " wire " + port + comma;
          lines.add(remark.isEmpty() ? line : "%-28s // %s".formatted(line, remark));
        });
    return String.join("\n", lines);
  }

  /** What the module does with missing LEDs and held pins, as a paragraph or nothing. */
  String spares() {
    return spares.isEmpty() ? "" : spares + "\n";
  }
}
