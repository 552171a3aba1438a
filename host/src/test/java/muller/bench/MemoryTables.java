package muller.bench;

import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.label;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import muller.base.Resources;
import muller.base.Scratch;
import muller.circuit.Circuit;
import muller.circuit.LutForm;
import muller.circuit.Pipeline;
import muller.circuit.VerilogWriter;
import muller.code.Algorithm;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Rivals;
import muller.core.Style;
import muller.core.Target;
import muller.memory.LutUpsets;
import muller.toolchain.Yosys;

/** The memories' size, speed and time to synthesise, as Markdown tables. */
final class MemoryTables {
  private static final int WIDTH = 32;
  private static final int UPSET_DEPTH = 16;
  private static final Layout REED_MULLER = Layout.shortened(WIDTH);
  private static final Layout EG_64 = Layout.shortened(EuclideanCode.EG_64, WIDTH);
  private static final Pattern CPU = Pattern.compile("CPU: user ([\\d.]+)s system ([\\d.]+)s");

  /** A front end's ports in the harness. */
  private enum Bus {
    OBI(
        Map.of("rdata_o", WIDTH, "gnt_o", 1, "rvalid_o", 1, "err_o", 1),
        ".req_i(in[1]), .we_i(in[3]), .addr_i({in[14:4], 2'b0}), .be_i(in[18:15]),"
            + " .wdata_i(in[50:19])"),
    WISHBONE(
        Map.of("wb_dat_o", WIDTH, "wb_ack_o", 1, "wb_err_o", 1),
        ".wb_cyc_i(in[1]), .wb_stb_i(in[2]), .wb_we_i(in[3]), .wb_adr_i(in[14:4]),"
            + " .wb_sel_i(in[18:15]), .wb_dat_i(in[50:19])");

    private static final int INPUT_BITS = 51;

    private final Map<String, Integer> outputs = new TreeMap<>(Map.of("irq_o", 1, "fatal_o", 1));
    private final String inputs;

    Bus(Map<String, Integer> outputs, String inputs) {
      this.outputs.putAll(outputs);
      this.inputs = ".clk_i(clk), .rst_i(in[0]), " + inputs;
    }

    Meter.Netlist netlist(Row row, Chip chip) {
      String module = "core_" + label(this) + " #(.Depth(1024))";
      return Meter.fastest(
          new Contender(row.name, module, row.files, INPUT_BITS, outputs, inputs, true), chip);
    }
  }

  private record Row(String name, int stages, Function<Target, Map<String, String>> files) {}

  private MemoryTables() {}

  private static Map<String, String> generated(
      Layout layout, Target target, int stages, String name) {
    Design design = new Design(layout, Algorithm.IMPROVED, Style.FAST, stages);
    Map<String, String> files =
        new TreeMap<>(new CoreFiles(design, target, new ModuleName(name)).all());
    files
        .keySet()
        .removeIf(
            file -> !file.startsWith("rtl/") || file.contains("_axi4s") || file.contains("_axis"));
    return files;
  }

  private static Row plain(Bus bus) {
    String text = Resources.text("bench/plain_" + label(bus) + ".v");
    return new Row("None: plain RAM", 0, target -> Map.of("plain.v", text));
  }

  private static Row muller(Layout layout, int stages) {
    return new Row(
        layout.code().equals(EuclideanCode.EG_64) ? "`eg64`" : "RM(3,6)",
        stages,
        target -> generated(layout, target, stages, "core"));
  }

  /** Muller's controller, with another code in it. */
  private static Row secded(int stages) {
    Rivals.Systematic code = Rivals.secded(WIDTH);
    Circuit decoder = Rivals.usualSecded(code, true);
    LutForm plain = new LutForm("", 0);
    Map<String, String> files = generated(REED_MULLER, Target.GENERIC, stages, "core");
    files.put(
        "rtl/core.v",
        VerilogWriter.print(stages == 0 ? decoder : Pipeline.of(decoder, stages), plain));
    files.put(
        "rtl/core_encoder.v", VerilogWriter.print(Rivals.encoder(code, "core_encoder"), plain));
    files.replaceAll(
        (name, text) ->
            text.replaceAll("(parameter N += )\\d+", "$1" + code.stored())
                .replaceAll("Poison = [^;]+", "Poison = 3"));
    return new Row("SECDED", stages, target -> files);
  }

  static String onABus() {
    List<Row> obi = new ArrayList<>(List.of(plain(Bus.OBI)));
    IntStream.rangeClosed(0, 2).forEach(stages -> obi.add(secded(stages)));
    IntStream.rangeClosed(0, 2).forEach(stages -> obi.add(muller(EG_64, stages)));
    IntStream.rangeClosed(0, 1).forEach(stages -> obi.add(muller(REED_MULLER, stages)));
    StringBuilder table =
        CoreTables.header(
            "Memory", "Code", "Stages", "HX8K LUTs", "HX8K MHz", "ECP5 LUTs", "ECP5 MHz");
    obi.forEach(row -> busRow(table, Bus.OBI, row));
    List.of(
            plain(Bus.WISHBONE),
            secded(0),
            muller(EG_64, 0),
            muller(REED_MULLER, 0),
            muller(REED_MULLER, 1))
        .forEach(row -> busRow(table, Bus.WISHBONE, row));
    return table.toString();
  }

  private static void busRow(StringBuilder table, Bus bus, Row row) {
    List<Object> cells =
        new ArrayList<>(List.of("`NAME_" + label(bus) + "`", row.name, row.stages));
    for (Chip chip : List.of(Chip.HX8K, Chip.ECP5)) {
      Meter.Netlist netlist = bus.netlist(row, chip);
      Meter.Delay ns = netlist.delay(Meter.PUBLISHED_SEEDS);
      cells.add(netlist.luts());
      cells.add("%s (%s to %s)".formatted(mhz(ns.median()), mhz(ns.most()), mhz(ns.least())));
    }
    CoreTables.row(table, cells.toArray());
  }

  /** A sentence for the README. */
  static String headline() {
    Meter.Netlist ours = Bus.OBI.netlist(muller(EG_64, 0), Chip.HX8K);
    Meter.Netlist secded = Bus.OBI.netlist(secded(0), Chip.HX8K);
    return """
    On the HX8K, the OBI memory with `eg64` and 1,024 words of 32 bits takes %d LUTs and reaches %s MHz.
    The same controller with SECDED takes %d LUTs and reaches %s MHz.
    """
        .formatted(
            ours.luts(),
            mhz(ours.delay(Meter.PUBLISHED_SEEDS).median()),
            secded.luts(),
            mhz(secded.delay(Meter.PUBLISHED_SEEDS).median()));
  }

  /** What --guard adds to each memory. */
  static String guard() {
    StringBuilder table =
        CoreTables.header("Memory", "Code", "Stages", "More LUTs", "MHz with the guard", "Change");
    for (Layout layout : List.of(EG_64, REED_MULLER)) {
      guardRow(table, Bus.OBI, layout, 0);
      guardRow(table, Bus.OBI, layout, 1);
      guardRow(table, Bus.WISHBONE, layout, 0);
    }
    return table.toString();
  }

  private static void guardRow(StringBuilder table, Bus bus, Layout layout, int stages) {
    Row row = muller(layout, stages);
    Meter.Netlist plain = bus.netlist(row, Chip.HX8K);
    Meter.Netlist guarded = bus.netlist(muller(layout.withGuard(true), stages), Chip.HX8K);
    double ns = guarded.delay(Meter.PUBLISHED_SEEDS).median();
    double change = plain.delay(Meter.PUBLISHED_SEEDS).median() / ns - 1;
    CoreTables.row(
        table,
        "`NAME_" + label(bus) + "`",
        row.name,
        stages,
        guarded.luts() - plain.luts(),
        mhz(ns),
        String.format(Locale.ROOT, "%+.1f%%", 100 * change));
  }

  private static String mhz(double ns) {
    return String.format(Locale.ROOT, "%.1f", 1000 / ns);
  }

  static String wrongLutBits() throws IOException {
    StringBuilder table =
        CoreTables.header("Memory", "LUT bits", "Leave wrong data", "Leave a flagged word");
    for (String memory :
        List.of("ram", "obi", "wishbone_pipelined", "controller", "wishbone", "axi4l")) {
      LutUpsets.Outcome flat = lutUpsets(memory, 0);
      LutUpsets.Outcome staged = lutUpsets(memory, 1);
      CoreTables.row(
          table,
          "`NAME_" + memory + "`",
          count(flat.bits()) + " / " + count(staged.bits()),
          flat.silent().size() + " / " + staged.silent().size(),
          flat.flagged() + " / " + staged.flagged());
    }
    return table.toString();
  }

  private static LutUpsets.Outcome lutUpsets(String memory, int stages) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(scratch.path(), generated(EG_64, Target.ICE40, stages, "dut"));
      return LutUpsets.of(scratch.path(), EG_64, stages, memory, UPSET_DEPTH);
    }
  }

  static String depths() throws IOException {
    List<Integer> depths = List.of(512, 4096, 16_384);
    StringBuilder table = CoreTables.header("Target", "512 words", "4,096 words", "16,384 words");
    for (Target target : List.of(Target.ICE40, Target.ECP5, Target.GOWIN, Target.XILINX)) {
      List<Object> cells = new ArrayList<>(List.of("`" + label(target) + "`"));
      try (Scratch scratch = Scratch.create()) {
        Scratch.populate(scratch.path(), generated(REED_MULLER, target, 1, "core"));
        for (int depth : depths) {
          cells.add(decimal(cpuSeconds(scratch.path(), target, depth), 1) + " s");
        }
      }
      CoreTables.row(table, cells.toArray());
    }
    return table.toString();
  }

  private static double cpuSeconds(Path folder, Target target, int depth) throws IOException {
    String log =
        Yosys.run(
            folder,
            "read_verilog -defer rtl/*.v",
            "chparam -set Depth " + depth + " core_ram",
            "synth_" + label(target) + " -top core_ram");
    MatchResult cpu = CPU.matcher(log).results().findFirst().orElseThrow();
    return Double.parseDouble(cpu.group(1)) + Double.parseDouble(cpu.group(2));
  }
}
