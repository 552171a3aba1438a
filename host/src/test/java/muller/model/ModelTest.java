package muller.model;

import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Contract.Duty;
import muller.code.ErrorPatterns;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelTest {
  @Test
  void tracesThePapersExample() {
    assertThat(piping("0x3807", "encode").expect(0).out()).isEqualTo("0x3807 0x59c0a63f\n");
    assertThat(piping("0xd9c0a63c", "decode --trace").expect(0).out())
        .startsWith(
            """
            # level 1: sigma_0 = (0,1,1,1,1,1,1,1)
            # level 1: sigma_1 = (0,0,1,0,1,1,1,1)
            # level 1: sigma_2 = (0,1,0,1,1,0,1,1)
            # level 1: sigma_3 = (0,1,0,1,1,0,1,1)
            # level 1: sigma_4 = (0,0,1,1,1,1,1,0)
            # level 1: sigma_5 = (1,1,0,0,0,0,0,1)
            # level 2: mu = (1,1,1,1,1,0)
            # level 3: sigma_bar_0 = (1,0,0,0,0,0,0,0)
            # level 3: sigma_bar_1 = (1,1,0,1,0,0,0,0)
            # level 3: sigma_bar_2 = (1,0,1,0,0,1,0,0)
            # level 3: sigma_bar_3 = (1,0,1,0,0,1,0,0)
            # level 3: sigma_bar_4 = (1,1,0,0,0,0,0,1)
            # level 3: sigma_bar_5 = (1,1,0,0,0,0,0,1)
            # level 4: votes_0 = (1,1,1,1,1,1)
            # level 4: votes_1 = (1,1,1,1,1,1)
            # level 4: votes_2 = (0,1,1,0,0,1)
            # level 4: votes_3 = (0,1,1,0,1,0)
            """)
        .endsWith(
            """
            # level 4: votes_30 = (1,0,0,0,0,0)
            # level 4: votes_31 = (1,1,1,1,1,1)
            # level 4: eta = (1,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1)
            # level 5: c = (1,1,1,1,1,1,0,0,0,1,1,0,0,1,0,1,0,0,0,0,0,0,1,1,1,0,0,1,1,0,1,0)
            0xd9c0a63c 0x59c0a63f 0x3807 3
            """);
  }

  /** Of the 201,376 five-bit errors, 34,720 lie within three bits of another codeword. */
  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void flagsExactlyTheWordsWithNoCodewordInReach(Algorithm algorithm) {
    Model model = new Model(Layout.whole(ReedMullerCode.RM_2_5, false), algorithm);
    int[] accepted = new int[6];
    ErrorPatterns.upTo(32, 5)
        .forEachRemaining(
            error -> accepted[error.weight()] += model.decode(error).uncorrectable() ? 0 : 1);
    assertThat(accepted).containsExactly(1, 32, 496, 4960, 0, 34_720);
  }

  @ParameterizedTest
  @MethodSource("muller.code.CodeTest#everyCode")
  void everyDecoderCorrectsTErrorsAndFlagsOneMore(Code code) {
    SplittableRandom random = new SplittableRandom(1);
    for (Algorithm algorithm : Algorithm.values()) {
      Model model = new Model(Layout.whole(code, random.nextBoolean()), algorithm);
      Word message = Word.random(code.k(), random);
      Word codeword = model.encoding().encode(message);
      assertThat(model.decode(codeword.plus(ErrorPatterns.random(code.n(), code.t(), random))))
          .isEqualTo(new Expected(codeword, message, Duty.CORRECT));
      assertThat(
              model
                  .decode(codeword.plus(ErrorPatterns.random(code.n(), code.t() + 1, random)))
                  .uncorrectable())
          .isTrue();
    }
  }

  @Test
  void aMismatchNamesItsBits() {
    Expected right = new Expected(Word.of(8, 0x0f), Word.of(4, 3), Duty.CORRECT);
    Answer wrong = new Answer(Word.of(8, 0x8f), Word.of(4, 2), false, false);
    assertThat(new Mismatch(Word.of(8, 0x0e), right, wrong).differingBits())
        .containsExactly("codeword_o[7]", "message_o[0]", "corrected_o");
  }
}
