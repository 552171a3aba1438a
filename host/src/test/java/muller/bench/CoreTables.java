package muller.bench;

import static muller.base.Text.label;
import static muller.bench.Meter.Chip.HX8K;
import static muller.bench.Meter.Chip.UP5K;

import java.util.List;
import java.util.Locale;
import muller.code.Algorithm;
import muller.code.Code;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.report.Plot;

/** The cores' size and delay, as Markdown tables and a chart. */
final class CoreTables {
  private static final String CODEWORD = "codeword_o";
  private static final String FLAG = "uncorrectable_o";
  private static final Design FAST = Design.DEFAULT;
  private static final Design SMALL = FAST.withStyle(Style.SMALL);

  private final Plot plot =
      new Plot(
          "Area against delay",
          380,
          Plot.Axis.covering("LUT4 cells", 0, 800),
          Plot.Axis.covering("delay on an HX8K, ns (static estimate)", 0, 20));

  String rivals() {
    StringBuilder table =
        header("Decoder", "Options", "LUTs", "Levels", "HX8K ns", "UP5K ns", "Fewest LUTs");
    for (Subject subject :
        List.of(
            ice40("Muller fast", FAST, CODEWORD),
            ice40("Muller small", SMALL, CODEWORD),
            ice40("Muller paper", FAST.withStyle(Style.PAPER), CODEWORD),
            ice40("Chen", new Design(Code.RM_2_5, Algorithm.CHEN, Style.PAPER, 0, false), CODEWORD),
            ice40("Reed", new Design(Code.RM_2_5, Algorithm.REED, Style.PAPER, 0, false), CODEWORD),
            Subject.rival("BCH(32,16)", "bch_32_16", 32),
            Subject.rival("SECDED(22,16), one error", "secded_22_16", 22))) {
      Meter meter = new Meter(subject);
      Meter.Netlist best = meter.fastest(HX8K);
      double ns = best.medianNs(HX8K);
      row(
          table,
          subject.name(),
          options(best),
          luts(best),
          best.levels(),
          ns,
          meter.fastest(UP5K).medianNs(UP5K),
          meter.fewestLuts());
      String colour = subject.name().startsWith("Muller") ? Plot.PLAIN : Plot.QUIET;
      plot.dot(best.luts(), ns, colour);
      plot.label(best.luts(), ns, subject.name(), colour);
    }
    return table.toString();
  }

  /** Of the cores that {@link #rivals} measured. */
  String chart() {
    return plot.toSvg();
  }

  static String variants() {
    int levels = Cores.decoder(FAST, "core").depth();
    StringBuilder table = header("Core, outputs in use", "LUTs", "Levels", "HX8K ns", "HX8K MHz");
    for (Subject subject :
        List.of(
            ice40("`fast`, codeword and flag", FAST, CODEWORD, FLAG),
            ice40("`fast`, flag alone", FAST, FLAG),
            ice40("`fast`, all four", FAST, CODEWORD, FLAG, "message_o", "corrected_o"),
            ice40("`fast --systematic`, message", systematic(Style.FAST), "message_o"),
            ice40("`small --systematic`, message", systematic(Style.SMALL), "message_o"),
            ice40("`fast --stages 2`, codeword and flag", FAST.withStages(2), CODEWORD, FLAG),
            ice40("`fast --stages 3`, codeword and flag", FAST.withStages(3), CODEWORD, FLAG),
            ice40(
                "`fast --stages " + levels + "`, codeword and flag",
                FAST.withStages(levels),
                CODEWORD,
                FLAG),
            Subject.of("`fast --target generic`, codeword", FAST, Target.GENERIC, CODEWORD))) {
      Meter.Netlist netlist = new Meter(subject).fastest(HX8K);
      double ns = netlist.medianNs(HX8K);
      row(table, subject.name(), luts(netlist), netlist.levels(), ns, Math.round(1000 / ns));
    }
    return table.toString();
  }

  static String otherCodes() {
    StringBuilder table =
        header("Code", "Style", "Options", "LUTs", "Levels", "HX8K ns", "Fewest LUTs");
    for (Code code : List.of(new Code(2, 4), new Code(3, 6), new Code(3, 7))) {
      for (Style style : Style.values()) {
        Meter meter =
            new Meter(
                ice40(
                    code + " " + label(style),
                    new Design(code, Algorithm.IMPROVED, style, 0, false),
                    CODEWORD));
        Meter.Netlist best = meter.fastest(HX8K);
        row(
            table,
            code,
            label(style),
            options(best),
            luts(best),
            best.levels(),
            best.medianNs(HX8K),
            meter.fewestLuts());
      }
    }
    return table.toString();
  }

  private static Design systematic(Style style) {
    return new Design(Code.RM_2_5, Algorithm.IMPROVED, style, 0, true);
  }

  private static Subject ice40(String name, Design design, String... outputs) {
    return Subject.of(name, design, Target.ICE40, outputs);
  }

  private static String options(Meter.Netlist netlist) {
    return netlist.options().isEmpty() ? "default" : "`" + netlist.options() + "`";
  }

  private static String luts(Meter.Netlist netlist) {
    return netlist.luts() + (netlist.carries() == 0 ? "" : " + " + netlist.carries() + " carries");
  }

  static StringBuilder header(String... names) {
    return new StringBuilder(
        "| " + String.join(" | ", names) + " |\n|" + "---|".repeat(names.length) + "\n");
  }

  static void row(StringBuilder table, Object... cells) {
    StringBuilder row = new StringBuilder("|");
    for (Object cell : cells) {
      row.append(' ')
          .append(cell instanceof Double ? String.format(Locale.ROOT, "%.2f", cell) : cell)
          .append(" |");
    }
    System.err.println(row);
    table.append(row).append('\n');
  }
}
