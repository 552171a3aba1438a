package muller.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Measures, and rewrites the figures of the README and the manual. Arguments choose among them. */
public final class Bench {
  private static final List<Path> PAGES =
      Stream.of("README.md", "docs/performance.md", "docs/reliability.md").map(Path::of).toList();

  private static final List<String> MEASUREMENTS =
      List.of(
          "decoders",
          "flags",
          "clocks",
          "codeword",
          "sizes",
          "memories",
          "guard",
          "upsets",
          "depths",
          "icarus",
          "luts",
          "reliability",
          "upset-times",
          "host");

  private Bench() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    for (String name : arguments.length > 0 ? List.of(arguments) : MEASUREMENTS) {
      for (Map.Entry<String, String> table : measure(name).entrySet()) {
        write(table.getKey(), table.getValue());
      }
    }
  }

  /** The README's figures come with those that they repeat, so neither can be renewed alone. */
  private static Map<String, String> measure(String name) throws IOException, InterruptedException {
    return switch (name) {
      case "decoders" -> {
        Files.writeString(Path.of("docs/area-delay.svg"), InUseTables.chart());
        yield Map.of(
            "delay", InUseTables.delay(),
            "ratios", InUseTables.ratios(),
            "decoder-headline", InUseTables.headline());
      }
      case "memories" ->
          Map.of(name, MemoryTables.onABus(), "memory-headline", MemoryTables.headline());
      default -> Map.of(name, oneTable(name));
    };
  }

  private static String oneTable(String name) throws IOException, InterruptedException {
    return switch (name) {
      case "flags" -> FlagRates.table();
      case "clocks" -> CoreTables.clocks();
      case "codeword" -> CoreTables.codeword();
      case "sizes" -> CoreTables.sizes();
      case "guard" -> MemoryTables.guard();
      case "upsets" -> MemoryTables.wrongLutBits();
      case "depths" -> MemoryTables.depths();
      case "icarus" -> IcarusSpeed.table();
      case "luts" -> PatternTable.table();
      case "reliability" -> ReliabilityTables.example();
      case "upset-times" -> ReliabilityTables.times();
      case "host" -> HostSpeed.table();
      default -> throw new IllegalArgumentException(name + " is not one of " + MEASUREMENTS);
    };
  }

  private static void write(String table, String text) throws IOException {
    String start = "<!-- bench: " + table + " -->\n";
    String end = "<!-- end -->";
    for (Path page : PAGES) {
      String old = Files.readString(page);
      if (old.contains(start)) {
        Files.writeString(
            page,
            old.replaceFirst(
                "(?s)" + start + ".*?" + end, Matcher.quoteReplacement(start + text + end)));
        return;
      }
    }
    throw new IllegalStateException("no page has a place for the table " + table);
  }
}
