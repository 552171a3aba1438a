package muller.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;

/** Measures, and rewrites the tables of docs/performance.md. Arguments choose among them. */
public final class Bench {
  private static final Path PAGE = Path.of("docs/performance.md");

  private Bench() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    for (String table :
        arguments.length > 0
            ? List.of(arguments)
            : List.of("rivals", "variants", "codes", "host")) {
      String text =
          switch (table) {
            case "rivals" -> rivalsAndChart();
            case "variants" -> CoreTables.variants();
            case "codes" -> CoreTables.otherCodes();
            case "host" -> HostSpeed.table();
            default ->
                throw new IllegalArgumentException(
                    table + " is not rivals, variants, codes or host");
          };
      String start = "<!-- bench: " + table + " -->\n";
      String end = "<!-- end -->";
      Files.writeString(
          PAGE,
          Files.readString(PAGE)
              .replaceFirst(
                  "(?s)" + start + ".*?" + end, Matcher.quoteReplacement(start + text + end)));
    }
  }

  private static String rivalsAndChart() throws IOException {
    CoreTables tables = new CoreTables();
    String table = tables.rivals();
    Files.writeString(PAGE.resolveSibling("area-delay.svg"), tables.chart());
    return table;
  }
}
