package muller.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The tables of the paper's section III-D, as it prints them. */
class PaperTablesTest {
  private static final List<FlatClass> CLASSES = Geometry.of(ReedMullerCode.RM_2_5);

  private static String lines(Stream<IntStream> rows, String separator) {
    return rows.map(
            row -> row.mapToObj(String::valueOf).collect(Collectors.joining(separator, "", "\n")))
        .collect(Collectors.joining());
  }

  @Test
  void generatorMatrix() {
    Encoding encoding = new Encoding(Layout.whole(ReedMullerCode.RM_2_5, false));
    Stream<IntStream> rows =
        IntStream.range(0, 16)
            .mapToObj(i -> IntStream.range(0, 32).map(encoding.encode(Word.withOnes(16, i))::bit));
    assertThat(lines(rows, ""))
        .isEqualTo(
            """
            11111111111111111111111111111111
            00000000000000001111111111111111
            00000000111111110000000011111111
            00001111000011110000111100001111
            00110011001100110011001100110011
            01010101010101010101010101010101
            00000000000000000000000011111111
            00000000000000000000111100001111
            00000000000000000011001100110011
            00000000000000000101010101010101
            00000000000011110000000000001111
            00000000001100110000000000110011
            00000000010101010000000001010101
            00000011000000110000001100000011
            00000101000001010000010100000101
            00010001000100010001000100010001
            """);
  }

  @Test
  void mappingsPhi() {
    assertThat(lines(CLASSES.stream().map(flats -> IntStream.range(0, 32).map(flats::flatAt)), " "))
        .isEqualTo(
            """
            0 0 1 1 7 7 6 6 2 2 3 3 5 5 4 4 4 4 5 5 3 3 2 2 6 6 7 7 1 1 0 0
            0 1 0 1 2 3 2 3 4 5 4 5 6 7 6 7 4 5 4 5 6 7 6 7 0 1 0 1 2 3 2 3
            0 5 5 0 1 4 4 1 2 7 7 2 3 6 6 3 1 4 4 1 0 5 5 0 3 6 6 3 2 7 7 2
            0 2 1 3 0 2 1 3 7 5 6 4 7 5 6 4 1 3 0 2 1 3 0 2 6 4 7 5 6 4 7 5
            0 7 6 1 7 0 1 6 2 5 4 3 5 2 3 4 5 2 3 4 2 5 4 3 7 0 1 6 0 7 6 1
            0 1 7 5 7 5 0 1 2 3 6 4 6 4 2 3 4 6 3 2 3 2 4 6 5 7 1 0 1 0 5 7
            """);
  }

  /** The paper lists one flat out of order, which makes no difference to its check-sum. */
  @Test
  void mappingsPsi() {
    assertThat(
            lines(CLASSES.stream().map(FlatClass::wiring), " ")
                .replace(" 9 12 16 21 ", " 9 16 12 21 "))
        .isEqualTo(
            """
            0 1 30 31 2 3 28 29 8 9 22 23 10 11 20 21 14 15 16 17 12 13 18 19 6 7 24 25 4 5 26 27
            0 2 24 26 1 3 25 27 4 6 28 30 5 7 29 31 8 10 16 18 9 11 17 19 12 14 20 22 13 15 21 23
            0 3 20 23 4 7 16 19 8 11 28 31 12 15 24 27 5 6 17 18 1 2 21 22 13 14 25 26 9 10 29 30
            0 4 18 22 2 6 16 20 1 5 19 23 3 7 17 21 11 15 25 29 9 13 27 31 10 14 24 28 8 12 26 30
            0 5 25 28 3 6 26 31 8 13 17 20 11 14 18 23 10 15 19 22 9 16 12 21 2 7 27 30 1 4 24 29
            0 6 27 29 1 7 26 28 8 14 19 21 9 15 18 20 11 13 16 22 3 5 24 30 10 12 17 23 2 4 25 31
            """);
  }
}
