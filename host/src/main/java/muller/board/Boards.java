package muller.board;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Text;

/** Reads board descriptions: the built-in ones, and users' files. */
public final class Boards {
  public static final List<String> BUILT_IN =
      List.of("icebreaker", "icestick", "hx8k-breakout", "alchitry-cu", "go-board");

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
          "usb_products");
  private static final int MAX_CLOCK_MHZ = 133;

  private final SourceText file;
  private final Map<String, SourceText.Entry> values = new HashMap<>();

  private Boards(SourceText file) {
    this.file = file;
    for (SourceText.Entry line : file.entries()) {
      String[] parts = line.text().split(" ?= ?", 2);
      String key = parts[0].toLowerCase(Locale.ROOT);
      if (parts.length < 2 || !KEYS.contains(key)) {
        throw line.mistake(
            "found %s; expected KEY = VALUE, with one of: %s."
                .formatted(Text.quote(line.text()), String.join(", ", KEYS)));
      }
      String value = parts[1].replaceFirst("^([\"'])(.*)\\1$", "$2");
      if (values.put(key, new SourceText.Entry(line.where(), value)) != null) {
        throw line.mistake(key + " is given twice. Remove one.");
      }
    }
  }

  public static List<Board> builtIn() {
    return BUILT_IN.stream().map(Boards::named).toList();
  }

  /** A built-in board, or the one in the file of this name. */
  public static Board named(String name) {
    if (BUILT_IN.contains(name)) {
      return new Boards(SourceText.builtIn(name + ".board"))
          .board(name, pins -> SourceText.builtIn(pins.text()));
    }
    Path path = Path.of(name);
    if (!Files.exists(path)) {
      throw Failure.badInput(
          "there is no board %s. Choose one of %s, or give the path of a board file."
              .formatted(Text.quote(name), String.join(", ", BUILT_IN)));
    }
    try {
      return new Boards(SourceText.read(path)).board(name, pins -> pinsBeside(path, pins));
    } catch (IOException e) {
      throw Failure.cannotRead(path, e);
    }
  }

  private static SourceText pinsBeside(Path boardFile, SourceText.Entry pins) {
    try {
      return SourceText.read(boardFile.resolveSibling(pins.text()));
    } catch (IOException | InvalidPathException e) {
      throw pins.mistake(
          "cannot read %s. Give the .pcf's path, relative to this file."
              .formatted(Text.quote(pins.text())));
    }
  }

  private Board board(String name, Function<SourceText.Entry, SourceText> pinFile) {
    return new Board(
        name,
        optional("title", name).text().replaceAll("\\p{Cc}", "?"),
        constant(Device.class, required("device")),
        matching(
            required("package"),
            "[a-z]{2,5}\\d{2,3}(:4k)?",
            "a package as nextpnr names it, such as tq144"),
        Pcf.pins(pinFile.apply(required("pins"))),
        oscillatorHz(required("clock_mhz")),
        constant(Board.Leds.class, optional("leds", "active-high")),
        constant(Board.PllInput.class, optional("pll", "none")),
        constant(Board.Sram.class, optional("sram", "no")),
        new Board.Usb(
            matching(
                optional("usb_id", "0403:6010"),
                "[0-9a-f]{4}:[0-9a-f]{4}",
                "a USB id, such as 0403:6010"),
            Integer.parseInt(matching(optional("usb_interface", "1"), "[0-3]", "0 to 3")),
            Stream.of(optional("usb_products", "").text().split(",")).map(String::strip).toList()),
        required("package").where());
  }

  private SourceText.Entry required(String key) {
    SourceText.Entry value = values.get(key);
    if (value == null) {
      throw Failure.badInput(
          "%s:%d: %s is missing. Add a line: %s = ..."
              .formatted(file.name(), file.lastLine(), key, key));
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
