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
import muller.model.Answer;
import muller.model.Expected;
import muller.model.Mismatch;
import muller.model.Model;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Eg64CodeTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static Layout layout(int width) {
    return Layout.shortened(EuclideanCode.EG_64, width);
  }

  @ParameterizedTest
  @CsvSource({"1, 28, 1", "32, 59, 1", "37, 64, 1", "38, 92, 2", "64, 118, 2", "512, 890, 14"})
  void aLaneHas27CheckBits(int width, int stored, int lanes) {
    assertThat(List.of(layout(width).n(), layout(width).laneCount()))
        .containsExactly(stored, lanes);
  }

  /** Users store these words, so this digest never changes. */
  @Test
  void theLayoutIsFixed() {
    String words =
        IntStream.concat(IntStream.rangeClosed(1, 112), IntStream.of(128, 256, 512))
            .mapToObj(
                width -> new Encoding(layout(width)).encode(Word.random(width, random)).hexDigits())
            .collect(joining(" "));
    assertThat(DigestUtils.sha256Hex(words))
        .isEqualTo("107a195c4efe98218af292589b7a2e13a7180936caf0cdf7d8f84ed08191c8f3");
  }

  /** The errors in each of two lanes. Five come no nearer than five to another codeword. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, CLEAN",
    "0, 1, CORRECT",
    "3, 3, CORRECT",
    "4, 0, FLAG",
    "3, 4, FLAG",
    "5, 4, FLAG",
    "5, 0, UNSPECIFIED",
    "2, 5, UNSPECIFIED"
  })
  void theModelKnowsEachWordsDuty(int first, int second, Duty duty) {
    Model model = new Model(layout(64));
    for (int trial = 0; trial < 200; trial++) {
      Word data = Word.random(64, random);
      Word stored = model.encoding().encode(data);
      List<Word> errors =
          List.of(
              ErrorPatterns.random(59, first, random), ErrorPatterns.random(59, second, random));
      Expected expected =
          model.decode(stored.plus(Word.where(118, j -> errors.get(j % 2).bit(j / 2) == 1)));
      assertThat(expected.duty()).isEqualTo(duty);
      assertThat(!duty.fixesData() || expected.equals(new Expected(stored, data, duty))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x1f, false, false, ''",
    "0x1f, true, false, ''",
    "0x1f, false, true, ''",
    "0x1f, true, true, corrected_o uncorrectable_o",
    "0x0f, false, true, ''",
    "0x0f, true, false, corrected_o uncorrectable_o",
    "0x0f, false, false, uncorrectable_o"
  })
  void beyondFourErrorsOnlyBothFlagsAreAMismatch(
      long errors, boolean corrected, boolean uncorrectable, String differs) {
    Word received = Word.of(59, errors);
    Expected expected = new Model(layout(32)).decode(received);
    Answer answer =
        new Answer(Word.random(59, random), Word.random(32, random), corrected, uncorrectable);
    assertThat(expected.permits(answer)).isEqualTo(differs.isEmpty());
    assertThat(String.join(" ", new Mismatch(received, expected, answer).differingBits()))
        .isEqualTo(differs);
  }

  @Test
  void theCommandsAndTheApiAgree(@TempDir Path folder) {
    assertThat(List.of(ReedMuller.eg64().k(), ReedMuller.eg64().n(), ReedMuller.eg64().t()))
        .containsExactly(37, 64, 3);
    ReedMuller code = ReedMuller.eg64().dataBits(32);
    BigInteger stored = code.encode(BigInteger.valueOf(0xdeadbeefL));
    assertThat(stored.intValue()).isEqualTo(0xdeadbeef);
    String options = "--code eg64 --data-bits 32";
    assertThat(piping("0xdeadbeef", "encode --only codeword", options).expect(0).out())
        .isEqualTo("0x%015x\n".formatted(stored));
    BigInteger received = stored.flipBit(0).flipBit(31).flipBit(58);
    assertThat(piping("0x%015x".formatted(received), "decode --trace", options).expect(0).out())
        .contains("level 1: sigma_7", "level 4: eta")
        .doesNotContain("level 2", "level 3")
        .endsWith(" 0xdeadbeef 3\n");
    assertThat(code.decode(received.flipBit(1))).isEmpty();
    assertThat(piping("0x1f", "decode", options).expect(1).out()).endsWith("uncorrectable\n");

    assertThat(muller("generate --code EG64 -o", folder).expect(0).err())
        .contains("37 data bits in 64 stored bits", "but not always");
    assertThat(folder.resolve("rtl/eg64_decoder.v")).content().contains("never both 1");
    assertThat(folder.resolve("rtl/eg64_encoder.v")).exists();
    assertThatThrownBy(() -> code.generator().decoder("chen").files())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("decoder(\"chen\") is for Reed-Muller codes");
  }

  @Test
  void anotherCodesCoreOfThatNameKeepsItsEncodersName() {
    assertThat(ReedMuller.of(1, 3).generator().module("eg64_decoder").files())
        .containsKey("rtl/eg64_decoder_encoder.v");
  }
}
