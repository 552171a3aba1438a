package muller.circuit;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Icarus;
import muller.core.Style;
import muller.core.Target;
import muller.toolchain.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
  @TempDir Path folder;

  private List<String> decoder(String options) throws IOException {
    muller("generate --module dut", options, "-o", folder).expect(0);
    return Files.readAllLines(folder.resolve("rtl/dut.v"));
  }

  private static List<String> starting(String start, List<String> lines) {
    return lines.stream().filter(line -> line.startsWith(start)).toList();
  }

  @Test
  void twoStagesKeepTheVotesAndTheVectorsAndAddAtMostAFifth() throws IOException {
    List<String> plain = decoder("--data-bits 32");
    List<String> staged = decoder("--data-bits 32 --stages 2");
    assertThat(staged).hasSizeLessThanOrEqualTo(plain.size() * 6 / 5);
    assertThat(starting("module ", staged)).isEqualTo(starting("module ", plain));
    assertThat(starting("  dut_class_vote u_", staged)).hasSize(5);
    assertThat(starting("  dut_position_vote u_", staged)).hasSize(54);
    assertThat(staged)
        .contains(
            "  reg [7:1] check_sum_0_q;",
            "    check_sum_0_q <= check_sum_0;",
            "    first_q <= {first_bit5, first_bit4, first_bit3};",
            "    codeword_q2 <= codeword;")
        .noneMatch(line -> line.matches(".*_q\\d*_\\d.*"));
  }

  @Test
  void aCutThroughEveryVoteAddsAtMostAFifthToo() throws IOException {
    int plain = decoder("--code eg64 --data-bits 32").size();
    List<String> staged = decoder("--code eg64 --data-bits 32 --stages 2");
    assertThat(staged).hasSizeLessThanOrEqualTo(plain * 6 / 5);
    assertThat(starting("  dut_position_vote_pipelined u_", staged)).hasSize(59);
  }

  @Test
  void lanesShareOnePipelinedModule() throws IOException {
    List<String> staged = decoder("--data-bits 64 --stages 2");
    assertThat(starting("module ", staged))
        .containsExactly(
            "module dut (",
            "module dut_lane_32_pipelined (",
            "module dut_class_vote (",
            "module dut_position_vote (");
    assertThat(starting("  dut_lane_32_pipelined u_", staged)).hasSize(2);
    assertThat(starting("    received_q <= ", staged)).hasSize(1);
  }

  /** The module's two gates lie in two stages, and the top reads its input too. */
  @Test
  void aCutModuleTakesSharedInputsFromTheRegistersOutside() {
    Circuit.Builder inner = new Circuit.Builder();
    List<Node> bits = inner.input("bits_i", 3);
    inner.section("Both.");
    Node first = inner.gate("first", new Gate.Xor(), bits.subList(0, 2));
    inner.output("sum_o", List.of(inner.gate("sum", new Gate.Xor(), List.of(first, bits.get(2)))));
    Circuit.Builder outer = new Circuit.Builder();
    List<Node> word = outer.input("word_i", 3);
    outer.output("sum_o", outer.instance("add", inner.build("add", ""), word, "sum").get(0));
    outer.output("word_o", word);
    Circuit staged = Pipeline.of(outer.build("top", ""), 2);
    LutForm plain = new LutForm("", 0);
    assertThat(VerilogWriter.print(staged, plain))
        .contains(
            "add_pipelined u_add (.clk_i(clk_i), .bits_i(word_i[1:0]), .bits_q_i(word_q_bit2),");
    assertThat(VerilogWriter.print(staged.parts().get(0), plain))
        .startsWith(
"""
// Pipelined, with these ports:
//   in stage 1: bits_i
//   in stage 2: bits_q_i, sum_o
module add_pipelined (
  input  wire       clk_i,
  input  wire [1:0] bits_i,
  input  wire [2:2] bits_q_i,
  output wire       sum_o
);
""")
        .contains("first_q <= first;", "wire sum = first_q ^ bits_q_bit2;");
  }

  @ParameterizedTest
  @CsvSource({"2, 5, 16, FAST, GENERIC", "2, 5, 8, FAST, XILINX", "2, 4, 11, PAPER, GENERIC"})
  void modulesMoveNoCutAndAddNoRegister(int r, int m, int dataBits, Style style, Target target) {
    Design design =
        new Design(
            Layout.shortened(new ReedMullerCode(r, m), dataBits), Algorithm.IMPROVED, style, 0);
    Circuit circuit = Cores.decoder(design, target, "dut");
    for (int stages = 1; stages <= circuit.depth() + 1; stages++) {
      assertThat(levelsOfRegisters(Pipeline.of(circuit, stages).flattened()))
          .isEqualTo(levelsOfRegisters(Pipeline.of(circuit.flattened(), stages)));
    }
  }

  private static List<Integer> levelsOfRegisters(Circuit flat) {
    return flat.nodes().stream()
        .filter(Node::isRegister)
        .map(register -> register.inputs().get(0).level())
        .sorted()
        .toList();
  }

  /** It has cut votes in cut lanes, ports for later stages, and vectors with gaps. */
  @Test
  void aDeeplyCutCoreIsCleanAndPassesItsTestBench() throws IOException {
    assertThat(String.join("\n", decoder("--code 2,5 --data-bits 20 --style small --stages 4")))
        .contains("dut_lane_10_pipelined", "dut_class_vote_pipelined", "_q_i", "wire unused_");
    Path rtl = folder.resolve("rtl");
    Icarus.assertPasses(
        folder, Icarus.arguments("-Wall -s dut_tb -Pdut_tb.Words=20", rtl, folder.resolve("tb")));
    assertThat(
            Tool.VERILATOR.run(
                folder, "verilator.log", "--lint-only", "-Wall", "rtl/dut.v", "rtl/dut_lut.v"))
        .doesNotContain("%Warning");
  }
}
