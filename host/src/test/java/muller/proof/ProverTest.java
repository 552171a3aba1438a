package muller.proof;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import muller.AlsoNewest;
import muller.Wide;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProverTest {
  @TempDir Path folder;

  @AlsoNewest
  @Test
  void theDefaultCoreIsProvedOnEveryInput() {
    assertThat(muller("prove").expect(0).out())
        .startsWith("PROVED")
        .contains("all 4,294,967,296 inputs");
  }

  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--style small --target ice40 --stages 3",
        "--style small --systematic",
        "--code 1,3",
        "--code 1,4 --style small",
        "--code 1,4 --style paper --stages 2",
        "--code 2,4 --style small --systematic",
        "--code 2,4 --decoder chen --style small",
        "--code 2,4 --decoder reed --style paper",
        "--code 1,4 --decoder reed --stages 4",
        "--code 3,6",
        "--data-bits 1",
        "--data-bits 8 --style small",
        "--data-bits 17 --style paper",
        "--data-bits 64 --stages 3",
        "--data-bits 9 --target xilinx",
        "--code 1,4 --data-bits 49",
        "--code 2,4 --data-bits 12 --decoder reed"
      })
  void variantsAreProved(String design) {
    assertThat(muller("prove", design).expect(0).out()).startsWith("PROVED");
  }

  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--code 3,6 --decoder reed --style paper",
        "--code 3,6 --decoder reed --style paper --data-bits 43"
      })
  void longerCodesAreSampledAndSaySo(String design) {
    assertThat(muller("prove --no-require-proof --budget 5000", design).expect(0).out())
        .contains("this is no proof")
        .doesNotContain("PROVED");
  }

  private Cli.Run proveEdited(String code, String design, UnaryOperator<String> edit)
      throws IOException {
    Path core = folder.resolve("it's; a core");
    muller("generate --module dut", code, design, "-o", core).expect(0);
    Path file = core.resolve("rtl/dut.v");
    Files.writeString(file, edit.apply(Files.readString(file)));
    return muller(
        "prove --module dut --budget 5000", code, "--verilog", file, core.resolve("rtl/dut_lut.v"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--code 2,5", "--code 3,6"})
  void oneChangedEquationIsCaught(String code) throws IOException {
    assertThat(
            proveEdited(code, "", text -> text.replace("guess_eq = ", "guess_eq = &odd_i ^ "))
                .expect(1)
                .out())
        .contains("FAIL", "received", "differs");
  }

  /** One word is correctable, and the other is not. */
  @Wide
  @ParameterizedTest
  @CsvSource({
    "d9c0a63c, codeword_o, 'codeword_o[0]'",
    "59c0a630, uncorrectable_o, uncorrectable_o"
  })
  void aDesignThatIsWrongOnOneInputIsCaught(String word, String port, String bit)
      throws IOException {
    String out =
        proveEdited(
                "",
                "",
                text ->
                    text.replace(
                        "assign " + port + " = ",
                        "assign " + port + " = (received_i == 32'h" + word + ") ^ "))
            .expect(1)
            .out();
    assertThat(out).contains("received  0x" + word, "differs   " + bit + "\n");
  }

  /** Too rare to be sampled. It is found, or else the design is beyond proof, and said to be. */
  @Wide
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "--code 3,6 # message_o # 64'h0123456789abcdef",
        "--data-bits 64 # uncorrectable_o # 108'h123456789abcdef0123456789ab"
      })
  void aLongDesignThatIsWrongOnOneInputIsNeverProved(String code, String output, String word)
      throws IOException {
    String port = "assign " + output + " = ";
    assertThat(
            proveEdited(
                    code, "", text -> text.replace(port, port + "(received_i == " + word + ") ^ "))
                .out())
        .containsPattern("FAIL|NO PROOF")
        .doesNotContain("PROVED", "PASS");
  }

  /** Each of these shows only for rare errors, or only for errors in several lanes at once. */
  @Wide
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "32 # removed_pair_alone_eq = # removed_pair_alone_eq = 0 & # uncorrectable_o",
        "32 # removed_bit9_eq = # removed_bit9_eq = removed_bit8 & # uncorrectable_o",
        "64 # changed_eq = lane_changed_bit0 | # changed_eq = lane_changed_bit0 ^ # corrected_o",
        "64 # assign message_o = # assign message_o = {lane_changed_bit1, 63'b0} ^ # message_o[63]"
      })
  void aFaultOfAShortenedCoreIsFound(int width, String sound, String broken, String differs)
      throws IOException {
    assertThat(
            proveEdited("--data-bits " + width, "", text -> text.replace(sound, broken + " "))
                .expect(1)
                .out())
        .contains(differs);
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "'assign valid_o = valid_q2', 'assign valid_o = valid_q', more than its own word",
    "'!rst_i && valid_q;', 'valid_q;', rst_i does not clear",
    "'!rst_i && valid_i;', 'rst_i ^ valid_i;', rst_i does not clear",
    "'valid_o = valid_q2', 'valid_o = rst_i | valid_q2', before the clock's edge",
    "'assign message_o = ', 'assign message_o = received_i ^ ', message_o depends on more"
  })
  void aBrokenPipelineIsCaught(String sound, String broken, String complaint) throws IOException {
    assertThat(
            proveEdited("--code 2,4", "--stages 2", text -> text.replace(sound, broken))
                .expect(1)
                .err())
        .contains(complaint);
  }

  @AlsoNewest
  @Test
  void aTableIsReadFromBesideItsVerilog() throws IOException {
    Path rtl = Files.createDirectories(folder.resolve("it's; a core/rtl"));
    UnaryOperator<String> throughTable =
        text ->
            text.replace(
                "assign corrected_o = ",
                "reg flip[0:1]; initial $readmemh(\"flip.hex\", flip);"
                    + " assign corrected_o = flip[received_i[0]] ^ ");
    Files.writeString(rtl.resolve("flip.hex"), "0\n0\n");
    proveEdited("--code 1,3", "", throughTable).expect(0);
    Files.writeString(rtl.resolve("flip.hex"), "0\n1\n");
    Files.delete(rtl.resolve("dut.v"));
    assertThat(proveEdited("--code 1,3", "", throughTable).expect(1).out()).contains("corrected_o");
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "'assign corrected_o = ', 'reg held; always @* if (received_i[0]) held = received_i[1];"
        + " assign corrected_o = held ^ ', a latch",
    "endmodule, '', rtl/dut.v",
    "message_o, data_o, no 11-bit output message_o",
    "'module dut ', 'module other ', --module"
  })
  void verilogThatIsNotADecoderIsBadInput(String sound, String broken, String complaint)
      throws IOException {
    assertThat(proveEdited("--code 2,4", "", text -> text.replace(sound, broken)).expect(2).err())
        .contains(complaint);
  }
}
