package muller.core;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.code.Algorithm;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sizes and depths behind docs/performance.md, so that they cannot slip unnoticed. */
class SpeedTest {
  private static void assertWithin(Circuit decoder, String outputs, int luts, int levels) {
    Circuit circuit = decoder.flattened().keeping(outputs.split(" "));
    assertThat(circuit.nodes().stream().filter(node -> node.gate() instanceof Gate.Lut).count())
        .isLessThanOrEqualTo(luts);
    assertThat(circuit.depth()).isLessThanOrEqualTo(levels);
  }

  @ParameterizedTest
  @CsvSource({
    "16, FAST, 329, 6",
    "32, FAST, 560, 8",
    "64, FAST, 1110, 8",
    "16, SMALL, 233, 8",
    "32, SMALL, 480, 10"
  })
  void inUse(int width, Style style, int luts, int levels) {
    assertWithin(
        Cores.decoder(
            new Design(Layout.shortened(width), Algorithm.IMPROVED, style, 0), Target.ICE40, "dut"),
        "message_o corrected_o uncorrectable_o",
        luts,
        levels);
  }

  @ParameterizedTest
  @CsvSource({
    "32, ICE40, message_o, 245, 4",
    "32, ICE40, message_o corrected_o uncorrectable_o, 300, 6",
    "64, ICE40, message_o corrected_o uncorrectable_o, 600, 7",
    "32, XILINX, message_o, 175, 3",
    "32, XILINX, message_o corrected_o uncorrectable_o, 300, 5"
  })
  void theEg64Code(int width, Target target, String outputs, int luts, int levels) {
    Design design =
        new Design(Layout.shortened(EuclideanCode.EG_64, width), Algorithm.IMPROVED, Style.FAST, 0);
    assertWithin(Cores.decoder(design, target, "dut"), outputs, luts, levels);
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 310, 6", "3, 6, 900, 9", "2, 6, 3200, 18", "3, 7, 4900, 22"})
  void allOutputs(int r, int m, int luts, int levels) {
    assertWithin(
        Cores.decoder(
            new Design(
                Layout.whole(new ReedMullerCode(r, m), false), Algorithm.IMPROVED, Style.FAST, 0),
            Target.ICE40,
            "dut"),
        "codeword_o message_o corrected_o uncorrectable_o",
        luts,
        levels);
  }

  @Test
  void sixInputLutsTakeThreeLevels(@TempDir Path folder) throws IOException {
    assertWithin(Cores.decoder(Design.DEFAULT, Target.XILINX, "dut"), "codeword_o", 208, 3);
    assertWithin(
        Cores.decoder(Design.DEFAULT, Target.XILINX, "dut"), "corrected_o uncorrectable_o", 150, 5);
    muller("generate --module dut --target xilinx -o", folder).expect(0);
    Files.writeString(
        folder.resolve("top.v"),
        "module top(input [31:0] a, output [31:0] b); dut u(.received_i(a), .codeword_o(b));"
            + " endmodule");
    assertThat(
            Yosys.run(
                folder,
                "read_verilog top.v rtl/dut.v rtl/dut_lut.v",
                "synth_xilinx -flatten -top top"))
        .containsPattern("LUT4 +48\n +LUT6 +160\n +MUXF7 +80\n");
  }

  @Test
  void theSearchesFindTablesAsGoodAsThoseInUse() {
    PlanSearch search = new PlanSearch();
    assertThat(search.sources(ReedMullerCode.RM_2_5.informationPositions()).cardinality())
        .isEqualTo(VotingPlan.GIVE_THE_MESSAGE.length);
    assertThat(PlanSearch.cost(search.bases(200)))
        .isGreaterThanOrEqualTo(PlanSearch.cost(VotingPlan.RM_2_5_BASES));
  }
}
