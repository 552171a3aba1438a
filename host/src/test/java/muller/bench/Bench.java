package muller.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;

/** Measures, and rewrites the tables of the manual. Arguments choose among them. */
public final class Bench {
  private static final Path PERFORMANCE = Path.of("docs/performance.md");
  private static final Path RELIABILITY = Path.of("docs/reliability.md");

  private static final List<String> TABLES =
      List.of(
          "codes",
          "hx8k",
          "ecp5",
          "gw1n",
          "artix7",
          "flags",
          "clocks",
          "codeword",
          "sizes",
          "obi",
          "wishbone",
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
    for (String table : arguments.length > 0 ? List.of(arguments) : TABLES) {
      String text =
          switch (table) {
            case "codes" -> InUseTables.codes();
            case "hx8k" -> inUseAndChart();
            case "ecp5" -> InUseTables.on(Chip.ECP5);
            case "gw1n" -> InUseTables.on(Chip.GW1N);
            case "artix7" -> InUseTables.on(Chip.ARTIX_7);
            case "flags" -> FlagRates.table();
            case "clocks" -> CoreTables.clocks();
            case "codeword" -> CoreTables.codeword();
            case "sizes" -> CoreTables.sizes();
            case "obi" -> MemoryTables.obi();
            case "wishbone" -> MemoryTables.wishbone();
            case "guard" -> MemoryTables.guard();
            case "upsets" -> MemoryTables.wrongLutBits();
            case "depths" -> MemoryTables.depths();
            case "icarus" -> IcarusSpeed.table();
            case "luts" -> PatternTable.table();
            case "reliability" -> ReliabilityTables.example();
            case "upset-times" -> ReliabilityTables.times();
            case "host" -> HostSpeed.table();
            default -> throw new IllegalArgumentException(table + " is not one of " + TABLES);
          };
      String start = "<!-- bench: " + table + " -->\n";
      String end = "<!-- end -->";
      for (Path page : List.of(PERFORMANCE, RELIABILITY)) {
        Files.writeString(
            page,
            Files.readString(page)
                .replaceFirst(
                    "(?s)" + start + ".*?" + end, Matcher.quoteReplacement(start + text + end)));
      }
    }
  }

  private static String inUseAndChart() throws IOException {
    String table = InUseTables.on(Chip.HX8K);
    Files.writeString(PERFORMANCE.resolveSibling("area-delay.svg"), InUseTables.chart());
    return table;
  }
}
