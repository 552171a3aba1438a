package muller.proof;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import muller.Wide;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncoderProofTest {
  /** Always 0, though not to a reader of single gates. */
  private static final String HIDDEN_ZERO = "(&message_i[2:0] & !message_i[1])";

  @TempDir Path folder;

  private Cli.Run proveWithTerm(String code, String term) throws IOException {
    return EditedCore.generate(folder, "--code " + code, "")
        .replace("dut_encoder", "assign codeword_o = ", "assign codeword_o = " + term + " ^ ")
        .prove("--budget 100");
  }

  @ParameterizedTest
  @CsvSource({"'1,3', 4", "'2,4 --systematic', 11", "'3,6 --budget 2', 42"})
  void theGeneratedEncoderIsProved(String code, int k) {
    assertThat(muller("prove --module dut --code", code).expect(0).out())
        .endsWith("\nThe encoder dut_encoder is proved on all 2^" + k + " messages.\n");
  }

  @Test
  void aMissingEncoderIsMentioned() {
    Path rtl = EditedCore.generate(folder, "--code 1,3", "").rtl();
    assertThat(
            muller(
                    "prove --module dut --code 1,3 --verilog",
                    rtl.resolve("dut.v"),
                    rtl.resolve("dut_lut.v"))
                .expect(0)
                .out())
        .isEqualTo(
            """
            PROVED: dut meets the RM(1,3) contract on all 256 inputs.
            The proof is of the logic that synthesis builds.
            No encoder was checked: the files hold no module dut_encoder.
            """);
  }

  @Test
  void anEncoderOfZerosFailsWithItsCounterexample() throws IOException {
    EditedCore core =
        EditedCore.generate(folder, "--code 1,3", "")
            .replace("dut_encoder", "assign codeword_o = ", "assign codeword_o = 0 & ");
    assertThat(core.prove("").expect(1).out())
        .isEqualTo(
            """
            FAIL: dut_encoder breaks the contract. A counterexample:
              message   0x1
              expected  0xff
              actual    0x00
            """);
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "'1,3', 1, 0x0",
    "'1,3', '{message_i[3], 7''b0}', 0x8",
    "'1,3', (&message_i), 0xf",
    "'3,6', message_i[41], 0x20000000000",
    "'3,6', (message_i == 0), 0x00000000000",
    "'3,6', (&message_i[41:35]), 0x3f"
  })
  void aWrongEncoderFails(String code, String term, String message) throws IOException {
    assertThat(proveWithTerm(code, term).expect(1).out())
        .startsWith("FAIL: dut_encoder")
        .contains("message   " + message)
        .doesNotContain("PROVED", "PASS");
  }

  @Test
  void moreThanXorsAreProvedOnlyWhereEveryMessageIsTried() throws IOException {
    assertThat(proveWithTerm("1,3", HIDDEN_ZERO).expect(0).out()).contains("proved on all 2^4");
  }

  @Wide
  @Test
  void aSampledEncoderIsNotCalledProved() throws IOException {
    assertThat(proveWithTerm("3,6", HIDDEN_ZERO).expect(3).out())
        .contains("dut_encoder is not proved", "100 random")
        .doesNotContain("PROVED");
    EditedCore.prove(folder.resolve("rtl"), "dut", "--code 3,6 --budget 100 --no-require-proof")
        .expect(0);
  }

  @Test
  void anUndefinedEncoderIsNotProved() throws IOException {
    Cli.Run run = proveWithTerm("1,3", "(message_i == 6 & 1'bx)").expect(1);
    assertThat(run.err()).contains("codeword_o of dut_encoder is undefined for the input 0x6");
    assertThat(run.out()).isEmpty();
  }
}
