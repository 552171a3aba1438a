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
import org.junit.jupiter.params.provider.ValueSource;

/** What a pass claims to have tried is what was tried. */
class ConclusionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, out of range", "1000000000001, out of range", "1, 65 covers every single error"})
  void aBudgetThatShowsNothingIsRefused(long budget, String complaint) {
    assertThat(muller("prove --code 3,6 --budget " + budget).expect(2).err()).contains(complaint);
  }

  @Test
  void aShortCodeNeedsNoBudget() {
    assertThat(muller("prove --code 1,3 --stages 1 --budget 1").expect(0).out())
        .startsWith(
            "PROVED: rm_1_3_decoder, with a latency of 1, meets the RM(1,3) contract on all 256"
                + " inputs.\n");
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"2, 192, 0", "65, '8,320', 1"})
  void aSampledPassCountsItsWords(int budget, String words, int listed) {
    assertThat(
            muller(
                    "prove --no-require-proof --module dut --code 3,6 --decoder reed --style paper"
                        + " --seed 7 --budget "
                        + budget)
                .expect(0)
                .out())
        .startsWith(
            """
            PASS, but this is no proof: RM(3,6) has 2^64 inputs, and dut was tried on %s.
            Those were every pattern of up to %d errors, and %d samples of up to 4 (seed 7), \
            each on 64 random codewords.
            """
                .formatted(words, listed, budget));
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"corrected_o, corrected 1", "uncorrectable_o, any data"})
  void theLeastBudgetTriesBothKindsOfError(String flag, String expected) throws IOException {
    EditedCore core =
        EditedCore.generate(folder, "--code 3,6", "--decoder reed --style paper")
            .replace("dut", "assign " + flag + " = ", "assign " + flag + " = 0 & ");
    assertThat(core.prove("--budget 2").expect(1).out())
        .containsPattern("expected .*" + expected)
        .endsWith("differs   " + flag + "\n");
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"", "--require-proof"})
  void samplesAreNoPassUnlessTheyAreAllowed(String option) {
    Cli.Run run =
        muller("prove --code 2,6 --data-bits 1 --style paper --budget 100", option).expect(3);
    assertThat(run.out()).startsWith("NO PROOF").doesNotContain("PASS", "PROVED");
    assertThat(run.err()).contains("--no-require-proof");
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"--code eg64 --data-bits 32", "--code 3,6 --data-bits 32"})
  void aDecoderThatIsWrongForOneMessageDoesNotPass(String code) throws IOException {
    EditedCore core =
        EditedCore.generate(folder, code, "")
            .replace(
                "dut",
                "assign message_o = ",
                "assign message_o = (codeword_o[31:0] == 32'h0badcafe) ^ ");
    assertThat(core.prove("--budget 1000").expect(3).out()).doesNotContain("PASS", "PROVED");
  }
}
