package muller.proof;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.AlsoNewest;
import muller.Wide;
import muller.cli.Cli;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of a design's files, branches and cells a proof is about. */
@AlsoNewest
class ReadingsTest {
  private static final String CODE = "--code 1,3";
  private static final String FLAG = "assign corrected_o = ";

  @TempDir Path folder;

  private Cli.Run withTerm(String declaration, String options) throws IOException {
    return EditedCore.generate(folder, CODE, "")
        .replace("dut", FLAG, "\n" + declaration.replace("\\n", "\n") + "\n" + FLAG + "z ^ ")
        .prove(options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ice40", "ecp5", "gowin", "xilinx"})
  void bothBranchesOfEachTargetAreProved(String target) throws IOException {
    EditedCore core = EditedCore.generate(folder, CODE, "--target " + target);
    assertThat(core.prove("--require-proof").expect(0).out())
        .contains("that synthesis builds, with SYNTHESIS defined and without");
    assertThat(core.replace("dut_lut", "Table[in_i]", "Table[~in_i]").prove("").expect(1).out())
        .startsWith("FAIL: dut without SYNTHESIS defined")
        .doesNotContain("PROVED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "1 # `ifdef SYNTHESIS wire z = 0; `else wire z = &received_i; always @* if (z) begin"
            + " $error(\"z; %d\", $time); $finish; end `endif",
        "1 # wire z = 0\\n"
            + "// synthesis translate_off\\n"
            + "| &received_i\\n"
            + "// synthesis translate_on\\n"
            + ";",
        "1 # `ifdef SYNTHESIS wire z = 0; `else wire z = &received_i & 1'bx; `endif",
        "2 # wire z; `ifdef SYNTHESIS assign z = 0; `endif"
      })
  void whatOnlyASimulatorSeesCounts(int exitCode, String logic) throws IOException {
    Cli.Run run = withTerm(logic, "").expect(exitCode);
    assertThat(run.out() + run.err())
        .contains("without SYNTHESIS defined")
        .doesNotContain("PROVED");
  }

  @Test
  void soDoesWhatOnlyAnotherSynthesiserSees() throws IOException {
    assertThat(
            withTerm(
                    "`ifdef YOSYS wire z = 0; `elsif SYNTHESIS wire z = 1; `else wire z = 0;"
                        + " `endif",
                    "")
                .expect(1)
                .out())
        .startsWith("FAIL: dut without YOSYS defined");
    assertThat(
            EditedCore.generate(folder.resolve("gowin"), CODE, "--target gowin")
                .replace("dut_lut", "        .INIT(Table)", ".INIT(~Table)")
                .prove("")
                .expect(1)
                .out())
        .contains("with translate_off obeyed");
  }

  @Test
  void aTestBenchAmongTheFilesHidesNoBranch() throws IOException {
    EditedCore core =
        EditedCore.generate(folder, CODE, "--target ice40")
            .replace("dut_lut", "Table[in_i]", "Table[~in_i]");
    Files.writeString(
        core.rtl().resolve("bench.v"),
        "module bench; `ifndef SYNTHESIS initial fork join `endif endmodule");
    assertThat(EditedCore.prove(core.rtl(), "dut", CODE).expect(1).out()).startsWith("FAIL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "0 # ^received_i === 1'bx ? 1'bx : 1'b0",
        "0 # received_i[1:0] !== 2'bz1 ? 1'b0 : 1'bx",
        "1 # received_i !== 8'bx",
        "1 # received_i === 8'h5a",
        "1 # (received_i[0] & 1'bx) === 1'bx"
      })
  void aGuardAgainstUnknownInputsIsNoFault(int exitCode, String term) throws IOException {
    withTerm("`ifdef SYNTHESIS wire z = 0; `else wire z = " + term + "; `endif", "--require-proof")
        .expect(exitCode);
  }

  @Test
  void soDoesTheEncoders() throws IOException {
    assertThat(
            EditedCore.generate(folder, CODE, "")
                .replace(
                    "dut_encoder", "codeword_o = ", "codeword_o = `ifndef SYNTHESIS 1 ^ `endif ")
                .prove("")
                .expect(1)
                .out())
        .startsWith("FAIL: dut_encoder without SYNTHESIS");
  }

  @Test
  void aSideThatYosysCannotReadIsNotCalledProved() throws IOException {
    String logic = "wire z = 0; `ifndef SYNTHESIS initial fork join `endif";
    assertThat(withTerm(logic, "").expect(3).out())
        .contains("nothing was checked", "rtl/dut.v:")
        .doesNotContain("PROVED");
    Files.delete(folder.resolve("rtl/dut.v"));
    withTerm(logic, "--no-require-proof").expect(0);
  }

  @Test
  void onlyAWholeReportingTaskIsLeftOut() throws IOException {
    withTerm(
            "// SYNTHESIS has no $display(\n"
                + "wire y = (0);\n"
                + "`define SHOW(x) $display(x)\n"
                + "wire z = (y);",
            "--require-proof")
        .expect(0);
  }

  @Test
  void aShortSensitivityListIsOutsideTheClaim() throws IOException {
    assertThat(
            withTerm(
                    "reg y; always @(received_i[0]) y = received_i[1]; wire z = y ^ received_i[1];",
                    "")
                .expect(0)
                .out())
        .contains("The proof is of the logic that synthesis builds.");
  }

  @Wide
  @Test
  void theCellsAreThoseUnderTheTop() {
    List<String> targets = List.of("ecp5", "gowin", "ice40", "xilinx");
    targets.forEach(
        target ->
            muller("generate", CODE, "--target", target, "--module", "for_" + target, "-o", folder)
                .expect(0));
    targets.forEach(
        target ->
            assertThat(
                    EditedCore.prove(folder.resolve("rtl"), "for_" + target, CODE).expect(0).out())
                .startsWith("PROVED"));
  }

  @Test
  void neitherACommentNorAMissingModuleIsTakenForACell() throws IOException {
    EditedCore core =
        EditedCore.generate(folder, CODE, "--target gowin")
            .replace("dut", FLAG, "// LUT4 u (.Z(z));\n" + FLAG);
    core.prove("").expect(0);
    assertThat(core.replace("dut", FLAG, "helper u_helper ();\n" + FLAG).prove("").expect(2).err())
        .contains("helper");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "parameter File = \"../zeros.hex\"; # File",
        "localparam Up = \"../\"; # {Up, \"zeros.hex\"}",
        "`define TABLE \"../zeros.hex\" # `TABLE"
      })
  void aMemorysFileIsFoundHoweverItIsNamed(String declaration, String name) throws IOException {
    Files.writeString(folder.resolve("zeros.hex"), "0\n0\n");
    withTerm(
            declaration
                + "\nreg m[0:1]; initial $readmemh("
                + name
                + ", m); wire z = m[received_i[0]];",
            "")
        .expect(0);
  }

  /** As Gowin's tools read it: with no macro, and without what translate_off marks. */
  @ParameterizedTest
  @CsvSource({
    "gowin, -nosynthesis, 1",
    "ecp5, -nosynthesis, 1",
    "ice40, -nosynthesis, 1",
    "gowin, -formal, 0"
  })
  void aSynthesiserGetsTheCellsWithoutAMacro(String target, String option, int cells)
      throws IOException {
    EditedCore.generate(folder, CODE, "--target " + target);
    assertThat(
            Yosys.run(folder, "read_verilog " + option + " rtl/dut_lut.v", "select -count t:*LUT4"))
        .contains(cells + " objects");
  }
}
