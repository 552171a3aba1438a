package muller.core;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.DocsTest;
import muller.base.Text;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.code.Algorithm;
import muller.code.Code;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedFilesTest {
  @TempDir Path folder;

  private List<String> withTestBench(String options) {
    return Icarus.arguments(options, folder.resolve("rtl"), folder.resolve("tb"));
  }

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
        "--code 3,6 --style paper"
      })
  void theOutputIsCleanAndPassesItsTestBench(String design) {
    muller("generate --module dut", design, "-o", folder).expect(0);
    Icarus.assertPasses(folder, withTestBench("-Wall -Pdut_tb.Words=100"));
    assertThat(
            Tool.VERILATOR.run(
                folder,
                "lint.log",
                Icarus.arguments("--lint-only -Wall", folder.resolve("rtl"))
                    .toArray(String[]::new)))
        .doesNotContain("%Warning");
  }

  @ParameterizedTest
  @CsvSource({
    "dut.v, 16'h6996, 16'h6997",
    "dut_axis.v, '!owed[SlotBits]', 1",
    "dut_axis.v, 'm_axis_tvalid_o && m_axis_tready_i', m_axis_tvalid_o"
  })
  void theTestBenchFailsABrokenDesign(String name, String sound, String broken) throws IOException {
    muller("generate --module dut --stages 2 -o", folder).expect(0);
    Path file = folder.resolve("rtl").resolve(name);
    Files.writeString(file, Files.readString(file).replace(sound, broken));
    Runner.Outcome outcome = Icarus.simulate(folder, withTestBench("-g2005"));
    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output()).contains("FAIL");
  }

  @Test
  void theHeadersCommandMakesTheSameFilesAgain() throws IOException {
    muller("generate --code 2,4 --systematic --stages 2 --target ice40 -o", folder.resolve("a"))
        .expect(0);
    String decoder = Files.readString(folder.resolve("a/rtl/rm_2_4_decoder.v"));
    assertThat(decoder).contains("Contract, for every input", "Bit order");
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
        .hasSize(6)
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
        new CoreFiles(Design.DEFAULT.withStyle(Style.PAPER), Target.GENERIC, new ModuleName("dut"))
            .decoder()
            .get("rtl/dut.v");
    assertThat(verilog.lines().filter(line -> line.startsWith("  dut_parity_majority u_")))
        .hasSize(6);
    assertThat(verilog.lines().filter(line -> line.contains("= at_least_4_of_6("))).hasSize(32);
  }

  @ParameterizedTest
  @ValueSource(strings = {"synth_ecp5", "synth_xilinx", "synth_gowin"})
  void theGenericTargetSuitsOtherVendors(String synthesis) throws IOException {
    muller("generate --module dut -o", folder).expect(0);
    assertThat(folder.resolve("rtl").toFile().listFiles())
        .allSatisfy(file -> assertThat(file).content().doesNotContain("SB_"));
    assertThat(
            Yosys.run(
                folder, "read_verilog rtl/dut.v rtl/dut_lut.v", synthesis + " -top dut", "stat"))
        .containsPattern("LUT4 +\\d{3}");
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
            Code.RM_2_5,
            Algorithm.IMPROVED,
            Text.constant(Style.class, style).orElseThrow(),
            0,
            systematic);
    Circuit circuit = Cores.decoder(design, "dut").keeping(outputs.split(" "));
    assertThat(circuit.nodes())
        .hasSizeLessThanOrEqualTo(luts)
        .allMatch(node -> node.gate() instanceof Gate.Lut);
    assertThat(circuit.depth()).isEqualTo(levels);
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "2, 3", "3, 2", "4, 2", "6, 1"})
  void stagesShareTheLevelsEvenly(int stages, int levels) {
    assertThat(Cores.decoder(Design.DEFAULT.withStages(stages), "dut").depth()).isEqualTo(levels);
  }

  @Test
  void theBlockRamExampleSurvivesInjectedErrors() throws IOException {
    String page = Files.readString(Path.of("../docs/block-ram.md"));
    muller(
            DocsTest.block(page, "sh").replace("muller ", "").replace("-o ecc", "").strip(),
            "-o",
            folder)
        .expect(0);
    Files.writeString(folder.resolve("rtl/protected_ram.v"), DocsTest.block(page, "verilog"));
    Files.copy(
        Path.of("src/test/resources/protected_ram_tb.v"), folder.resolve("tb/protected_ram_tb.v"));
    Icarus.assertPasses(folder, withTestBench("-Wall -s protected_ram_tb"));
    assertThat(Yosys.run(folder, "read_verilog rtl/*.v", "synth_ice40 -top protected_ram"))
        .containsPattern("SB_RAM40_4K +2");
  }
}
