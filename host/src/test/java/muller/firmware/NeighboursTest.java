package muller.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.model.Expected;
import muller.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NeighboursTest {
  static Stream<Layout> layouts() {
    Stream<Layout> whole =
        Stream.of(
                new ReedMullerCode(1, 3),
                new ReedMullerCode(2, 4),
                ReedMullerCode.RM_2_5,
                new ReedMullerCode(3, 6),
                new ReedMullerCode(1, 8),
                new ReedMullerCode(4, 8))
            .flatMap(code -> Stream.of(Layout.whole(code, false), Layout.whole(code, true)));
    return Stream.concat(
        whole,
        IntStream.concat(IntStream.rangeClosed(5, 66), IntStream.of(85, 128, 256, 512))
            .mapToObj(Layout::shortened));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyOutputBitDiffersBesideSomeNeighbour(Layout layout) {
    Model model = new Model(layout);
    List<Expected> answers = Neighbours.masks(layout).stream().map(model::decode).toList();
    assertThat(answers).anyMatch(Expected::corrected).anyMatch(Expected::uncorrectable);
    // A much shortened code has check bits that are always 0.
    long varying =
        IntStream.range(0, layout.k())
            .flatMap(bit -> model.encoding().row(bit).ones())
            .distinct()
            .count();
    List<Expected> decoded = answers.stream().filter(answer -> !answer.uncorrectable()).toList();
    assertThat(decoded.stream().flatMapToInt(answer -> answer.codeword().ones()).distinct())
        .hasSize((int) varying);
    assertThat(decoded.stream().flatMapToInt(answer -> answer.message().ones()).distinct())
        .hasSize(layout.k());
    // The self-test changes the lowest bit, or all.
    assertThat(decoded.stream().map(Expected::message))
        .noneMatch(
            message -> message.toBigInteger().bitLength() < 2 || message.weight() == layout.k());
  }
}
