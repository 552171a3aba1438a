package muller.proof;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.regex.Pattern;
import muller.Wide;
import muller.api.ReedMuller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Eg64ProofTest {
  private static final String CODE = "--code eg64 --data-bits 32";

  /** Five odd flats in a class, which takes five errors. */
  private static final String FIVE_ERRORS = "(&check_sum_1[4:0])";

  @TempDir Path folder;

  @Test
  void theProofSaysWhatItCovers() {
    assertThat(muller("prove --require-proof --code eg64").expect(0).out())
        .startsWith("PROVED")
        .contains("every message with every pattern of up to 4 errors", "never both set")
        .endsWith("eg64_encoder is proved on all 2^37 messages.\n");
  }

  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--data-bits 64 --target xilinx --stages 2",
        "--data-bits 75 --style small --target ice40",
        "--data-bits 3 --style paper"
      })
  void variantsAreProved(String design) {
    assertThat(muller("prove --require-proof --code eg64", design).expect(0).out())
        .startsWith("PROVED");
  }

  /** On the zero codeword it takes six errors to set all six parts of three check-sums. */
  @Wide
  @Test
  void aLutThatSeesTheMessageThroughItsPartsIsCaught() throws IOException {
    EditedCore.generate(folder, CODE, "--target xilinx")
        .replace("dut", ")) u_most_odd", " ^ (A & B & C & D & E & F))) u_most_odd")
        .prove("")
        .expect(1);
  }

  /** That misses 14 of the 455,126 patterns of four errors. */
  @Wide
  @Test
  void halvingEveryClassAlikeIsCaught() throws IOException {
    String out =
        EditedCore.generate(folder, CODE, "")
            .replace(
                "dut",
                "check_sum_0_bit3,\n      check_sum_0_bit2, check_sum_0_bit5, check_sum_0_bit4",
                "check_sum_0_bit5, check_sum_0_bit4, check_sum_0_bit3, check_sum_0_bit2")
            .prove("")
            .expect(1)
            .out();
    assertThat(out).contains("expected  any data, corrected 0, uncorrectable 1");
    String word =
        Pattern.compile("received  0x(\\w+)")
            .matcher(out)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    assertThat(ReedMuller.eg64().dataBits(32).decode(new BigInteger(word, 16))).isEmpty();
  }

  @Wide
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "uncorrectable_o = # uncorrectable_o = !" + FIVE_ERRORS + " & # 0 # PROVED",
        "corrected_eq = ~ # corrected_eq = "
            + FIVE_ERRORS
            + " | ~ # 1 # any data, and at most one flag",
        "message_o = # message_o = (&check_sum_1[2:0]) ^ # 1 # differs   message_o[0]"
      })
  void onlyWhatTheContractAsksIsJudged(String sound, String edited, int exitCode, String text)
      throws IOException {
    assertThat(
            EditedCore.generate(folder, CODE, "")
                .replace("dut", sound, edited)
                .prove("")
                .expect(exitCode)
                .out())
        .contains(text);
  }
}
