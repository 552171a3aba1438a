package muller.core;

import static java.util.stream.Collectors.joining;
import static muller.base.Text.label;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import muller.base.Progress;
import muller.base.Resources;
import muller.base.Text;
import muller.circuit.Circuit;
import muller.circuit.LutForm;
import muller.circuit.PortList;
import muller.circuit.VerilogText;
import muller.circuit.VerilogWriter;
import muller.code.Layout;
import muller.code.Word;
import muller.memory.MemoryDefaults;
import muller.memory.MemoryModules;
import muller.memory.RegisterHeader;

/** The files that users get for one core, by their relative names. */
public final class CoreFiles {
  private final Design design;
  private final Target target;
  private final ModuleName name;
  private final Progress progress;
  private final LutForm luts;
  private final MemoryModules memories;
  private final Map<String, Object> values = new HashMap<>();

  public CoreFiles(Design design, Target target, ModuleName name) {
    this(design, target, name, MemoryDefaults.STANDARD, Progress.SILENT);
  }

  public CoreFiles(
      Design design, Target target, ModuleName name, MemoryDefaults defaults, Progress progress) {
    this.progress = progress;
    this.design = design;
    this.target = target;
    this.name = name;
    this.luts = new LutForm(name.text(), target.cellPins);
    Layout layout = design.layout();
    this.memories =
        new MemoryModules(
            name.text(),
            name.encoder(),
            layout,
            Recipe.of(layout),
            design.stages(),
            target == Target.XILINX,
            target == Target.GOWIN,
            defaults);
    values.put("NAME", name);
    values.put("ENCODER", name.encoder());
    values.put("VERSION", Resources.version());
    values.put("COMMAND", Recipe.command(design, target, name) + defaults.options());
    values.put(
        "IMAGE_FILE",
        defaults.initFile().isEmpty()
            ? ""
            : "\n      - rtl/%s: {file_type: user, copyto: %<s}".formatted(defaults.initFile()));
    values.put("CODE", Header.code(layout));
    values.put("TITLE", Header.title(layout));
    values.put("OTHERWISE", Header.otherwise(layout));
    values.put("N", layout.n());
    values.put("K", layout.k());
    values.put("T", layout.t());
    values.put("LANES", layout.laneCount());
    values.put("LANE_CONTRACT", layout.laneCount() == 1 ? "" : template("lane_contract.v"));
    values.put("STAGES", design.stages());
    values.put("BENCH_WORDS", layout.n() <= 64 ? 500 : 100);
    values.put("TIMING", timing());
    values.put("BIT_ORDER", Header.bitOrder(layout));
    putStreamValues(layout.n(), layout.k());
  }

  /** AXI4-Stream carries whole bytes. */
  private void putStreamValues(int n, int k) {
    int wordBits = Byte.SIZE * Word.byteCount(n);
    int dataBits = Byte.SIZE * Word.byteCount(k);
    PortList ports =
        new PortList()
            .input("aclk", 1)
            .input("aresetn", 1)
            .input("s_axis_tdata", wordBits)
            .input("s_axis_tlast", 1)
            .input("s_axis_tvalid", 1)
            .output("s_axis_tready", 1)
            .output("m_axis_tdata", dataBits)
            .output("m_axis_tuser", n + 2)
            .output("m_axis_tlast", 1)
            .output("m_axis_tvalid", 1)
            .input("m_axis_tready", 1);
    values.put("STREAM_PORTS", ports.declarations());
    values.put("TDATA_BITS", dataBits);
    values.put("TOP_BIT", n - 1);
    values.put(
        "UNUSED_PADDING",
        wordBits == n
            ? ""
            : "  wire unused_padding = |s_axis_tdata[%d:%d];\n".formatted(wordBits - 1, n));
    values.put(
        "CLOCKED_PORTS",
        design.stages() == 0 ? "" : template("clocked_ports.v").stripTrailing() + "\n");
    values.put("UNCLOCKED_VALID", design.stages() == 0 ? "  assign decoded = accepted;\n" : "");
  }

  /**
   * The decoder, with the modules that it instantiates. Builds list these files by name, so new
   * modules join old files.
   */
  public Map<String, String> decoder() {
    Circuit decoder = Cores.decoder(design, target, name.text(), progress);
    StringJoiner text = new StringJoiner("");
    text.add(template("decoder_header.v") + "//\n" + Header.structure(design, target));
    text.add(top(VerilogWriter.print(decoder, luts)));
    Map<String, String> others = new LinkedHashMap<>();
    for (Circuit part : decoder.parts()) {
      if (design.stages() == 0 && part.name().equals(name + PaperDecoder.MODULE_SUFFIX)) {
        add(others, part.name(), VerilogWriter.print(part, luts));
      } else {
        text.add(helper(VerilogWriter.print(part, luts)));
      }
    }
    if (design.style() != Style.PAPER) {
      add(others, name + "_lut", lutModules());
    }
    Map<String, String> files = new LinkedHashMap<>();
    add(files, name.text(), text.toString());
    files.putAll(others);
    return files;
  }

  private String lutModules() {
    if (target == Target.GENERIC || target == Target.XILINX) {
      return top(lintOff("DECLFILENAME", template("lut_" + label(target) + ".v")));
    }
    values.put("CELL", template("cell_" + label(target) + ".v").stripTrailing());
    values.put("INDENTED_CELL", String.valueOf(values.get("CELL")).indent(4).stripTrailing());
    return template("lut_cell.v");
  }

  /** The decoder and the encoder. */
  public Map<String, String> codec() {
    Map<String, String> files = decoder();
    files.putAll(encoder());
    return files;
  }

  public Map<String, String> encoder() {
    Map<String, String> files = new LinkedHashMap<>();
    add(
        files,
        name.encoder(),
        template("encoder_header.v")
            + top(
                VerilogWriter.print(
                    Cores.encoder(design.layout(), name.encoder()), new LutForm("", 0))));
    return files;
  }

  /** The protected memory, which needs the decoder and the encoder. */
  public Map<String, String> memory() {
    Map<String, String> files = new LinkedHashMap<>();
    add(files, name + "_ram", memoryFile(memories.ram()));
    return files;
  }

  /** Also the stream wrappers, the memories, the test bench and the FuseSoC core file. */
  public Map<String, String> all() {
    Map<String, String> files = codec();
    for (String wrapper : List.of("axis", "axi4s")) {
      add(files, name + "_" + wrapper, top(template(wrapper + ".v")));
    }
    files.putAll(memory());
    if (memories.fitsABus()) {
      memories.onABus().forEach((module, texts) -> add(files, module, memoryFile(texts)));
      RegisterHeader header = new RegisterHeader(name.text(), design.layout());
      files.put(header.fileName(), template("banner.v") + "\n" + header.text());
    }
    values.put(
        "RTL_FILES",
        files.keySet().stream()
            .filter(file -> file.endsWith(".v"))
            .map(file -> "      - " + file)
            .collect(joining("\n")));
    files.put("tb/" + name + "_tb.v", source(top(template("test_bench.v"))));
    files.put(name + ".core", template("fusesoc.core"));
    return files;
  }

  /** The first module is the file's top. */
  private String memoryFile(List<String> modules) {
    Layout layout = design.layout();
    String code =
        "The code is %s%s. %s"
            .formatted(
                layout.withWidths(),
                layout.guarded() ? ", with the address guard" : "",
                layout.guarantee());
    String helpers = String.join("\n", modules.subList(1, modules.size()));
    return VerilogText.asComment(code)
        + "\n"
        + top(modules.get(0))
        + (helpers.isEmpty() ? "" : helper(helpers));
  }

  /** Further modules in another's file. */
  private static String helper(String module) {
    return "\n" + lintOff("DECLFILENAME", module);
  }

  /** Users may lint a folder that holds the decoder and the encoder, which are both tops. */
  private static String top(String module) {
    return lintOff("MULTITOP", module);
  }

  private static String lintOff(String warning, String verilog) {
    return "/* verilator lint_off "
        + warning
        + " */\n"
        + verilog
        + "/* verilator lint_on "
        + warning
        + " */\n";
  }

  private void add(Map<String, String> files, String module, String verilog) {
    files.put("rtl/" + module + ".v", source(verilog));
  }

  private String source(String verilog) {
    values.put("BODY", verilog);
    values.put("BANNER", template("banner.v"));
    return template("source.v");
  }

  private String template(String file) {
    return Resources.filled("fpga/templates/" + file + ".in", values);
  }

  private String timing() {
    return design.stages() == 0
        ? "The decoder is combinational."
        : "Pipelined: one word per cycle, with a latency of %s. rst_i is synchronous."
            .formatted(Text.count(design.stages(), "cycle"));
  }
}
