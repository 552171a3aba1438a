package muller.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.Wide;
import muller.circuit.Circuit;
import muller.circuit.Evaluation;
import muller.code.ErrorPatterns;
import muller.code.Word;
import muller.core.Design;
import muller.core.Icarus;
import muller.core.Rivals;
import muller.core.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Wide
class RivalsTest {
  @Test
  void theBchDecoderCorrectsThreeErrors(@TempDir Path folder) {
    Icarus.assertPasses(
        folder, Icarus.arguments("-s rivals_tb", Path.of("src/test/resources/muller/bench")));
  }

  /** Random data with errors, in which every bit takes its turn. */
  private static Stream<Map<String, Word>> corrected(
      Rivals.Systematic code, Circuit decoder, int errors, boolean recovers) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, code.stored())
        .mapToObj(
            first -> {
              Word data = Word.random(code.checksOf().size(), random);
              Word error =
                  Stream.generate(() -> ErrorPatterns.random(code.stored(), errors, random))
                      .filter(each -> errors == 0 || each.bit(first) == 1)
                      .findFirst()
                      .orElseThrow();
              Map<String, Word> outputs =
                  new Evaluation(decoder, code.encode(data).plus(error)).waveform();
              assertThat(!recovers || outputs.get("message_o").equals(data)).isTrue();
              return outputs;
            });
  }

  @ParameterizedTest
  @CsvSource({
    "16, 22, 44, ICE40",
    "32, 39, 72, ICE40",
    "64, 72, 112, ICE40",
    "32, 39, 72, XILINX",
    "64, 72, 112, XILINX"
  })
  void theRivalsKeepTheirGuarantees(int width, int secdedBits, int squaresBits, Target target) {
    Rivals.Systematic secded = Rivals.secded(width);
    Rivals.Systematic squares = Rivals.latinSquares(width);
    assertThat(List.of(secded.stored(), squares.stored())).containsExactly(secdedBits, squaresBits);
    for (Circuit decoder :
        List.of(Rivals.usualSecded(secded, true), Rivals.tunedSecded(secded, target))) {
      for (int errors = 0; errors <= 2; errors++) {
        assertThat(
                corrected(secded, decoder, errors, errors < 2)
                    .map(
                        out ->
                            out.get("corrected_o").bit(0) + 2 * out.get("uncorrectable_o").bit(0)))
            .containsOnly(errors);
      }
    }
    assertThat(corrected(squares, Rivals.latinSquaresDecoder(squares, target), 3, true).toList())
        .hasSize(squaresBits);
    Rivals.Systematic triple = Rivals.triple(width);
    assertThat(
            corrected(triple, Rivals.tripleDecoder(triple, target), 1, true)
                .map(out -> out.get("corrected_o").bit(0)))
        .containsOnly(1);
  }

  /** So the equations cost nothing: each is one LUT, with or without the family's cells. */
  @Test
  void synthesisKeepsWhatTheGeneratorBuilt() {
    Contender cells = Contender.of("", Design.DEFAULT, "codeword_o");
    for (Contender contender : List.of(cells, cells.generic(""))) {
      Meter.Netlist netlist = Meter.fastest(contender, Chip.HX8K);
      assertThat(List.of(netlist.luts(), netlist.levels())).containsExactly(340, 5);
    }
  }
}
