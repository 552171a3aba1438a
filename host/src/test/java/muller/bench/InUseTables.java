package muller.bench;

import static muller.base.Text.label;
import static muller.bench.CoreTables.header;
import static muller.bench.CoreTables.row;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import muller.code.Algorithm;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.Design;
import muller.core.Rivals;
import muller.core.Style;
import muller.report.Charts;
import muller.report.Plot;

/** Muller's cores and their alternatives, at the widths of a memory. */
final class InUseTables {
  private static final List<Integer> WIDTHS = List.of(16, 32, 64);
  private static final List<Chip> CHIPS = List.of(Chip.HX8K, Chip.ECP5, Chip.GW1N, Chip.ARTIX_7);

  /** A way to protect data, and the decoders for it that are measured. */
  private record Scheme(
      String name, int stored, String corrects, String flags, List<Contender> decoders) {
    boolean isOurs() {
      return flags.startsWith("4");
    }
  }

  private record Entry(int width, Scheme scheme, Contender decoder) {}

  private InUseTables() {}

  /** SECDED stands first, and Latin squares last but one. */
  private static List<Scheme> schemes(int width) {
    Rivals.Systematic secded = Rivals.secded(width);
    Rivals.Systematic squares = Rivals.latinSquares(width);
    List<Scheme> schemes = new ArrayList<>();
    schemes.add(
        new Scheme(
            "SECDED",
            secded.stored(),
            "1",
            "2",
            List.of(
                Contender.of("SECDED, usual RTL", target -> Rivals.usualSecded(secded, false)),
                Contender.of("SECDED, tuned", target -> Rivals.tunedSecded(secded, target)))));
    Layout layout = Layout.shortened(width);
    schemes.add(ours(layout, inUse(layout, Style.FAST), inUse(layout, Style.SMALL)));
    Layout eg64 = Layout.shortened(EuclideanCode.EG_64, width);
    Contender data = Contender.of("eg64, data only", design(eg64, Style.FAST), "message_o");
    schemes.add(ours(eg64, inUse(eg64, Style.FAST), data));
    schemes.add(
        new Scheme(
            "Latin squares",
            squares.stored(),
            "3",
            "none",
            List.of(
                Contender.of(
                    "Latin squares", target -> Rivals.latinSquaresDecoder(squares, target)))));
    schemes.add(
        new Scheme(
            "TMR",
            3 * width,
            "1 per bit",
            "none",
            List.of(
                Contender.of(
                    "TMR", target -> Rivals.tripleDecoder(Rivals.triple(width), target)))));
    return schemes;
  }

  private static Scheme ours(Layout layout, Contender... decoders) {
    String perLane = layout.laneCount() > 1 ? " per lane" : "";
    return new Scheme(
        layout.code().toString(), layout.n(), "3" + perLane, "4" + perLane, List.of(decoders));
  }

  static Design design(Layout layout, Style style) {
    return new Design(layout, Algorithm.IMPROVED, style, 0);
  }

  private static Contender inUse(Layout layout, Style style) {
    return Contender.of(
        layout.code() + " " + label(style), design(layout, style), Contender.IN_USE);
  }

  private static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (int width : WIDTHS) {
      for (Scheme scheme : schemes(width)) {
        scheme.decoders.forEach(decoder -> entries.add(new Entry(width, scheme, decoder)));
      }
    }
    return entries;
  }

  /** A row for each entry: its width and name, some facts, and a cell for each chip. */
  private static String table(
      List<Entry> entries,
      List<String> columns,
      Function<Entry, List<Object>> facts,
      BiFunction<Entry, Chip, String> cell) {
    List<String> titles = new ArrayList<>(List.of("Data bits", "Decoder"));
    titles.addAll(columns);
    titles.addAll(List.of("iCE40 HX8K", "ECP5", "Gowin GW1N", "Artix-7"));
    StringBuilder table = header(titles.toArray(String[]::new));
    for (Entry entry : entries) {
      List<Object> cells = new ArrayList<>(List.of(entry.width, entry.decoder.name()));
      cells.addAll(facts.apply(entry));
      CHIPS.forEach(chip -> cells.add(cell.apply(entry, chip)));
      row(table, cells.toArray());
    }
    return table.toString();
  }

  static String delay() {
    return table(
        entries(),
        List.of("Stored bits", "Corrects", "Detects", "LUT4 area", "LUT6 area"),
        entry ->
            List.of(
                entry.scheme.stored,
                entry.scheme.corrects,
                entry.scheme.flags,
                area(entry, Chip.HX8K, Chip.ECP5, Chip.GW1N),
                area(entry, Chip.ARTIX_7)),
        (entry, chip) ->
            Meter.fastest(entry.decoder, chip).delay(Meter.PUBLISHED_SEEDS).toString());
  }

  private static String area(Entry entry, Chip... chips) {
    List<Meter.Netlist> netlists =
        Stream.of(chips).map(chip -> Meter.fastest(entry.decoder, chip)).toList();
    return range(netlists, Meter.Netlist::luts) + " / " + range(netlists, Meter.Netlist::levels);
  }

  private static String range(List<Meter.Netlist> netlists, ToIntFunction<Meter.Netlist> figure) {
    IntSummaryStatistics all = netlists.stream().mapToInt(figure).summaryStatistics();
    return all.getMin() + (all.getMin() == all.getMax() ? "" : " to " + all.getMax());
  }

  static String ratios() {
    return table(
        entries().stream().filter(entry -> entry.scheme.isOurs()).toList(),
        List.of(),
        entry -> List.of(),
        (entry, chip) -> {
          List<Scheme> schemes = schemes(entry.width);
          double ns = median(entry.decoder, chip);
          double usual = usualSecded(entry, chip);
          double fastest = Math.min(usual, median(schemes.get(0).decoders.get(1), chip));
          double squares = median(schemes.get(schemes.size() - 2).decoders.get(0), chip);
          return String.format(
              Locale.ROOT, "%.2f / %.2f / %.2f", ns / usual, ns / fastest, ns / squares);
        });
  }

  /** The fast style of each code, for the README. */
  static String headline() {
    return table(
        entries().stream().filter(entry -> entry.decoder.name().endsWith(" fast")).toList(),
        List.of("Stored bits", "LUT4s"),
        entry -> List.of(entry.scheme.stored, Meter.fastest(entry.decoder, Chip.HX8K).luts()),
        (entry, chip) -> {
          double ns = median(entry.decoder, chip);
          return String.format(Locale.ROOT, "%.2f ns (%.2f)", ns, ns / usualSecded(entry, chip));
        });
  }

  private static double usualSecded(Entry entry, Chip chip) {
    return median(schemes(entry.width).get(0).decoders.get(0), chip);
  }

  private static double median(Contender contender, Chip chip) {
    return Meter.fastest(contender, chip).delay(Meter.PUBLISHED_SEEDS).median();
  }

  static String chart() {
    Plot plot =
        new Plot(
            "32 data bits, with both flags: area against delay",
            440,
            Plot.Axis.covering("LUT4 cells, for 32 data bits and both flags", 0, 800),
            Plot.Axis.covering("delay on an HX8K, ns (static estimate)", 2, 14));
    for (Scheme scheme : schemes(32)) {
      boolean ours = scheme.isOurs();
      String colour = ours ? Plot.PLAIN : Plot.QUIET;
      // The rivals lie close together.
      int below = ours ? 0 : scheme.name.equals("SECDED") ? -7 : 7;
      for (Contender decoder : scheme.decoders) {
        if (!ours || decoder.outputs().size() > 1) {
          int luts = Meter.fastest(decoder, Chip.HX8K).luts();
          double ns = median(decoder, Chip.HX8K);
          plot.dot(luts, ns, colour);
          Charts.label(
              plot, luts, ns, below, decoder.name() + ": " + scheme.stored + " bits", colour);
        }
      }
    }
    return Charts.file(plot);
  }
}
