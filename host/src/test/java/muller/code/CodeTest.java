package muller.code;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

public class CodeTest {
  public static Stream<Code> everyCode() {
    return IntStream.rangeClosed(3, 10)
        .boxed()
        .flatMap(m -> IntStream.rangeClosed(1, m / 2).mapToObj(r -> new ReedMullerCode(r, m)));
  }

  @ParameterizedTest
  @MethodSource("everyCode")
  void subspacesMeetOnlyInZero(Code code) {
    List<FlatClass> classes = Geometry.constructed(code);
    assertThat(classes).hasSize(code.distance() - 2);
    assertThat(classes.stream().flatMap(flats -> flats.positions(flats.flatAt(0)).skip(1).boxed()))
        .hasSize(classes.size() * ((1 << code.r()) - 1))
        .doesNotHaveDuplicates();
    assertThat(classes)
        .allSatisfy(flats -> assertThat(flats.wiring().distinct().count()).isEqualTo(code.n()));
  }

  @Test
  void weightsAreThoseOfTheLiterature() {
    Encoding encoding = new Encoding(Layout.whole(ReedMullerCode.RM_2_5, false));
    assertThat(
            IntStream.range(0, 1 << 16)
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        m -> encoding.encode(Word.of(16, m)).weight(), Collectors.counting())))
        .isEqualTo(Map.of(0, 1L, 8, 620L, 12, 13888L, 16, 36518L, 20, 13888L, 24, 620L, 32, 1L));
  }

  @Test
  void aSystematicMessageStandsAtTheInformationPositions() {
    Encoding encoding = new Encoding(Layout.whole(ReedMullerCode.RM_2_5, true));
    int[] positions = {0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 16, 17, 18, 20, 24};
    for (int i = 0; i < positions.length; i++) {
      Word codeword = encoding.encode(Word.withOnes(16, i));
      assertThat(Word.where(16, j -> codeword.bit(positions[j]) == 1))
          .isEqualTo(Word.withOnes(16, i));
    }
  }

  @Test
  void patternsAreListedOnceEach() {
    List<Word> patterns = new ArrayList<>();
    ErrorPatterns.upTo(32, 3).forEachRemaining(patterns::add);
    assertThat(patterns)
        .hasSize(5489)
        .doesNotHaveDuplicates()
        .allMatch(pattern -> pattern.weight() <= 3);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 5, '2,5'",
    "0, 4, '1,4'",
    "1, 2, '1,3'",
    "2, 11, '2,10'",
    "99, 999999999, '5,10'"
  })
  void aCodeOutOfRangeNamesTheNearest(int r, int m, String nearest) {
    assertFailure(2, () -> new ReedMullerCode(r, m)).hasMessageContaining("--code " + nearest);
  }
}
