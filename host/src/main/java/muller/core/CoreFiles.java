package muller.core;

import static java.util.stream.Collectors.joining;
import static muller.base.Text.label;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Resources;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.VerilogWriter;
import muller.code.Code;
import muller.code.Word;

/** The files that users get for one core, by their relative names. */
public final class CoreFiles {
  private final Design design;
  private final Target target;
  private final ModuleName name;
  private final Map<String, Object> values = new HashMap<>();

  public CoreFiles(Design design, Target target, ModuleName name) {
    this.design = design;
    this.target = target;
    this.name = name;
    Code code = design.code();
    values.put("NAME", name);
    values.put("ENCODER", name.encoder());
    values.put("VERSION", Resources.version());
    values.put(
        "COMMAND",
        "muller generate %s --target %s --module %s"
            .formatted(design.options(), label(target), name));
    values.put("CODE", code);
    values.put("N", code.n());
    values.put("K", code.k());
    values.put("T", code.t());
    values.put("STAGES", design.stages());
    values.put("TDATA_BITS", Byte.SIZE * Word.byteCount(code.k()));
    values.put("TIMING", timing());
    values.put("MESSAGE_ORDER", messageOrder());
    values.put(
        "CLOCKED_PORTS",
        design.stages() == 0 ? "" : template("clocked_ports.v").stripTrailing() + "\n");
    values.put("SELECTIONS", template("lut_selections.v").stripTrailing());
    values.put("UNCLOCKED_VALID", design.stages() == 0 ? "  assign answered = offered;\n" : "");
  }

  /** The decoder, with the modules that it instantiates. */
  public Map<String, String> decoder() {
    Map<String, String> files = new LinkedHashMap<>();
    Circuit decoder = Cores.decoder(design, name.text());
    String lut = name + "_lut";
    add(files, name.text(), template("decoder_header.v") + top(VerilogWriter.print(decoder, lut)));
    if (decoder.nodes().stream().anyMatch(node -> node.gate() instanceof Gate.Lut)) {
      add(files, lut, template("lut_" + label(target) + ".v"));
    }
    decoder.nodes().stream()
        .flatMap(
            node ->
                node.gate() instanceof Gate.Instance part
                    ? Stream.of(part.module())
                    : Stream.empty())
        .findFirst()
        .ifPresent(part -> add(files, part.name(), VerilogWriter.print(part, lut)));
    return files;
  }

  /** The decoder and the encoder. */
  public Map<String, String> codec() {
    Map<String, String> files = decoder();
    String encoder = VerilogWriter.print(Cores.encoder(design, name.encoder()), "");
    add(files, name.encoder(), template("encoder_header.v") + top(encoder));
    return files;
  }

  /** Also the stream wrapper, the test bench and the FuseSoC core file. */
  public Map<String, String> all() {
    Map<String, String> files = codec();
    add(files, name + "_axis", template("axis.v"));
    values.put(
        "RTL_FILES", files.keySet().stream().map(file -> "      - " + file).collect(joining("\n")));
    files.put("tb/" + name + "_tb.v", source(template("test_bench.v")));
    files.put(name + ".core", template("fusesoc.core"));
    return files;
  }

  /** Users may lint a folder that holds the decoder and the encoder, which are both tops. */
  private static String top(String module) {
    return "/* verilator lint_off MULTITOP */\n" + module + "/* verilator lint_on MULTITOP */\n";
  }

  private void add(Map<String, String> files, String module, String verilog) {
    files.put("rtl/" + module + ".v", source(verilog));
  }

  private String source(String verilog) {
    return template("banner.v")
        + "\n`default_nettype none\n\n"
        + verilog
        + "\n`default_nettype wire\n";
  }

  private String template(String file) {
    return Resources.filled("fpga/templates/" + file + ".in", values);
  }

  private String timing() {
    return design.stages() == 0
        ? "The decoder is combinational."
        : "It takes a word every clock, and answers exactly %d later, with valid_o. rst_i is synchronous."
            .formatted(design.stages());
  }

  private String messageOrder() {
    Code code = design.code();
    String order =
        design.systematic()
            ? "Message bits 0, 1, ... stand unchanged at positions "
                + IntStream.of(code.informationPositions())
                    .mapToObj(String::valueOf)
                    .collect(joining(", "))
            : "Message bits 0, 1, ... are the coefficients of "
                + IntStream.of(code.monomials()).mapToObj(this::monomial).collect(joining(", "))
                + ", where xj is bit j of a position's index";
    return (order + ".").replaceAll("(.{1,96})( |$)", "// $1\n").stripTrailing();
  }

  private String monomial(int mask) {
    return mask == 0
        ? "1"
        : IntStream.iterate(design.code().m() - 1, j -> j >= 0, j -> j - 1)
            .filter(j -> (mask >> j) % 2 == 1)
            .mapToObj(j -> "x" + j)
            .collect(joining());
  }
}
