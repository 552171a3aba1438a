package muller.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import muller.Wide;
import muller.circuit.Circuit;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.ErrorPatterns;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The styles share their parts with all three decoders, so every combination is tried. */
class EveryDesignTest {
  private static final int WORDS = 40;

  @Wide
  @ParameterizedTest
  @CsvSource({"1,3", "1,4", "2,4", "1,5", "2,5", "2,6", "3,6", "3,7", "4,8"})
  void everyCircuitOfACodeAgreesWithTheModel(int r, int m) {
    Code code = new ReedMullerCode(r, m);
    for (Algorithm algorithm : Algorithm.values()) {
      // Chen's larger circuits add time, and no part that the smaller ones lack.
      if (algorithm != Algorithm.CHEN || m <= 6) {
        for (Style style : Style.values()) {
          assertAgrees(new Design(Layout.whole(code, false), algorithm, style, 0));
          assertAgrees(new Design(Layout.whole(code, true), algorithm, style, 0));
        }
      }
    }
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "1,3,1", "1,3,9", "2,4,5", "1,4,1", "2,5,8", "2,5,33", "3,6,3", "3,6,32", "1,5,3", "2,6,30"
  })
  void everyShortenedCircuitAgreesWithTheModel(int r, int m, int dataBits) {
    for (Algorithm algorithm : Algorithm.values()) {
      for (Style style : Style.values()) {
        if (algorithm != Algorithm.CHEN || m <= 5) {
          assertAgrees(
              new Design(
                  Layout.shortened(new ReedMullerCode(r, m), dataBits), algorithm, style, 0));
        }
      }
    }
  }

  /** Each width removes other positions from the check-sums. */
  @Wide
  @ParameterizedTest
  @CsvSource({"FAST, GENERIC", "FAST, XILINX", "SMALL, GENERIC", "PAPER, GENERIC"})
  void everyWidthOfTheEg64CodeAgreesWithTheModel(Style style, Target target) {
    for (int width = 1; width <= EuclideanCode.EG_64.k() + 2; width++) {
      assertAgrees(
          new Design(Layout.shortened(EuclideanCode.EG_64, width), Algorithm.IMPROVED, style, 0),
          target);
    }
  }

  private static void assertAgrees(Design design) {
    assertAgrees(design, Target.GENERIC);
  }

  private static void assertAgrees(Design design, Target target) {
    Code code = design.code();
    Circuit circuit = Cores.decoder(design, target, "dut").flattened();
    Model model = new Model(design.layout());
    SplittableRandom random = new SplittableRandom(1);
    int[] weights = {0, 1, code.t(), code.t(), code.t(), code.t() + 1, code.t() + 2};
    for (int i = 0; i < WORDS; i++) {
      Word received =
          model
              .encoding()
              .encode(Word.random(design.layout().k(), random))
              .plus(ErrorPatterns.random(design.layout().n(), weights[i % weights.length], random));
      assertThat(model.decode(received).permits(Answers.of(circuit, received)))
          .as("%s on %s", design, received)
          .isTrue();
    }
  }
}
