package muller.memory;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Resources;
import muller.base.Text;
import muller.code.Layout;

/**
 * The modules of fpga/memory for one decoder: renamed, and with the parameters and parity masks
 * that its code fixes.
 *
 * @param layoutOptions as an image names them
 * @param readFirst the family's block RAM gives the old word when a read meets a write
 * @param gowin Yosys can keep no module through synthesis for this family
 */
public record MemoryModules(
    String decoder,
    String encoder,
    Layout layout,
    String layoutOptions,
    int stages,
    boolean readFirst,
    boolean gowin,
    MemoryDefaults defaults) {
  /** By suffix. Users' file lists name only the first, so they share its file. */
  private static final List<String> RAM =
      List.of(
          "ram",
          "ram_datapath",
          "ram_scrubber",
          "ram_change_check",
          "ram_events",
          "ram_write_buffer",
          "ram_array",
          "ram_image",
          "ram_guard",
          "ram_guard_delay",
          "ram_decoder",
          "ram_compare",
          "ram_delay",
          "ram_triple",
          "ram_boundary");

  private static final List<String> BUS =
      List.of(
          "bus",
          "bus_controller",
          "bus_classic",
          "bus_pipelined",
          "bus_read_modify_write",
          "bus_loader",
          "bus_registers",
          "bus_scrub_timer");

  private static final List<String> ADAPTERS =
      List.of("wishbone", "wishbone_pipelined", "obi", "controller", "axi4l");

  private static final List<Integer> BUS_WIDTHS = List.of(16, 32, 64);
  private static final int AXI_LEAST_WIDTH = 32;

  private static final Pattern MODULE_NAME = Pattern.compile("\\bNAME(_encoder)?");
  private static final Pattern KEEP_HIERARCHY =
      Pattern.compile("`ifndef MULLER_FLATTEN\\R.*\\R`endif\\R");
  private static final Pattern CYCLES_IN_A_COMMENT = Pattern.compile("(\\d) \\+ Stages cycles");
  private static final Pattern FIXED_VALUE =
      Pattern.compile("((?:parameter|localparam) (?:\\[N-1:0] )?(\\w+) += )(\"[^\"]*\"|[^,;\\s]+)");

  /** Those of NAME_ram's file. */
  public static List<String> ramModuleNames(String decoder) {
    return RAM.stream().map(suffix -> decoder + "_" + suffix).toList();
  }

  /** NAME_ram, and then the modules that it needs beside the decoder and the encoder. */
  public List<String> ram() {
    CodeVerilog code = new CodeVerilog(layout);
    return RAM.stream()
        .filter(suffix -> layout.guarded() || !suffix.startsWith("ram_guard"))
        .map(suffix -> module(suffix, code))
        .toList();
  }

  public boolean fitsABus() {
    return BUS_WIDTHS.contains(layout.k())
        && defaults.depth() >= MemoryDefaults.LEAST_DEPTH_ON_A_BUS;
  }

  /** The modules of each further file, by the name of the first. */
  public Map<String, List<String>> onABus() {
    CodeVerilog code = new CodeVerilog(layout);
    Map<String, List<String>> files = new LinkedHashMap<>();
    files.put(decoder + "_bus", BUS.stream().map(suffix -> module(suffix, code)).toList());
    ADAPTERS.stream()
        .filter(suffix -> !suffix.equals("axi4l") || layout.k() >= AXI_LEAST_WIDTH)
        .forEach(suffix -> files.put(decoder + "_" + suffix, List.of(module(suffix, code))));
    return files;
  }

  private String module(String suffix, CodeVerilog code) {
    Map<String, Object> values = new HashMap<>();
    values.put("N", layout.n());
    values.put("K", layout.k());
    values.put("Lanes", layout.laneCount());
    values.put("Corrects", layout.t());
    values.put("Guarded", layout.guarded() ? 1 : 0);
    values.put("Layout", '"' + layoutOptions + '"');
    values.put("Stages", stages);
    values.put("Poison", code.poison());
    values.put("Varying", code.varyingGuardBits());
    values.put("Parity", code.guardParity());
    values.put("ReadFirst", readFirst ? 1 : 0);
    if (suffix.equals("ram") || ADAPTERS.contains(suffix)) {
      values.put("Depth", defaults.depth());
      values.put("InitFile", '"' + defaults.initFile() + '"');
    }
    String text =
        FIXED_VALUE
            .matcher(source(suffix))
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) + values.getOrDefault(found.group(2), found.group(3))));
    text =
        CYCLES_IN_A_COMMENT
            .matcher(text)
            .replaceAll(found -> Text.count(Integer.parseInt(found.group(1)) + stages, "cycle"));
    if (layout.guarded()) {
      text = text.replace("    guard = 0;\n", code.guard());
    }
    if (suffix.equals("ram_image")) {
      text = text.replace("syndrome = ^lane;", "syndrome = " + code.parityChecks() + ";");
    }
    return text;
  }

  private String source(String suffix) {
    String folder =
        switch (suffix) {
          case "ram_decoder" -> stages == 0 ? "combinational/" : "pipelined/";
          case "ram_boundary" -> gowin ? "gowin/" : "";
          default -> "";
        };
    String text = Resources.text("fpga/memory/" + folder + "NAME_" + suffix + ".v");
    return MODULE_NAME
        .matcher(gowin ? KEEP_HIERARCHY.matcher(text).replaceAll("") : text)
        .replaceAll(found -> Matcher.quoteReplacement(found.group(1) == null ? decoder : encoder));
  }
}
