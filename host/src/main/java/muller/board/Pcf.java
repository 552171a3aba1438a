package muller.board;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Text;

/** Reads the firmware's pins from a .pcf. Pins of other ports may stay in the file, unused. */
final class Pcf {
  private static final List<String> PORTS =
      List.of("clk_i", "uart_rx_i", "uart_tx_o", "led_alive_o", "led_traffic_o");
  private static final Pattern SET_IO =
      Pattern.compile(
          "set_io((?: (?:-nowarn|--warn-no-port|-pullup \\w+|-pullup_resistor \\w+))*)"
              + " ([^-\\s]\\S*) ([A-Z]?\\d{1,3})");

  private Pcf() {}

  static Map<String, Board.Pin> pins(SourceText file) {
    Map<String, Board.Pin> pins = new TreeMap<>();
    for (SourceText.Entry line : file.entries()) {
      if (line.text().startsWith("set_frequency ")) {
        continue;
      }
      Matcher setIo = SET_IO.matcher(line.text());
      if (!setIo.matches()) {
        throw line.mistake(
            "found %s; expected set_io [-pullup yes] PORT PIN.".formatted(Text.quote(line.text())));
      }
      String port = setIo.group(2);
      if (PORTS.contains(port)) {
        Board.Pin pin =
            new Board.Pin(setIo.group(3), setIo.group(1).contains("-pullup yes"), line.where());
        pins.forEach(
            (otherPort, other) -> {
              if (otherPort.equals(port) || other.name().equals(pin.name())) {
                throw line.mistake(
                    "%s is on pin %s already (%s). Give each port one pin of its own."
                        .formatted(otherPort, other.name(), other.source()));
              }
            });
        pins.put(port, pin);
      }
    }
    for (String port : PORTS) {
      if (!pins.containsKey(port)) {
        throw Failure.badInput(
            "%s:%s: no pin for %s. Add a line: set_io %s PIN"
                .formatted(file.name(), file.lastLine(), port, port));
      }
    }
    return pins;
  }
}
