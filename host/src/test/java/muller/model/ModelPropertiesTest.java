package muller.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Contract.Duty;
import muller.code.ErrorPatterns;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.core.Design;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ModelPropertiesTest {
  private static Code code(int m, long seed) {
    return new ReedMullerCode(1 + Math.floorMod(seed, m / 2), m);
  }

  @Property(seed = "1")
  void messagesSurviveUpToTErrors(
      @ForAll @IntRange(min = 3, max = 7) int m, @ForAll long seed, @ForAll boolean systematic) {
    Code code = code(m, seed);
    SplittableRandom random = new SplittableRandom(seed);
    Model model = new Model(Layout.whole(code, systematic), Algorithm.IMPROVED);
    Word message = Word.random(code.k(), random);
    Word codeword = model.encoding().encode(message);
    Word error = ErrorPatterns.random(code.n(), random.nextInt(code.t() + 1), random);
    assertThat(model.decode(codeword.plus(error)))
        .isEqualTo(new Expected(codeword, message, error.weight() > 0 ? Duty.CORRECT : Duty.CLEAN));
  }

  @Property(seed = "2")
  void theThreeDecodersAgreeOnAnyWord(
      @ForAll @IntRange(min = 3, max = 6) int m, @ForAll long seed) {
    Code code = code(m, seed);
    Word word = Word.random(code.n(), new SplittableRandom(seed));
    Expected improved = new Model(Layout.whole(code, false), Algorithm.IMPROVED).decode(word);
    assertThat(List.of(Algorithm.CHEN, Algorithm.REED))
        .map(other -> new Model(Layout.whole(code, false), other).decode(word))
        .allMatch(
            other -> improved.uncorrectable() ? other.uncorrectable() : other.equals(improved));
  }

  @Property(seed = "3", tries = 100)
  void theAnswerIsWhatASearchOfAllCodewordsFinds(@ForAll int bits) {
    Model model = new Model(Design.DEFAULT.layout());
    Word word = Word.of(32, bits);
    Optional<Word> near =
        IntStream.range(0, 1 << 16)
            .mapToObj(m -> model.encoding().encode(Word.of(16, m)))
            .filter(codeword -> codeword.plus(word).weight() <= 3)
            .findFirst();
    assertThat(
            Optional.of(model.decode(word))
                .filter(answer -> !answer.uncorrectable())
                .map(Expected::codeword))
        .isEqualTo(near);
  }
}
