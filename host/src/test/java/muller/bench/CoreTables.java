package muller.bench;

import static muller.base.Text.label;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;

/** The cores' size and delay, as Markdown tables. */
final class CoreTables {
  private static final String CODEWORD = "codeword_o";
  private static final String[] ALL_OUTPUTS = {
    CODEWORD, "message_o", "corrected_o", "uncorrectable_o"
  };

  private CoreTables() {}

  private static Design fast(Layout layout) {
    return InUseTables.design(layout, Style.FAST);
  }

  static String codeword() {
    Layout whole = Design.DEFAULT.layout();
    List<Contender> contenders = new ArrayList<>();
    for (Style style : Style.values()) {
      contenders.add(
          Contender.of(
              "Muller " + label(style), new Design(whole, Algorithm.IMPROVED, style, 0), CODEWORD));
    }
    contenders.add(1, contenders.get(0).generic("Muller fast, `--target generic`"));
    contenders.add(
        Contender.of("Chen", new Design(whole, Algorithm.CHEN, Style.PAPER, 0), CODEWORD));
    contenders.add(
        Contender.of("Reed", new Design(whole, Algorithm.REED, Style.PAPER, 0), CODEWORD));
    contenders.add(Contender.bch());
    StringBuilder table = header("Decoder", "Yosys", "LUTs", "Levels", "HX8K ns");
    for (Contender contender : contenders) {
      Meter.Netlist netlist = Meter.fastest(contender, Chip.HX8K);
      row(
          table,
          contender.name(),
          "`" + netlist.command() + "`",
          netlist.luts(),
          netlist.levels(),
          netlist.delay(Meter.PUBLISHED_SEEDS));
    }
    return table.toString();
  }

  static String clocks() {
    StringBuilder table =
        header("Data", "Code", "Stages", "Device", "Levels per stage", "ns", "MHz");
    clockRows(table, Layout.shortened(16), 0, 2, 3);
    clockRows(table, Layout.shortened(32), 2, 3, 4);
    clockRows(table, Layout.shortened(EuclideanCode.EG_64, 32), 2, 3);
    return table.toString();
  }

  private static void clockRows(StringBuilder table, Layout layout, int... stageCounts) {
    for (int stages : stageCounts) {
      Chip chip = stages == 0 ? Chip.UP5K : Chip.HX8K;
      Meter.Netlist netlist =
          Meter.fastest(Contender.of("", fast(layout).withStages(stages), Contender.IN_USE), chip);
      Meter.Delay delay = netlist.delay(Meter.PUBLISHED_SEEDS);
      row(
          table,
          layout.k(),
          layout.code(),
          stages,
          chip,
          netlist.levels(),
          delay,
          Math.round(1000 / delay.median()));
    }
  }

  /** Counted on the circuit, in which each node is one cell. */
  static String sizes() {
    StringBuilder table =
        header(
            "Core", "LUT4, data only", "LUT6, data only", "LUT4, with flags", "LUT6, with flags");
    for (Code code :
        List.of(
            new ReedMullerCode(2, 4),
            ReedMullerCode.RM_2_5,
            new ReedMullerCode(3, 6),
            EuclideanCode.EG_64,
            new ReedMullerCode(2, 6),
            new ReedMullerCode(3, 7))) {
      sizeRow(table, code + ", `codeword_o`", Layout.whole(code, false), CODEWORD, ALL_OUTPUTS);
    }
    for (Layout layout :
        List.of(
            Layout.shortened(8),
            Layout.shortened(128),
            Layout.shortened(EuclideanCode.EG_64, 128))) {
      String name = "%d bits in %s, `message_o`".formatted(layout.k(), layout.code());
      sizeRow(table, name, layout, "message_o", Contender.IN_USE);
    }
    return table.toString();
  }

  private static void sizeRow(
      StringBuilder table, String name, Layout layout, String data, String... withFlags) {
    List<Object> cells = new ArrayList<>(List.of(name));
    for (String[] ports : List.of(new String[] {data}, withFlags)) {
      for (Target target : List.of(Target.ICE40, Target.XILINX)) {
        Circuit circuit = Cores.decoder(fast(layout), target, "core").flattened().keeping(ports);
        long luts =
            circuit.nodes().stream().filter(node -> node.gate() instanceof Gate.Lut).count();
        cells.add(luts + " / " + circuit.depth());
      }
    }
    row(table, cells.toArray());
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
