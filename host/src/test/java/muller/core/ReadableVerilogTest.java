package muller.core;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import muller.api.ReedMuller;
import muller.circuit.Circuit;
import muller.circuit.LutForm;
import muller.circuit.Node;
import muller.circuit.Pipeline;
import muller.circuit.VerilogWriter;
import muller.code.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadableVerilogTest {
  private static final Pattern TWO_LITERALS =
      Pattern.compile("(?<![\\w'/*.])\\d+( [-+*] | <= |[-+*])\\d+(?![\\w'*])");

  /** A declaration, up to the port's name. */
  private static final Pattern PORT =
      Pattern.compile("(?m)^  (input|output) +(wire|reg) +(\\[.*?] +)?");

  @TempDir Path folder;

  private static Circuit small() {
    Circuit.Builder builder = new Circuit.Builder();
    LutLogic logic = new LutLogic(builder, Style.FAST, LutLogic.INPUTS, "dut");
    List<Node> word = builder.input("word_i", 4);
    logic.section("Halves.");
    List<Node> halves =
        Nodes.each(2, i -> logic.parity("half_" + i, word.subList(2 * i, 2 * i + 2)));
    logic.section("Both.");
    builder.output("both_o", List.of(logic.lut("both", "a & b", halves)));
    return builder.build("dut", "A small one.");
  }

  @Test
  void equationsStandOnSingleWires() {
    assertThat(VerilogWriter.print(small(), new LutForm("dut", 0)))
        .isEqualTo(
"""
// A small one.
module dut (
  input  wire [3:0] word_i,
  output wire       both_o
);

  wire word_bit0 = word_i[0], word_bit1 = word_i[1], word_bit2 = word_i[2], word_bit3 = word_i[3];

  // Halves.
  wire half_bit0, half_bit1;
  wire half_bit0_eq = word_bit0 ^ word_bit1;
  wire half_bit1_eq = word_bit2 ^ word_bit3;
  dut_keep u_half_bit0 (.in_i(half_bit0_eq), .out_o(half_bit0));
  dut_keep u_half_bit1 (.in_i(half_bit1_eq), .out_o(half_bit1));

  // Both.
  wire both;
  wire both_eq = half_bit0 & half_bit1;
  dut_keep u_both (.in_i(both_eq), .out_o(both));

  assign both_o = both;

  // For waveforms only.
  /* verilator lint_off UNUSED */
  wire [1:0] half = {half_bit1, half_bit0};
  /* verilator lint_on UNUSED */

endmodule
""");
  }

  /** What no engineer would write: a sum of two literals, a ragged port list, or a long line. */
  private static List<String> untidyParts(String verilog) {
    List<String> found = new ArrayList<>();
    verilog
        .lines()
        .filter(line -> !line.contains("muller generate --code"))
        .filter(line -> line.length() > 100 || TWO_LITERALS.matcher(line).find())
        .forEach(found::add);
    for (String module : verilog.split("(?m)^endmodule")) {
      List<String> ports = PORT.matcher(module).results().map(MatchResult::group).toList();
      if (ports.stream().map(String::length).distinct().count() > 1) {
        found.add("ports " + ports);
      }
    }
    return found;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate",
        "generate --style paper --stages 1 --decoder chen",
        "generate --data-bits 32 --guard --target gowin --style small",
        "generate --data-bits 64 --code eg64 --stages 2 --target xilinx",
        "generate --data-bits 512 --target ice40",
        "generate --code 1,3 --decoder reed --target ecp5",
        "firmware --board ulx3s-12f --stages 2",
        "firmware --board basys3 --image memtest"
      })
  void generatedFilesLookWrittenByHand(String command) {
    List<String> sources =
        muller(command, "-o", folder)
            .expect(0)
            .out()
            .lines()
            .filter(file -> file.matches(".*\\.[vh]"))
            .toList();
    assertThat(sources).hasSizeGreaterThan(5);
    for (String file : sources) {
      assertThat(untidyParts(contentOf(new File(file)))).as(file).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "  wire [32-1:0] data;",
        "// A read takes 2 + 0.",
        "  parameter Words = 54 <= 64 ? 500 : 100;",
        "  input  wire clk_i,\n  output wire [7:0] data_o"
      })
  void untidyVerilogIsNoticed(String verilog) {
    assertThat(untidyParts(verilog)).hasSize(1);
    assertThat(untidyParts("/".repeat(101))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 1 cycle, 2 cycles", "2, 3 cycles, 4 cycles"})
  void aMemorysHeaderGivesItsOwnLatency(int stages, String response, String classicRead) {
    muller("generate --module dut --stages", stages, "-o", folder).expect(0);
    assertThat(folder.resolve("rtl/dut_obi.v"))
        .content()
        .contains("responds " + response + " after");
    assertThat(folder.resolve("rtl/dut_wishbone.v"))
        .content()
        .contains("read takes " + classicRead);
    assertThat(folder.resolve("rtl/dut_bus.v")).content().doesNotContain("Stages cycles");
  }

  @Test
  void aLongEquationBreaksBetweenItsTerms() {
    assertThat(decoder(Design.DEFAULT, Target.GENERIC))
        .contains("(far_differs_bit0 & near_differs_bit0) |\n")
        .doesNotContain("_bit0 &\n      far");
  }

  @Test
  void aCellsTableIsAnEquationToo() {
    assertThat(VerilogWriter.print(small(), new LutForm("dut", 4)))
        .contains(
            "  dut_lut #(.Table(B & A)) u_both (.in_i({half_bit1, half_bit0, 2'b0}),"
                + " .out_o(both));\n");
  }

  @Test
  void aStageHasOneRegisterBlock() {
    assertThat(VerilogWriter.print(Pipeline.of(small(), 2), new LutForm("dut", 0)))
        .contains(
"""
  // The registers of stage 1. Only the valid bit is reset.
  reg valid_q;
  reg [1:0] half_q;
  wire half_q_bit0 = half_q[0], half_q_bit1 = half_q[1];
  initial {valid_q, half_q} = 0;
  always @(posedge clk_i) begin
    valid_q <= !rst_i && valid_i;
    half_q <= half;
  end
""");
    assertThat(
            decoder(Design.DEFAULT.withStages(3), Target.GENERIC)
                .lines()
                .takeWhile(line -> !line.equals("endmodule"))
                .filter(line -> line.contains("always")))
        .hasSize(3);
  }

  @Test
  void aCheckBitIsTheParityOfItsLaneUnderAMask() {
    assertThat(encoder(32)).contains("assign check[0] = ^(message_i & 32'h");
    assertThat(encoder(64))
        .contains("wire [31:0] lane_data_1 = {message_i[63], message_i[61],")
        .contains("assign check[1] = ^(lane_data_1 & 32'h");
  }

  private static String encoder(int dataBits) {
    return VerilogWriter.print(
        Cores.encoder(Layout.shortened(dataBits), "dut"), new LutForm("", 0));
  }

  private static String decoder(Design design, Target target) {
    return String.join("", new CoreFiles(design, target, new ModuleName("dut")).decoder().values());
  }

  @Test
  void theDefaultDecoderReadsLikeThePapersFigure() {
    String verilog =
        String.join(
            "",
            ReedMuller.of(2, 5).generator().files().entrySet().stream()
                .filter(file -> file.getKey().matches("rtl/.*decoder(_lut)?.v"))
                .map(Map.Entry::getValue)
                .toList());
    assertThat(decoder(Design.DEFAULT, Target.ICE40)).doesNotContain("'h");
    assertThat(verilog.lines().count()).isLessThanOrEqualTo(800);
    assertThat(verilog).doesNotContain("'h").contains("class 0: {0, 1, 20, 21}");
    assertThat(verilog.lines().filter(line -> line.startsWith("  rm_2_5_decoder_class_vote u_")))
        .hasSize(6);
    assertThat(verilog.lines().filter(line -> line.startsWith("  rm_2_5_decoder_position_vote u_")))
        .hasSize(32);
  }

  @ParameterizedTest
  @CsvSource({"'', d9c0a63c, 32", "--data-bits 43 --style small, 1000000000000000000106, 87"})
  void theTraceIsWhatAWaveformShows(String design, String word, int width) throws IOException {
    muller("generate --module dut", design, "-o", folder).expect(0);
    List<String> trace =
        piping(
                "0x" + word,
                "decode --trace",
                design.contains("--style") ? "" : "--style fast",
                design)
            .expect(0)
            .out()
            .lines()
            .filter(line -> line.startsWith("# "))
            .toList();
    assertThat(trace).hasSizeGreaterThan(100).anyMatch(line -> line.contains("check_sum"));
    String checks =
        trace.stream()
            .map(
                line ->
                    "if (u.%s) $display(\"FAIL %s\");\n"
                        .formatted(line.substring(2).replace(" = ", " !== "), line))
            .collect(joining());
    Files.writeString(
        folder.resolve("rtl/bench.v"),
        "module bench; dut u(.received_i(%d'h%s)); initial begin #1; %s $display(\"done\"); end endmodule"
            .formatted(width, word, checks));
    assertThat(
            Icarus.simulate(folder, Icarus.arguments("-s bench", folder.resolve("rtl")))
                .require("vvp"))
        .contains("done")
        .doesNotContain("FAIL");
  }
}
