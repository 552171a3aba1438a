package muller.cli;

import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a programmer or a debugger reads back from a memory in the field. */
class DumpTest {
  private static final String ERASED = "\u00ff";

  /** At 35 bits, a word of ones lies one error from a codeword. */
  @ParameterizedTest
  @CsvSource({"32, 7, ''", "32, 8, --word-bytes 8", "35, 8, ''", "16, 11, --word-bytes 11"})
  void everyWordIsDecodedOrFlagged(int bits, int size, String padding) {
    String options = padding + " --data-bits " + bits;
    StringBuilder dump =
        new StringBuilder(
            piping("0x1\n0x2\n", "encode --output-format raw", options).expect(0).out());
    assertThat(dump).hasSize(2 * size);
    dump.setCharAt(size - 1, (char) (dump.charAt(size - 1) ^ 0x80));
    dump.insert(size, ERASED.repeat(size)).append(ERASED.repeat(3));
    String decode = "decode --format raw --output-format dec";
    Cli.Run run = piping(dump.toString(), decode, options).expect(1);
    assertThat(run.out().lines().map(line -> line.split(" ", 3)[2]))
        .containsExactly("1 0", "- uncorrectable", "2 0");
  }

  @Test
  void anErasedWordMayHaveErrorsToo() {
    String dump = "\u00fe" + ERASED.repeat(6) + "\u007f";
    assertThat(piping(dump, "decode --format raw --word-bytes 8").expect(1).out())
        .contains("uncorrectable");
  }

  @Test
  void theErasedRestOfAnAddressedDumpIsNoWord() {
    String dump = "@00000000\nEF BE AD DE AC 96 0C FF FF FF FF FF FF FF FF FF\n";
    assertThat(piping(dump, "decode --data-bits 32 --only message").expect(1).out())
        .isEqualTo("0xdeadbeef\n- uncorrectable\n");
    assertThat(piping("ffffffffffffff", "decode --data-bits 32").expect(2).err())
        .contains("--word-bytes");
  }

  @Test
  void intelHexAndHexTextTakePaddedWordsToo() {
    String options = "--data-bits 32 --word-bytes 8";
    String image = piping("@1 deadbeef", "encode --output-format ihex", options).expect(0).out();
    assertThat(image).startsWith(":08000800EFBEADDEAC960C00");
    assertThat(piping(image, "decode --only message --output-format memh", options).expect(0).out())
        .isEqualTo("@1\ndeadbeef\n");
    String text = "800c96acdeadbeef\nffffffffffffffff\n";
    assertThat(piping(text, "decode --only message", options).expect(1).out())
        .isEqualTo("0xdeadbeef\n- uncorrectable\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decode --format raw --data-bits 32 --word-bytes 6 | Give 7 to
          decode --format raw --data-bits 32 | --word-bytes
          encode --format raw --word-bytes 8 | raw or ihex
          encode --format raw --data-bits 12 | more than 12 bits
          """)
  void aMistakeIsRefused(String command, String message) {
    assertThat(piping("abcdefgh", command).expect(2).err()).contains(message);
  }
}
