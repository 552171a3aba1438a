package muller.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static muller.base.Text.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Json;
import muller.check.upsets.UpsetAnalysis;
import muller.circuit.LutNetwork;
import muller.faults.LutEffects.Effect;
import muller.faults.LutEffects.LutBit;
import muller.faults.LutEffects.Totals;

/** What the report of {@code muller upsets} says of the decoder's LUT bits. */
final class EffectSections {
  private static final int SHOWN_PARTS = 20;

  /** As a share of the plot's width. */
  private static final double LEGEND_STEP = 0.29;

  private EffectSections() {}

  static void add(Report report, UpsetAnalysis analysis) {
    Totals found = Totals.of(analysis.bits());
    Totals worst = Totals.of(analysis.bitsAtWorst());
    long undecided = analysis.undecided();
    report.json.setAll(Json.of(found));
    report
        .json
        .put("exact", undecided == 0)
        .put("undecided", undecided)
        .set("at_worst", Json.of(worst));
    int t = analysis.subject().design().layout().t();
    report.addTable(
        "Upsets of the decoder's LUT bits",
        List.of(
            "Each bit is flipped alone, with message_o and both flags in use. Routing is not"
                + " counted, nor carry logic, nor a pipeline's valid, enable and reset logic.",
            analysis.origin(),
            undecided == 0
                ? "The counts are exact: every word is covered."
                : "The counts are only sampled: %s bits may do worse than was found. At worst %s are silent, %s of them for a clean word."
                    .formatted(
                        count(undecided), count(worst.silent()), count(worst.silentOnClean()))),
        List.of("effect", "bits", "what the flip can do"),
        Stream.of(
            List.of(
                "silent",
                count(found.silent()),
                "wrong data without uncorrectable_o, for a word with 0 to " + t + " errors"),
            List.of(
                "of these, on a clean word",
                count(found.silentOnClean()),
                "the same with no error"),
            List.of(
                "flagged",
                count(found.flagged()),
                "wrong flags: an alarm for a good word, whatever its data, or none for a bad one"),
            List.of("harmless", count(found.harmless()), "nothing that the contract forbids"),
            List.of("all", count(found.lutBits()), "")));
    addPlaces(report, analysis.bits());
    listByLut(report, analysis.bits());
  }

  private static void addPlaces(Report report, List<LutBit> bits) {
    List<List<LutBit>> parts =
        grouped(bits, EffectSections::partOf).stream()
            .filter(part -> Totals.of(part).silent() > 0)
            .sorted(
                Comparator.comparing((List<LutBit> part) -> Totals.of(part).silentOnClean())
                    .thenComparing(part -> Totals.of(part).silent())
                    .reversed())
            .toList();
    report.sections.add(
        new Report.Section(
            "Where the silent bits lie",
            List.of(
                parts.isEmpty()
                    ? "None was found."
                    : "By the signal that a LUT drives, the most dangerous first. A * stands for"
                        + " any number, and level 1 reads received_i."
                        + (parts.size() > SHOWN_PARTS
                            ? " The JSON report has the further signals."
                            : "")),
            Optional.of(
                    Table.of(
                        List.of("signal", "level", "LUT bits", "silent", "on a clean word"),
                        parts.stream().limit(SHOWN_PARTS).map(EffectSections::row)))
                .filter(table -> !parts.isEmpty()),
            Optional.of(byLevel(bits))));
  }

  /** LUTs that do the same job for different bits. Those without a signal go by their level. */
  private static String partOf(LutBit bit) {
    String signal = bit.lut().signal();
    return signal.isEmpty()
        ? "(unnamed, at level " + bit.level() + ")"
        : signal.replaceAll("\\d+", "*");
  }

  private static List<String> row(List<LutBit> part) {
    Totals totals = Totals.of(part);
    IntSummaryStatistics levels = part.stream().mapToInt(LutBit::level).summaryStatistics();
    return List.of(
        partOf(part.get(0)),
        levels.getMin() + (levels.getMax() > levels.getMin() ? "-" + levels.getMax() : ""),
        count(totals.lutBits()),
        count(totals.silent()),
        count(totals.silentOnClean()));
  }

  /** A stacked bar for each level, with the legend in a row above them. */
  private static Plot byLevel(List<LutBit> bits) {
    List<List<LutBit>> levels = grouped(bits, LutBit::level);
    int deepest = bits.stream().mapToInt(LutBit::level).max().orElse(1);
    int tallest = levels.stream().mapToInt(List::size).max().orElse(1);
    Plot.Axis height = Plot.Axis.covering("LUT bits", 0, 1.15 * tallest);
    Plot plot =
        new Plot(
            "LUT bits by level of logic and by effect",
            320,
            new Plot.Axis(
                "level of logic, from received_i to the outputs",
                0.5,
                deepest + 0.5,
                IntStream.rangeClosed(1, deepest)
                    .mapToObj(i -> new Plot.Tick(i, count(i)))
                    .toList()),
            height);
    for (List<LutBit> level : levels) {
      int x = level.get(0).level();
      double below = 0;
      for (Effect effect : Effect.values()) {
        long these = level.stream().filter(bit -> bit.effect() == effect).count();
        plot.box(x - 0.4, x + 0.4, below, below + these, colourOf(effect));
        below += these;
      }
    }
    double x = 0.5;
    for (Effect effect : Effect.values()) {
      plot.note(x, 0.96 * height.to(), "start", "\u25a0 " + nameOf(effect), colourOf(effect));
      x += LEGEND_STEP * deepest;
    }
    return plot;
  }

  private static void listByLut(Report report, List<LutBit> bits) {
    ArrayNode json = report.json.putArray("by_lut");
    for (List<LutBit> ofLut : grouped(bits, LutBit::lut)) {
      LutNetwork.Cell lut = ofLut.get(0).lut();
      ofLut.stream()
          .map(bit -> keyOf(bit.effect()))
          .forEach(
              json.addObject()
                      .put("lut", lut.name())
                      .put("output", lut.signal().isEmpty() ? null : lut.signal())
                      .put("level", ofLut.get(0).level())
                      .putArray("effects")
                  ::add);
    }
  }

  private static List<List<LutBit>> grouped(List<LutBit> bits, Function<LutBit, ?> key) {
    return List.copyOf(
        bits.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values());
  }

  private static String colourOf(Effect effect) {
    return switch (effect) {
      case SILENT_ON_CLEAN -> Plot.BAD;
      case SILENT -> "#e16f24";
      case FLAGGED -> Plot.PLAIN;
      case HARMLESS -> "#8c959f";
    };
  }

  static String keyOf(Effect effect) {
    return effect.name().toLowerCase(Locale.ROOT);
  }

  static String nameOf(Effect effect) {
    return switch (effect) {
      case SILENT_ON_CLEAN -> "silent on a clean word";
      case SILENT -> "silent with errors";
      case FLAGGED, HARMLESS -> keyOf(effect);
    };
  }
}
