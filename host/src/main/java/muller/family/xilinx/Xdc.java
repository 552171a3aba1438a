package muller.family.xilinx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.base.Text;
import muller.board.Board;
import muller.board.Pins;
import muller.board.SourceText;

/**
 * Reads the firmware's pins and their I/O settings from an .xdc, and writes them into a new one. An
 * .xdc is a Tcl program, of which only plain set_property commands are understood.
 */
final class Xdc {
  /** With its braces and quotes taken off: the keys and values, and the ports if it has any. */
  private static final Pattern SET_PROPERTY =
      Pattern.compile(
          "set_property (?:-dict )?([^\\[\\]]+?) \\[ ?(?:get_ports ([^$]+?)|current_design) ?]");

  /** Vivado's commands have an underscore, and Tcl's own, such as set and foreach, have none. */
  private static final Pattern CONSTRAINT = Pattern.compile("[a-z]+_\\w+ ");

  /** These may name our ports: a property of a net, a cell or the like, and other constraints. */
  private static final Pattern SETS_NO_PIN =
      Pattern.compile(
          "(re)?set_property [^\\[]+\\[ ?get_(?!ports)|(?!(re)?set_property|set_io|place_ports)"
              + CONSTRAINT);

  private static final Pattern PIN_SETTING =
      Pattern.compile("(PACKAGE_PIN|LOC|IOSTANDARD|PULLUP|PULLDOWN|PULLTYPE|DRIVE|SLEW)=\\w+");
  private static final Pattern DEVICE_SETTING =
      Pattern.compile(
          "(CFGBVS|CONFIG_VOLTAGE|CONFIG_MODE|BITSTREAM\\.CONFIG\\.(CONFIGRATE|SPI_\\w+|UNUSEDPIN)"
              + "|BITSTREAM\\.GENERAL\\.COMPRESS)=[\\w.]+");

  /** One set_property: its settings as KEY=VALUE, for some ports or else for the device. */
  private record Properties(SourceText.Entry source, String settings, List<String> ports) {}

  private Xdc() {}

  static void read(SourceText file, Pins pins) {
    List<Properties> all = propertiesIn(file, pins);
    Map<String, String> device = new TreeMap<>();
    all.stream()
        .filter(set -> set.ports.isEmpty())
        .forEach(set -> pins.collect(set.source, set.settings, DEVICE_SETTING, device));
    pins.setForDevice(String.join(" ", device.values()));
    all.stream()
        .flatMap(set -> set.ports.stream())
        .distinct()
        .filter(pins::isOurs)
        .forEach(port -> addPin(port, all, pins));
    pins.complete(
        file,
        port ->
            "set_property -dict {PACKAGE_PIN PIN IOSTANDARD LVCMOS33} [get_ports " + port + "]");
  }

  private static List<Properties> propertiesIn(SourceText file, Pins pins) {
    List<Properties> all = new ArrayList<>();
    for (SourceText.Entry command : commandsIn(file)) {
      String bare =
          command.text().replaceAll(" -(quiet|verbose)\\b", "").replaceAll("[{}\" ]+", " ").strip();
      Matcher set = SET_PROPERTY.matcher(bare);
      if (set.matches()) {
        all.add(
            new Properties(
                command,
                set.group(1).replaceAll("(\\S+) (\\S+)", "$1=$2"),
                set.group(2) == null ? List.of() : List.of(set.group(2).split(" "))));
      } else if (!SETS_NO_PIN.matcher(bare).lookingAt()
          && pins.areNamedIn(new SourceText.Entry(command.where(), bare.replace(']', ' ')))) {
        throw command.mistake(
            "found %s; expected set_property KEY VALUE [get_ports PORT]."
                .formatted(Text.quote(command.text())));
      }
    }
    return all;
  }

  /** A constraint with an open brace or bracket goes on until that closes, or the next begins. */
  private static List<SourceText.Entry> commandsIn(SourceText file) {
    Deque<SourceText.Entry> commands = new ArrayDeque<>();
    for (SourceText.Entry line : file.continuedEntries()) {
      for (String piece : line.text().split(" ?; ?", -1)) {
        if (!commands.isEmpty()
            && isOpen(commands.getLast().text())
            && !piece.matches("(set|create)_.*")) {
          SourceText.Entry start = commands.removeLast();
          commands.add(new SourceText.Entry(start.where(), start.text() + " " + piece));
        } else {
          commands.add(new SourceText.Entry(line.where(), piece));
        }
      }
    }
    return List.copyOf(commands);
  }

  private static boolean isOpen(String command) {
    return CONSTRAINT.matcher(command).lookingAt() && count(command, "{[") > count(command, "}]");
  }

  private static long count(String text, String characters) {
    return text.chars().filter(character -> characters.indexOf(character) >= 0).count();
  }

  private static void addPin(String port, List<Properties> all, Pins pins) {
    Map<String, String> settings = new TreeMap<>();
    List<Properties> own =
        all.stream()
            .filter(set -> set.ports.stream().anyMatch(name -> Pins.covers(name, port)))
            .toList();
    own.forEach(set -> pins.collect(set.source, set.settings, PIN_SETTING, settings));
    SourceText.Entry first = own.get(0).source;
    String place = settings.getOrDefault("PACKAGE_PIN", settings.getOrDefault("LOC", ""));
    settings.keySet().removeAll(List.of("PACKAGE_PIN", "LOC"));
    if (!place.matches("\\w+=[A-Z]{1,2}\\d{1,2}") || !settings.containsKey("IOSTANDARD")) {
      throw first.mistake(
          "Vivado needs a PACKAGE_PIN, such as W5, and an IOSTANDARD for %s. Give it both."
              .formatted(port));
    }
    pins.add(
        port,
        new Board.Pin(
            place.substring(place.indexOf('=') + 1),
            String.join(" ", settings.values()),
            first.where()));
  }

  static String of(Board board) {
    StringBuilder xdc = new StringBuilder();
    Stream.of(board.settings().split(" "))
        .filter(setting -> !setting.isEmpty())
        .forEach(
            setting ->
                xdc.append(
                    "set_property %s [current_design]\n".formatted(setting.replace('=', ' '))));
    board
        .pins()
        .forEach(
            (port, pin) ->
                xdc.append(
                    "set_property -dict {PACKAGE_PIN %s %s} [get_ports %s]\n"
                        .formatted(pin.name(), pin.settings().replace('=', ' '), port)));
    return xdc.toString();
  }
}
