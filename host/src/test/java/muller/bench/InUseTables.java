package muller.bench;

import static muller.base.Text.label;
import static muller.bench.CoreTables.header;
import static muller.bench.CoreTables.row;

import java.util.ArrayList;
import java.util.List;
import muller.code.Algorithm;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.Design;
import muller.core.Rivals;
import muller.core.Style;
import muller.report.Charts;
import muller.report.Plot;

/** Muller's cores beside their rivals, at the widths of a memory. */
final class InUseTables {
  private static final List<Integer> WIDTHS = List.of(16, 32, 64);

  /** A way to protect data, and the decoders for it that are measured. */
  private record Scheme(
      String name, int stored, String corrects, String flags, List<Contender> decoders) {}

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
                Contender.of(
                    "SECDED, as usually written", target -> Rivals.usualSecded(secded, false)),
                Contender.of(
                    "SECDED, mapped by hand", target -> Rivals.tunedSecded(secded, target)))));
    Layout layout = Layout.shortened(width);
    schemes.add(ours(layout, inUse(layout, Style.FAST), inUse(layout, Style.SMALL)));
    Layout oneVote = Layout.shortened(EuclideanCode.EG_64, width);
    Contender data = Contender.of("eg64, data alone", design(oneVote, Style.FAST), "message_o");
    schemes.add(ours(oneVote, inUse(oneVote, Style.FAST), data));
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
            "Triple redundancy",
            3 * width,
            "1 a bit",
            "none",
            List.of(
                Contender.of(
                    "Triple redundancy",
                    target -> Rivals.tripleDecoder(Rivals.triple(width), target)))));
    return schemes;
  }

  private static Scheme ours(Layout layout, Contender... decoders) {
    String perLane = layout.laneCount() > 1 ? " a lane" : "";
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

  static String codes() {
    StringBuilder table = header("Data", "Code", "Stored", "Corrects", "Flags");
    for (int width : WIDTHS) {
      schemes(width)
          .forEach(each -> row(table, width, each.name, each.stored, each.corrects, each.flags));
    }
    return table.toString();
  }

  static String on(Chip chip) {
    StringBuilder table =
        header(
            "Data",
            "Decoder",
            "LUTs",
            "Levels",
            "ns",
            "To usual SECDED",
            "To fastest SECDED",
            "To Latin squares");
    for (int width : WIDTHS) {
      List<Scheme> schemes = schemes(width);
      double usual = median(schemes.get(0).decoders.get(0), chip);
      double fastest = Math.min(usual, median(schemes.get(0).decoders.get(1), chip));
      double squares = median(schemes.get(schemes.size() - 2).decoders.get(0), chip);
      for (Contender decoder : schemes.stream().flatMap(each -> each.decoders.stream()).toList()) {
        Meter.Netlist netlist = Meter.fastest(decoder, chip);
        Meter.Delay delay = netlist.delay(Meter.PUBLISHED_SEEDS);
        double ns = delay.median();
        row(
            table,
            width,
            decoder.name(),
            netlist.luts(),
            netlist.levels(),
            delay,
            ns / usual,
            ns / fastest,
            ns / squares);
      }
    }
    return table.toString();
  }

  private static double median(Contender contender, Chip chip) {
    return Meter.fastest(contender, chip).delay(Meter.PUBLISHED_SEEDS).median();
  }

  static String chart() {
    Plot plot =
        new Plot(
            "32 data bits in use: area against delay",
            440,
            Plot.Axis.covering("LUT4 cells, for 32 data bits in use", 0, 800),
            Plot.Axis.covering("delay on an HX8K, ns (static estimate)", 2, 14));
    for (Scheme scheme : schemes(32)) {
      boolean ours = scheme.flags.equals("4");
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
