package muller.board;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Text;

/** Reads a board's description. */
public final class BoardFile {

  private static final List<String> KEYS =
      List.of(
          "title",
          "device",
          "package",
          "pins",
          "clock_mhz",
          "leds",
          "pll",
          "sram",
          "usb_id",
          "usb_interface",
          "usb_products",
          "usb_serials",
          "usb_other_serials",
          "max_baud",
          "usb_buffer",
          "hold",
          "speed",
          "programmer",
          "openfpgaloader");
  private static final Pattern ARGUMENT =
      Pattern.compile("\\G((?:[^ \"']++|\"[^\"]*+\"|'[^']*+')++) ?");
  private static final int MAX_CLOCK_MHZ = 133;
  private static final int SLOWEST_BAUD = 115_200;
  private static final int LONGEST_REPLY_BYTES = 400;

  private final SourceText file;
  private final Map<String, SourceText.Entry> values = new HashMap<>();

  private final List<Device> devices;

  private BoardFile(SourceText file, List<Device> devices) {
    this.devices = devices;
    this.file = file;
    for (SourceText.Entry line : file.entries()) {
      String[] parts = line.text().split(" ?= ?", 2);
      String key = parts[0].toLowerCase(Locale.ROOT);
      if (parts.length < 2 || !KEYS.contains(key)) {
        throw line.mistake(
            "found %s; expected one of these keys, = and a value: %s."
                .formatted(Text.quote(line.text()), String.join(", ", KEYS)));
      }
      // In a command, quotes hold one argument together.
      String value =
          key.equals("programmer") ? parts[1] : parts[1].replaceFirst("^([\"'])(.*)\\1$", "$2");
      if (values.put(key, new SourceText.Entry(line.where(), value)) != null) {
        throw line.mistake(key + " is given twice. Remove one.");
      }
    }
  }

  public static Board builtIn(String name, List<Device> devices) {
    return new BoardFile(SourceText.builtIn(name + ".board"), devices)
        .board(name, pins -> SourceText.builtIn(pins.text()));
  }

  public static Board read(String name, List<Device> devices) {
    Path path = Path.of(name);
    try {
      return new BoardFile(SourceText.read(path), devices)
          .board(name, pins -> pinsBeside(path, pins));
    } catch (IOException e) {
      throw Failure.cannotRead(path, e);
    }
  }

  private static SourceText pinsBeside(Path boardFile, SourceText.Entry pins) {
    try {
      return SourceText.read(boardFile.resolveSibling(pins.text()));
    } catch (IOException | InvalidPathException e) {
      throw pins.mistake(
          "cannot read %s. Give the pin file's path, relative to this file."
              .formatted(Text.quote(pins.text())));
    }
  }

  private Board board(String name, Function<SourceText.Entry, SourceText> pinFile) {
    Device device = device(required("device"));
    SourceText.Entry chipPackage = required("package");
    var loading =
        new Board.Loading(
            values.containsKey("programmer")
                ? command(required("programmer"), Path.of(name))
                : List.of(),
            arguments(optional("openfpgaloader", "")));
    Pins pins = held(optional("hold", ""));
    device.readPins(pinFile.apply(required("pins")), pins);
    return new Board(
        name,
        optional("title", name).text().replaceAll("\\p{Cc}", "?"),
        device,
        device
            .packageNamed(chipPackage.text())
            .orElseThrow(
                () ->
                    unexpected(
                        chipPackage,
                        "a package as nextpnr names it, with no speed or temperature grade, in the"
                            + " form "
                            + device.examplePackage())),
        speed(device),
        pins.pins,
        pins.deviceSettings,
        pins.notes,
        new Clock(oscillatorHz(required("clock_mhz"))),
        constant(Board.Leds.class, optional("leds", "active-high")),
        constant(Board.PllInput.class, optional("pll", "none")),
        constant(
            Board.Sram.class,
            optional("sram", device.hasJtag() && loading.command().isEmpty() ? "yes" : "no")),
        usb(),
        loading,
        chipPackage.where());
  }

  private static Pins held(SourceText.Entry entry) {
    Pins pins = new Pins();
    for (String item : listed(entry)) {
      String[] parts = item.split(" ?= ?", -1);
      Board.Hold how =
          parts.length == 1
              ? Board.Hold.PULLED
              : parts[1].equals("0") ? Board.Hold.LOW : Board.Hold.HIGH;
      if (!item.matches("[^ =]+( ?= ?[01])?") || !pins.hold(parts[0], how)) {
        throw unexpected(
            entry,
            "further ports of the pin file, each once, as PORT, PORT=0 or PORT=1, separated by"
                + " commas");
      }
    }
    return pins;
  }

  private Board.Usb usb() {
    String id =
        matching(
            optional("usb_id", "0403:6010"),
            "[0-9a-f]{4}:[0-9a-f]{4}",
            "a USB id, such as 0403:6010");
    UartLimits usual = UartLimits.ofUsbId(id);
    return new Board.Usb(
        id,
        uartInterface(optional("usb_interface", "1")),
        listed(optional("usb_products", "")),
        listed(optional("usb_serials", "")),
        listed(optional("usb_other_serials", "")),
        new UartLimits(
            atLeast(SLOWEST_BAUD, "max_baud", usual.maxBaud()),
            atLeast(LONGEST_REPLY_BYTES, "usb_buffer", usual.bufferBytes())));
  }

  private int atLeast(int least, String key, int fallback) {
    if (!values.containsKey(key)) {
      return fallback;
    }
    String expected = "a whole number of at least " + least;
    int number = Integer.parseInt(matching(required(key), "\\d{1,9}", expected));
    if (number < least) {
      throw unexpected(required(key), expected);
    }
    return number;
  }

  private static List<String> listed(SourceText.Entry entry) {
    return Stream.of(entry.text().split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private String speed(Device device) {
    if (device.speeds().isEmpty() && values.containsKey("speed")) {
      throw required("speed").mistake("the " + device + " has no speed grades. Remove this line.");
    }
    return device.speeds().isEmpty()
        ? ""
        : matching(
            optional("speed", device.speeds().get(0)),
            String.join("|", device.speeds()),
            "one of " + String.join(", ", device.speeds()));
  }

  private static int uartInterface(SourceText.Entry entry) {
    String text = matching(entry, "[0-7]|any", "0 to 7, or any");
    return text.equals("any") ? Board.Usb.ANY_INTERFACE : Integer.parseInt(text);
  }

  /** A program that is given by a relative path lies beside the board file. */
  private static List<String> command(SourceText.Entry entry, Path boardFile) {
    List<String> command = arguments(entry);
    if (command.stream().skip(1).noneMatch(argument -> argument.contains(Board.Loading.FILE))) {
      throw unexpected(entry, "a program, and arguments of which one holds " + Board.Loading.FILE);
    }
    for (MatchResult mark : Board.Loading.MARK.matcher(entry.text()).results().toList()) {
      if (!mark.group().equals(Board.Loading.FILE)
          && !Board.Loading.SELECTORS.contains(mark.group())) {
        throw entry.mistake(
            "%s is not a known placeholder. Use %s or %s."
                .formatted(
                    mark.group(), String.join(", ", Board.Loading.SELECTORS), Board.Loading.FILE));
      }
    }
    if (command.get(0).contains("/")) {
      command.set(
          0, boardFile.toAbsolutePath().resolveSibling(command.get(0)).normalize().toString());
    }
    return command;
  }

  /** Spaces separate them, except inside quotes. No other character has a meaning. */
  private static List<String> arguments(SourceText.Entry entry) {
    List<String> arguments = new ArrayList<>();
    Matcher next = ARGUMENT.matcher(entry.text());
    int end = 0;
    while (next.find()) {
      arguments.add(next.group(1).replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
      end = next.end();
    }
    if (end < entry.text().length() || entry.text().matches(".*\\p{Cc}.*")) {
      throw unexpected(entry, "plain arguments, with each quote closed");
    }
    return arguments;
  }

  private Device device(SourceText.Entry entry) {
    return devices.stream()
        .filter(device -> device.isNamed(entry.text()))
        .findFirst()
        .orElseThrow(
            () ->
                unexpected(
                    entry, "one of " + devices.stream().map(Device::label).collect(joining(", "))));
  }

  private SourceText.Entry required(String key) {
    SourceText.Entry value = values.get(key);
    if (value == null) {
      throw Failure.badInput(
          "%s: %s is missing. Add a line: %s = ...".formatted(file.end(), key, key));
    }
    return value;
  }

  private SourceText.Entry optional(String key, String fallback) {
    return values.getOrDefault(key, new SourceText.Entry(file.name(), fallback));
  }

  private static int oscillatorHz(SourceText.Entry entry) {
    String expected = "a frequency from 1 to " + MAX_CLOCK_MHZ + ", such as 12 or 14.7456";
    BigDecimal mhz = new BigDecimal(matching(entry, "[1-9]\\d{0,2}(\\.\\d{1,6})?", expected));
    if (mhz.doubleValue() > MAX_CLOCK_MHZ) {
      throw unexpected(entry, expected);
    }
    return mhz.movePointRight(6).intValueExact();
  }

  private static String matching(SourceText.Entry entry, String pattern, String expected) {
    String text = entry.text().toLowerCase(Locale.ROOT);
    if (!text.matches(pattern)) {
      throw unexpected(entry, expected);
    }
    return text;
  }

  private static <E extends Enum<E>> E constant(Class<E> type, SourceText.Entry entry) {
    return Text.constant(type, entry.text())
        .orElseThrow(() -> unexpected(entry, "one of " + Text.labels(type)));
  }

  private static Failure unexpected(SourceText.Entry entry, String expected) {
    return entry.mistake("found " + Text.quote(entry.text()) + "; expected " + expected + ".");
  }
}
