package muller.core;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Text;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@AlsoNewest
class GeneratedFilesTest {
  @TempDir Path folder;

  private List<String> withTestBench(String options) {
    return Icarus.arguments(options, folder.resolve("rtl"), folder.resolve("tb"));
  }

  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--target ice40 --stages 2",
        "--style paper",
        "--style small --systematic --stages 8",
        "--code 1,3 --stages 1",
        "--code 2,4 --decoder chen --style paper --stages 3",
        "--code 1,4 --decoder reed",
        "--code 1,4 --style small --systematic",
        "--code 3,6 --style paper",
        "--data-bits 1 --style small",
        "--data-bits 45 --stages 2",
        "--data-bits 8 --target xilinx",
        "--code 1,4 --target ecp5 --stages 1",
        "--code 2,4 --target gowin",
        "--data-bits 13 --code 2,4 --style paper",
        "--code eg64 --style paper",
        "--code eg64 --data-bits 2 --target xilinx",
        "--code eg64 --data-bits 39 --stages 2"
      })
  void theOutputIsCleanAndPassesItsTestBench(String design) {
    muller("generate --module dut", design, "-o", folder).expect(0);
    Icarus.assertPasses(folder, withTestBench("-Wall -Pdut_tb.Words=100"));
    assertThat(verilator("--lint-only", Icarus.arguments("-Wall", folder.resolve("rtl"))))
        .doesNotContain("%Warning");
    assertThat(verilator("--lint-only --timing", withTestBench("-Wall")))
        .doesNotContain("%Warning");
  }

  /** Icarus warns of any mix of timescales, so there the user's own comes through the macro. */
  @ParameterizedTest
  @CsvSource({"'', true", "'', false", "1ns/1ps, true", "1ns/1ps, false"})
  void theOutputIsCleanUnderAUsersTop(String timescale, boolean topFirst) throws IOException {
    muller("generate --module dut --code 1,3 --stages 1 -o", folder).expect(0);
    Files.writeString(
        folder.resolve("top.v"),
        (timescale.isEmpty() ? "" : "`timescale " + timescale + "\n")
            + "module top;\n  dut_tb u_bench ();\nendmodule\n");
    List<String> files = new ArrayList<>(withTestBench("-Wall"));
    files.add(topFirst ? 0 : files.size(), "top.v");
    assertThat(verilator("--lint-only --timing", files)).doesNotContain("%Warning");
    if (!timescale.isEmpty()) {
      files.add(0, "-DMULLER_TIMESCALE=" + timescale);
    }
    Icarus.assertPasses(folder, files);
  }

  @Test
  void aLaterFileKeepsTheTimescaleOfAnEarlierOne() throws IOException {
    muller("generate --module dut --code 1,3 -o", folder).expect(0);
    Files.writeString(folder.resolve("first.v"), "`timescale 10us/1us\n");
    Files.writeString(folder.resolve("last.v"), "module last; initial $printtimescale; endmodule");
    List<String> files = new ArrayList<>(withTestBench("-s last first.v"));
    files.add("last.v");
    assertThat(Icarus.simulate(folder, files).require("vvp")).contains("10us / 1us");
  }

  private String verilator(String options, List<String> files) {
    return Tool.VERILATOR.run(
        folder,
        "verilator.log",
        Stream.concat(Stream.of(options.split(" ")), files.stream()).toArray(String[]::new));
  }

  private void generateBroken(String name, String sound, String broken) throws IOException {
    muller("generate --module dut --code 2,4 --stages 2 -o", folder).expect(0);
    Sabotage.replace(folder, name, sound, broken);
  }

  /** Each of the bench's checks has a fault that it must be the first to see. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "dut.v # ^{received_bit0, # &{received_bit0, # wrong",
        "dut.v # assign corrected_o = # assign corrected_o = 0 & # wrong flags",
        "dut.v # assign uncorrectable_o = # assign uncorrectable_o = 0 & # wrong flags",
        "dut.v # assign message_o = # assign message_o = 1'bx ^ # wrong message",
        "dut.v # assign codeword_o = # assign codeword_o = {corrected_o, 15'b0} ^ # wrong codeword",
        "dut_axis.v # m_axis_tdata_o = 0 # m_axis_tdata_o = -1 # wrong message",
        "dut_axis.v # <= s_axis_tlast_i # <= 0 # wrong tlast",
        "dut_axis.v # !occupied[SlotBits] # 1 # wrong",
        "dut_axis.v # !occupied[SlotBits] # occupied == 0 # a stall without back-pressure",
        "dut_axis.v # m_axis_tvalid_o && m_axis_tready_i # m_axis_tvalid_o # wrong",
        "dut_axis.v # decoded_q != delivered_q # 1 # a result without a word",
        "dut_axis.v # decoded_q != delivered_q # 1'bx # an undefined handshake",
        "dut_axis.v # decoded_q != delivered_q # decoded_q != delivered_q && dut_tb.checked < 499"
            + " # results are missing",
        "dut_axis.v # decoded_q != delivered_q # decoded_q != delivered_q || dut_tb.quiet == 9"
            + " # a result without a word"
      })
  void theTestBenchFailsABrokenDesign(String name, String sound, String broken, String reason)
      throws IOException {
    generateBroken(name, sound, broken);
    Runner.Outcome outcome = Icarus.simulate(folder, withTestBench("-g2005"));
    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output()).contains("FAIL: " + reason).doesNotContain("PASS");
  }

  /** The fault has a switch, so that one slow build serves both runs. */
  @Wide
  @Test
  void theTestBenchJudgesInVerilatorToo() throws IOException {
    generateBroken(
        "dut.v", "assign corrected_o = ", "assign corrected_o = !$test$plusargs(\"broken\") && ");
    verilator(
        "--binary -MAKEFLAGS OPT_FAST= -MAKEFLAGS OPT_GLOBAL= -o bench", withTestBench("-Wall"));
    String bench = folder.resolve("obj_dir/bench").toString();
    assertThat(
            Runner.run(List.of(bench), folder, "sound.log", Runner.BUILD_DEADLINE).require(bench))
        .contains("PASS: 500 words");
    Runner.Outcome broken =
        Runner.run(List.of(bench, "+broken"), folder, "broken.log", Runner.BUILD_DEADLINE);
    assertThat(broken.succeeded()).isFalse();
    assertThat(broken.output()).contains("FAIL: wrong flags").doesNotContain("PASS");
  }

  @Test
  void theHeadersCommandMakesTheSameFilesAgain() throws IOException {
    muller("generate --code 2,4 --systematic --stages 2 --target ice40 -o", folder.resolve("a"))
        .expect(0);
    String decoder = Files.readString(folder.resolve("a/rtl/rm_2_4_decoder.v"));
    assertThat(decoder).contains("contract, for every input", "Bit order");
    List<String> written =
        muller(
                decoder.lines().toList().get(1).replace("//   muller", ""),
                "-o",
                folder.resolve("b"))
            .expect(0)
            .out()
            .lines()
            .toList();
    assertThat(written)
        .hasSize(8)
        .allSatisfy(
            file ->
                assertThat(Path.of(file))
                    .hasSameBinaryContentAs(Path.of(file.replace("/b/", "/a/"))));
    assertThat(folder.resolve("a/rm_2_4_decoder.core"))
        .content()
        .startsWith("CAPI=2:")
        .contains("- rtl/rm_2_4_encoder.v", "- rtl/rm_2_4_decoder_lut.v");
  }

  @Test
  void twoCoresLiveInOneDesign() {
    muller("generate --module left --style paper -o", folder).expect(0);
    muller("generate --module right --style paper --code 2,4 -o", folder).expect(0);
    Icarus.assertPasses(folder, withTestBench("-Wall -s left_tb -s right_tb"));
  }

  @Test
  void thePaperStyleHasSixModulesAndThirtyTwoVotes() {
    String verilog =
        new CoreFiles(
                new Design(
                    Layout.whole(ReedMullerCode.RM_2_5, false), Algorithm.IMPROVED, Style.PAPER, 0),
                Target.GENERIC,
                new ModuleName("dut"))
            .decoder()
            .get("rtl/dut.v");
    assertThat(verilog.lines().filter(line -> line.startsWith("  dut_parity_majority u_")))
        .hasSize(6);
    assertThat(verilog.lines().filter(line -> line.matches(".*= at_least_4_of_6\\(.*")))
        .hasSize(32);
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"synth_ecp5", "synth_xilinx", "synth_gowin"})
  void theGenericTargetSuitsOtherVendors(String synthesis) throws IOException {
    muller("generate --module dut -o", folder).expect(0);
    assertThat(folder.resolve("rtl").toFile().listFiles())
        .allSatisfy(file -> assertThat(file).content().doesNotContain("SB_"));
    assertThat(
            Yosys.run(
                folder, "read_verilog rtl/dut.v rtl/dut_lut.v", synthesis + " -top dut", "stat"))
        .containsPattern("LUT4 +\\d+|\\d+ +LUT4");
  }

  @ParameterizedTest
  @CsvSource({
    "fast, false, codeword_o, 352, 5",
    "fast, false, codeword_o uncorrectable_o, 460, 6",
    "small, false, codeword_o, 220, 7",
    "fast, true, message_o, 272, 5",
    "small, true, message_o, 160, 8"
  })
  void theTunedCoresKeepTheirSize(
      String style, boolean systematic, String outputs, int luts, int levels) {
    Design design =
        new Design(
            Layout.whole(ReedMullerCode.RM_2_5, systematic),
            Algorithm.IMPROVED,
            Text.constant(Style.class, style).orElseThrow(),
            0);
    Circuit circuit =
        Cores.decoder(design, Target.GENERIC, "dut").flattened().keeping(outputs.split(" "));
    assertThat(circuit.nodes())
        .hasSizeLessThanOrEqualTo(luts)
        .allMatch(node -> node.gate() instanceof Gate.Lut);
    assertThat(circuit.depth()).isEqualTo(levels);
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "2, 3", "3, 2", "4, 2", "6, 1"})
  void stagesShareTheLevelsEvenly(int stages, int levels) {
    assertThat(Cores.decoder(Design.DEFAULT.withStages(stages), Target.GENERIC, "dut").depth())
        .isEqualTo(levels);
  }
}
