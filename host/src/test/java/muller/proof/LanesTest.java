package muller.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import muller.Wide;
import muller.cli.Cli;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own wrappers round two cores, in which one lane's data hangs on the other's flags. */
class LanesTest {
  @TempDir Path folder;

  static String pairOf(int n, int k) {
    return """
    module pair (
      input [2*%1$d-1:0] received_i, output [2*%1$d-1:0] codeword_o, output [2*%2$d-1:0] message_o,
      output corrected_o, uncorrectable_o
    );
      wire [1:0] corrected, uncorrectable;
      wire [2*%1$d-1:0] fixed;
      genvar half, j;
      for (half = 0; half < 2; half = half + 1) begin : gen_half
        wire [%1$d-1:0] word, codeword;
        for (j = 0; j < %1$d; j = j + 1) begin : gen_bit
          assign word[j] = received_i[2*j+half];
          assign fixed[2*j+half] = codeword[j];
        end
        dut u_dut (word, codeword, , corrected[half], uncorrectable[half]);
      end
      assign uncorrectable_o = uncorrectable[0] | uncorrectable[1];
      assign corrected_o = |corrected && !uncorrectable_o;
      assign codeword_o = corrected_o ? fixed : received_i;
      assign message_o = |uncorrectable ? 0 : fixed[2*%2$d-1:0];
    endmodule
    """
        .formatted(n, k);
  }

  private Cli.Run prove(String code, int bits, String sound, String broken) throws IOException {
    String[] numbers = code.split(",");
    Layout lane =
        Layout.shortened(
            new ReedMullerCode(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1])), bits);
    Path rtl = EditedCore.generate(folder, "--code " + code + " --data-bits " + bits, "").rtl();
    String pair = pairOf(lane.n(), bits);
    assertThat(pair).contains(sound);
    Files.writeString(rtl.resolve("pair.v"), pair.replace(sound, broken));
    return EditedCore.prove(
        rtl, "pair", "--budget 20000 --code " + code + " --data-bits " + 2 * bits);
  }

  @Test
  void aSoundOneIsProved() throws IOException {
    assertThat(prove("2,5", 16, "", "").expect(0).out()).startsWith("PROVED").contains("2^64");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "&& !uncorrectable_o # '' # corrected_o",
        "|corrected && # ^corrected && # corrected_o",
        "|corrected && !uncorrectable_o # corrected[0] && !uncorrectable[0] || corrected[1] &&"
            + " !uncorrectable_o # corrected_o",
        "[0] | uncorrectable[1] # [0] ^ uncorrectable[1] # uncorrectable_o",
        "= corrected_o ? # = corrected[0] ? # codeword_o",
        "= corrected_o ? fixed : received_i # = fixed ^ (corrected_o && !corrected[0]) #"
            + " codeword_o[0]",
        "|uncorrectable ? # &corrected ? # message_o"
      })
  void aMistakeThatTakesBothLanesFails(String sound, String broken, String differs)
      throws IOException {
    assertThat(prove("2,5", 16, sound, broken).expect(1).out())
        .containsPattern("differs .*" + Pattern.quote(differs));
  }

  /** One word of 2^16, with the lanes entangled. */
  @Test
  void aShortWordIsCoveredWhole() throws IOException {
    assertThat(prove("1,3", 4, "? 0 :", "|| received_i == 16'h5557 ? 0 :").expect(1).out())
        .contains("received  0x5557");
    assertThat(prove("1,3", 4, "? 0 :", "|| received_i == 16'h0005 ? 0 :").expect(0).out())
        .startsWith("PROVED");
  }

  @Wide
  @Test
  void sixtyFourBitsAreProvedOrFailed() throws IOException {
    assertThat(prove("3,6", 32, "", "").expect(0).out()).startsWith("PROVED");
    assertThat(prove("3,6", 32, "&& !uncorrectable_o", "").expect(1).out())
        .contains("corrected 1, uncorrectable 1");
  }

  @Wide
  @Test
  void samplesMixALaneThatIsCorrectedWithOneThatIsNot() throws IOException {
    assertThat(prove("2,6", 12, "&& !uncorrectable_o", "").expect(1).out())
        .contains("corrected 1, uncorrectable 1");
  }
}
