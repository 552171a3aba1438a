package muller.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Layouts;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.model.Expected;
import muller.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrikeTest {
  private static List<Strike> strikes(Layout layout) {
    return Strike.on(
        Cores.luts(new Design(layout, Algorithm.IMPROVED, Style.FAST, 0), Target.ICE40),
        layout.k(),
        new Encoding(layout)::encode);
  }

  /** For these codes the contract fixes every answer. */
  @ParameterizedTest
  @CsvSource({"25, 0", "36, 32", "36, 64", "13, 1"})
  void theModelAgrees(String code, int dataBits) {
    Layout layout = Layouts.of(code, dataBits);
    Model model = new Model(layout);
    int n = layout.n();
    assertThat(strikes(layout))
        .hasSize(Math.min(n, 8) - 1)
        .allSatisfy(
            strike -> {
              List<Expected> answers =
                  IntStream.rangeClosed(0, n - strike.bits())
                      .mapToObj(
                          first ->
                              Word.withOnes(
                                  n, IntStream.range(first, first + strike.bits()).toArray()))
                      .map(model::decode)
                      .toList();
              Map<Boolean, List<Expected>> flagged =
                  answers.stream().collect(Collectors.partitioningBy(Expected::uncorrectable));
              assertThat(flagged.get(true)).hasSize(strike.flagged());
              assertThat(flagged.get(false))
                  .hasSize(strike.corrected() + strike.silent())
                  .filteredOn(answer -> answer.message().weight() == 0)
                  .hasSize(strike.corrected());
            });
  }

  @Test
  void eg64CorrectsThreeAndFlagsFour() {
    assertThat(strikes(Layouts.of("eg64", 32)))
        .startsWith(new Strike(2, 58, 0, 0), new Strike(3, 57, 0, 0), new Strike(4, 0, 56, 0));
  }
}
