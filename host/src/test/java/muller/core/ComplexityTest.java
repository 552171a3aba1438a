package muller.core;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import muller.circuit.Circuit;
import muller.circuit.Evaluation;
import muller.circuit.Gate;
import muller.circuit.Node;
import muller.circuit.ThresholdForm;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.ErrorPatterns;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.core.Complexity.Call;
import muller.core.Complexity.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ComplexityTest {
  /** The paper's table of function calls for selected codes. */
  @ParameterizedTest
  @CsvSource({
    "2, 4, 4, 4, 64, 8, 2, 48, 16, 16, 24",
    "2, 5, 4, 8, 1152, 48, 6, 224, 32, 32, 80",
    "3, 6, 8, 8, 2304, 48, 6, 448, 64, 64, 112",
    "3, 7, 8, 16, 25088, 224, 14, 1920, 128, 128, 352"
  })
  void countsMatchThePaper(
      int r,
      int m,
      int flat,
      int delta,
      int chenSums,
      int sums,
      int classVotes,
      int chenVotes,
      int votes,
      int chenXors,
      int xors) {
    Complexity chen = Complexity.of(new ReedMullerCode(r, m), Algorithm.CHEN).orElseThrow();
    Complexity improved = Complexity.of(new ReedMullerCode(r, m), Algorithm.IMPROVED).orElseThrow();
    Call vote = new Call(Function.MAJORITY_VOTE, delta - 2);
    Call xor = new Call(Function.XOR, 2);
    assertThat(chen.calls())
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                new Call(Function.CHECK_SUM, 2 * flat), chenSums, vote, chenVotes, xor, chenXors));
    assertThat(improved.calls())
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                new Call(Function.CHECK_SUM, flat),
                sums,
                new Call(Function.MAJORITY_VOTE, delta),
                classVotes,
                vote,
                votes,
                xor,
                xors));
    assertThat(
            List.of(
                chen.levels(), improved.levels(), chen.thresholdDepth(), improved.thresholdDepth()))
        .containsExactly(4, 5, 5, 6);
    assertThat(improved.thresholdSize())
        .isEqualTo(sums * (flat / 2 + 1) + classVotes + votes + xors);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void theThresholdCircuitDecodes(Algorithm algorithm) {
    Circuit circuit = ThresholdForm.of(Complexity.circuit(ReedMullerCode.RM_2_5, algorithm));
    assertThat(circuit.nodes())
        .extracting(Node::gate)
        .hasOnlyElementsOfTypes(Gate.Threshold.class, Gate.AtLeast.class, Gate.Xor.class);
    SplittableRandom random = new SplittableRandom(1);
    Encoding encoding = new Encoding(Design.DEFAULT.layout());
    for (int i = 0; i < 200; i++) {
      Word codeword = encoding.encode(Word.random(16, random));
      assertThat(
              new Evaluation(circuit, codeword.plus(ErrorPatterns.random(32, i % 4, random)))
                  .waveform()
                  .get("codeword_o"))
          .isEqualTo(codeword);
    }
  }

  @Test
  void theCommandShowsWhatIsTooLargeToBuild() {
    assertThat(muller("complexity").expect(0).out()).containsPattern("check-sum +8 +1,152 +0 ");
    assertThat(muller("complexity --code 3,8").expect(0).out()).contains("which is not built");
  }
}
