package muller.board;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Text;

/** Collects what a pin file says of our ports. Those of other ports may stay in it, unused. */
public final class Pins {
  public static final List<String> LEDS = List.of("led_alive_o", "led_traffic_o");
  private static final List<String> REQUIRED = List.of("clk_i", "uart_rx_i", "uart_tx_o");

  final Map<String, Board.Pin> pins = new TreeMap<>();
  final List<String> notes = new ArrayList<>();
  String deviceSettings = "";

  /** Our name for each port that we take, by its name in the file. */
  private final Map<String, String> ours = new LinkedHashMap<>();

  Pins() {
    Stream.concat(REQUIRED.stream(), LEDS.stream()).forEach(port -> ours.put(port, port));
  }

  /** False if that port is taken already. */
  boolean hold(String port, Board.Hold how) {
    return ours.putIfAbsent(port, how.port(ours.size() - REQUIRED.size() - LEDS.size())) == null;
  }

  public boolean isOurs(String port) {
    return ours.containsKey(port);
  }

  /** A name in a pin file may end in a wildcard. */
  public static boolean covers(String name, String port) {
    return name.endsWith("*")
        ? port.startsWith(name.substring(0, name.length() - 1))
        : name.equals(port);
  }

  /** A statement that names none of our ports need not be understood. */
  public boolean areNamedIn(SourceText.Entry statement) {
    return Stream.of(statement.text().split("[ \"=]")).anyMatch(this::isOurs);
  }

  public void dropped(SourceText.Entry statement, String setting) {
    String note =
        "%s: the setting %s is not one that Muller passes on, and is left out."
            .formatted(statement.where(), Text.quote(setting));
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  /**
   * Puts the known ones of some KEY=VALUE settings into a map by their keys, and drops the rest.
   */
  public void collect(
      SourceText.Entry statement, String settings, Pattern known, Map<String, String> byKey) {
    for (String setting :
        settings
            .strip()
            .toUpperCase(Locale.ROOT)
            .replace("\"", "")
            .replaceAll(" ?= ?", "=")
            .split("[ ,]+", -1)) {
      if (known.matcher(setting).matches()) {
        byKey.put(setting.substring(0, setting.indexOf('=')), setting);
      } else if (!setting.isEmpty()) {
        dropped(statement, setting);
      }
    }
  }

  public void setForDevice(String settings) {
    deviceSettings = settings;
  }

  public void add(String port, Board.Pin pin) {
    pins.forEach(
        (otherPort, other) -> {
          if (otherPort.equals(ours.get(port)) || other.name().equals(pin.name())) {
            throw Failure.badInput(
                "%s: %s is on pin %s already (%s). Give each port one pin of its own."
                    .formatted(pin.source(), otherPort, other.name(), other.source()));
          }
        });
    pins.put(Objects.requireNonNull(ours.get(port)), pin);
  }

  /** {@code lineFor} shows how the file would give a port its pin. */
  public void complete(SourceText file, UnaryOperator<String> lineFor) {
    for (String port : ours.keySet()) {
      if (!LEDS.contains(port) && !pins.containsKey(ours.get(port))) {
        throw Failure.badInput(
            "%s: no pin for %s. The clock and the UART must be named %s. Rename a port, or add a line: %s"
                .formatted(file.end(), port, String.join(", ", REQUIRED), lineFor.apply(port)));
      }
    }
  }
}
