package muller.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Text.count;
import static muller.base.Text.decimal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import muller.base.Json;
import muller.base.Progress;
import muller.base.Scratch;
import muller.check.Stimuli;
import muller.check.verify.KnownLuts;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.faults.LutCoverage;
import muller.faults.TestPatterns;
import muller.model.Expected;
import muller.model.Model;

/** The words with which verify tests every LUT bit, and the time that it takes to find them. */
final class PatternTable {
  private static final List<Layout> LAYOUTS =
      List.of(
          Design.DEFAULT.layout(), Layout.shortened(32), Layout.shortened(EuclideanCode.EG_64, 32));
  private static final List<Target> FORMS = List.of(Target.ICE40, Target.XILINX);
  private static final int RUNS = 3;

  private PatternTable() {}

  private static KnownLuts luts(int layout, int forms) {
    Design design = new Design(LAYOUTS.get(layout), Algorithm.IMPROVED, Style.FAST, 0);
    return KnownLuts.generated(design, FORMS.subList(0, forms), true, Progress.SILENT);
  }

  /** Prints the seconds that one row's words take, in a JVM of their own as in a real run. */
  public static void main(String[] row) {
    // Every run loads the JSON library, for its report.
    Json.print(Json.document());
    long start = System.nanoTime();
    luts(Integer.parseInt(row[0]), Integer.parseInt(row[1])).words();
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  static String table() throws IOException {
    StringBuilder table =
        CoreTables.header(
            "Code",
            "Data bits",
            "LUT inputs",
            "Harmful bits",
            "Missed by error patterns alone",
            "Default words",
            "Finding them",
            "From the cache");
    for (int i = 0; i < LAYOUTS.size(); i++) {
      for (int forms = 1; forms <= FORMS.size(); forms++) {
        Layout layout = LAYOUTS.get(i);
        KnownLuts luts = luts(i, forms);
        LutCoverage.Counts counts =
            luts.forms().stream()
                .map(form -> withErrorPatterns(form, layout))
                .reduce(LutCoverage.Counts::plus)
                .orElseThrow();
        double[] first = new double[RUNS];
        double[] again = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
          try (Scratch cache = Scratch.create()) {
            first[run] = seconds(i, forms, cache.path());
            again[run] = seconds(i, forms, cache.path());
          }
        }
        CoreTables.row(
            table,
            layout.code().toString(),
            count(layout.k()),
            forms == 1 ? "4" : "4 and 6",
            count(counts.harmful()),
            count(counts.harmful() - counts.tested()),
            count(
                new Stimuli.Generator(new Encoding(layout), 1).standard(-1, luts.words()).count()),
            median(first),
            median(again));
      }
    }
    return table.toString();
  }

  private static LutCoverage.Counts withErrorPatterns(TestPatterns form, Layout layout) {
    Model model = new Model(layout);
    LutCoverage coverage = new LutCoverage(form);
    new Stimuli.Generator(model.encoding(), 1)
        .standard(-1, List.of())
        .words()
        .forEachRemaining(
            word -> {
              Expected due = model.decode(word.received());
              coverage.add(word.received(), due, due.asAnswer());
            });
    return coverage.counts();
  }

  private static double seconds(int layout, int forms, Path cache) throws IOException {
    ProcessBuilder java =
        new ProcessBuilder(
            "java",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            PatternTable.class.getName(),
            String.valueOf(layout),
            String.valueOf(forms));
    java.environment().put("MULLER_CACHE", cache.toString());
    return Double.parseDouble(
        new String(
            java.redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .getInputStream()
                .readAllBytes(),
            UTF_8));
  }

  private static String median(double[] seconds) {
    Arrays.sort(seconds);
    return decimal(seconds[RUNS / 2], 1) + " s";
  }
}
