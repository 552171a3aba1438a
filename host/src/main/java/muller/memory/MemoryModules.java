package muller.memory;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.base.Resources;
import muller.code.Layout;

/**
 * The modules of fpga/memory for one decoder: renamed, and with the parameters that its code fixes.
 *
 * @param readFirst the family's block RAM gives the old word when a read meets a write
 * @param gowin Yosys can keep no module through synthesis for this family
 */
public record MemoryModules(
    String decoder, String encoder, Layout layout, int stages, boolean readFirst, boolean gowin) {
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
      List.of("wishbone", "wishbone_pipelined", "obi", "controller");

  private static final List<Integer> BUS_WIDTHS = List.of(16, 32, 64);
  private static final int AXI_LEAST_WIDTH = 32;

  private static final Pattern MODULE_NAME = Pattern.compile("\\bNAME(_encoder)?");
  private static final Pattern KEEP_HIERARCHY =
      Pattern.compile("`ifndef MULLER_FLATTEN\\R.*\\R`endif\\R");
  private static final Pattern FIXED_VALUE =
      Pattern.compile(
          "((?:parameter|localparam) (?:\\[N-1:0] )?(N|K|Lanes|Corrects|Stages|Poison|ReadFirst) +="
              + " )[^,;\\s]+");

  /** Those of NAME_ram's file. */
  public static List<String> ramModuleNames(String decoder) {
    return RAM.stream().map(suffix -> decoder + "_" + suffix).toList();
  }

  /** NAME_ram, and then the modules that it needs beside the decoder and the encoder. */
  public List<String> ram() {
    return RAM.stream().map(this::module).toList();
  }

  public boolean fitsABus() {
    return BUS_WIDTHS.contains(layout.k());
  }

  /** The modules of each further file, by the name of the first. */
  public Map<String, List<String>> onABus() {
    Map<String, List<String>> files = new LinkedHashMap<>();
    files.put(decoder + "_bus", BUS.stream().map(this::module).toList());
    Stream.concat(
            ADAPTERS.stream(), Stream.of("axi4l").filter(axi -> layout.k() >= AXI_LEAST_WIDTH))
        .forEach(suffix -> files.put(decoder + "_" + suffix, List.of(module(suffix))));
    return files;
  }

  private String module(String suffix) {
    Map<String, Object> values =
        Map.of(
            "N",
            layout.n(),
            "K",
            layout.k(),
            "Lanes",
            layout.laneCount(),
            "Corrects",
            layout.t(),
            "Stages",
            stages,
            "Poison",
            layout.n() + "'h" + uncorrectableErrors().toString(16),
            "ReadFirst",
            readFirst ? 1 : 0);
    String sized =
        FIXED_VALUE.matcher(source(suffix)).replaceAll(found -> "$1" + values.get(found.group(2)));
    return MODULE_NAME
        .matcher(sized)
        .replaceAll(found -> Matcher.quoteReplacement(found.group(1) == null ? decoder : encoder));
  }

  private String source(String suffix) {
    String folder =
        switch (suffix) {
          case "ram_decoder" -> stages == 0 ? "combinational/" : "pipelined/";
          case "ram_boundary" -> gowin ? "gowin/" : "";
          default -> "";
        };
    String text = Resources.text("fpga/memory/" + folder + "NAME_" + suffix + ".v");
    return gowin ? KEEP_HIERARCHY.matcher(text).replaceAll("") : text;
  }

  private BigInteger uncorrectableErrors() {
    return layout.lanes().get(0).storedBits().stream()
        .sorted()
        .limit(layout.t() + 1L)
        .map(BigInteger.ONE::shiftLeft)
        .reduce(BigInteger.ZERO, BigInteger::or);
  }
}
