package muller.code;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import muller.api.ReedMuller;
import muller.code.Contract.Duty;
import muller.model.Expected;
import muller.model.Model;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  @ParameterizedTest
  @CsvSource({
    "1, 12, 1",
    "8, 24, 1",
    "16, 32, 1",
    "17, 39, 1",
    "32, 54, 1",
    "43, 87, 2",
    "64, 108, 2",
    "512, 798, 13"
  })
  void theFewestBitsAreStored(int width, int stored, int lanes) {
    Layout layout = Layout.shortened(width);
    assertThat(List.of(layout.n(), layout.laneCount())).containsExactly(stored, lanes);
  }

  /** Users store these words, so this digest never changes. */
  @Test
  void theLayoutOfEveryWidthIsFixed() {
    SplittableRandom random = new SplittableRandom(1);
    String words =
        IntStream.rangeClosed(1, Layout.MAX_DATA_BITS)
            .mapToObj(
                width ->
                    new Encoding(Layout.shortened(width))
                        .encode(Word.random(width, random))
                        .hexDigits())
            .collect(joining(" "));
    assertThat(DigestUtils.sha256Hex(words))
        .isEqualTo("502053c0ad0d29b3ad83475a4efc6a6e38f578c2f4f9ed5b3aff31a261ad6f65");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 32, 64, 101})
  void theDataStandsUnchangedAndEveryPromisedBurstIsCorrected(int width) {
    Layout layout = Layout.shortened(width);
    Model model = new Model(layout);
    Word data = Word.random(width, new SplittableRandom(width));
    Word stored = model.encoding().encode(data);
    assertThat(Word.where(width, i -> stored.bit(i) == 1)).isEqualTo(data);
    int burst = 3 * layout.laneCount();
    assertThat(layout.guarantee())
        .contains(burst == 3 ? "any 3 errors in a word" : "up to " + burst + " bits");
    for (int first = 0; first + burst < layout.n(); first++) {
      Word error = Word.withOnes(layout.n(), IntStream.range(first, first + burst).toArray());
      assertThat(model.decode(stored.plus(error)))
          .isEqualTo(new Expected(stored, data, Duty.CORRECT));
      assertThat(
              model
                  .decode(stored.plus(error).plus(Word.withOnes(layout.n(), first + burst)))
                  .uncorrectable())
          .isTrue();
    }
  }

  @Test
  void aWordNextToACodewordThatUsesARemovedPositionIsUncorrectable() {
    // With nine data bits, the lowest stands at the last position that eight remove.
    Word longer = new Encoding(Layout.shortened(9)).encode(Word.of(9, 1));
    assertThat(
            new Model(Layout.shortened(8))
                .decode(Word.where(24, j -> longer.bit(j + 1) == 1))
                .uncorrectable())
        .isTrue();
  }

  @Test
  void theCommandsAndTheApiAgree(@TempDir Path folder) {
    ReedMuller code = ReedMuller.forDataBits(32);
    BigInteger stored = code.encode(BigInteger.valueOf(0xdeadbeefL));
    assertThat(piping("0xdeadbeef", "encode --data-bits 32 --only codeword").expect(0).out())
        .isEqualTo("0x%014x\n".formatted(stored));
    assertThat(
            piping("0x%014x".formatted(stored.flipBit(53)), "decode --data-bits 32")
                .expect(0)
                .out())
        .endsWith(" 0xdeadbeef 1\n");
    assertThat(ReedMuller.of(2, 5).dataBits(32).lanes()).isEqualTo(2);
    assertThat(code.generator().module("ecc").files().get("rtl/ecc.v"))
        .contains("[53:0] received_i");
    assertThat(muller("generate --data-bits 64 -o", folder).expect(0).err())
        .contains("RM(3,6) shortened in 2 lanes", "108 stored bits", "burst of up to 6");
    assertThat(muller("encode --data-bits 513").expect(2).err())
        .contains("--data-bits 513", "1 to 512");
    assertThatThrownBy(() -> ReedMuller.forDataBits(0))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("dataBits(0)");
  }
}
