package muller.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import muller.code.ErrorPatterns;
import muller.code.Layouts;
import muller.code.Protection;
import muller.core.Design;
import muller.faults.FailureRates.Input;
import muller.faults.FailureRates.Origin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FailureRatesTest {
  private static final MathContext DIGITS = new MathContext(200);
  private static final int DEPTH = 1024;
  private static final double HOUR = 1.0 / 24;

  private static List<Protection> protections() {
    return List.of(
        Protection.none(32),
        Protection.secded(32),
        Protection.tmr(32),
        Protection.of(Design.DEFAULT.layout()),
        Protection.of(Layouts.of("eg64", 32)),
        Protection.of(Layouts.of("36", 65)));
  }

  private static FailureRates scrubbedHourly(double rate) {
    return new FailureRates(given(rate), given(rate), given(DEPTH), given(3600));
  }

  private static Input given(double value) {
    return new Input(value, Origin.GIVEN);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 4",
    "4, 8",
    "8, 13",
    "11, 16",
    "12, 18",
    "16, 22",
    "32, 39",
    "64, 72",
    "512, 523"
  })
  void secdedHasItsTextbookLength(int dataBits, int storedBits) {
    assertThat(Protection.secded(dataBits).storedBits()).isEqualTo(storedBits);
  }

  /**
   * Upsets come one by one, each toggles a bit, and a word is lost once a codeword has too many.
   */
  private static boolean isLostWithinAnHour(
      Protection code, int[] codewordOf, double rate, RandomGenerator random) {
    boolean[] wrong = new boolean[codewordOf.length];
    int[] errors = new int[code.codewords().size()];
    double meanWait = 1 / (rate * wrong.length);
    for (double day = meanWait * random.nextExponential();
        day < HOUR;
        day += meanWait * random.nextExponential()) {
      int bit = random.nextInt(wrong.length);
      wrong[bit] = !wrong[bit];
      errors[codewordOf[bit]] += wrong[bit] ? 1 : -1;
      if (errors[codewordOf[bit]] > code.t()) {
        return true;
      }
    }
    return false;
  }

  /** The formula errs by a few per cent on the safe side here, as a second hit can undo a first. */
  @ParameterizedTest
  @MethodSource("protections")
  void aMonteCarloRunAgrees(Protection code) {
    double rate = code.t() == 0 ? 0.1 : 0.7;
    int hours = 500_000;
    int[] codewordOf =
        IntStream.range(0, code.codewords().size())
            .flatMap(i -> IntStream.generate(() -> i).limit(code.codewords().get(i)))
            .toArray();
    SplittableRandom random = new SplittableRandom(1);
    long lost =
        IntStream.range(0, hours)
            .filter(hour -> isLostWithinAnHour(code, codewordOf, rate, random))
            .count();
    assertThat(lost).isBetween(5000L, hours / 2L);
    assertThat(scrubbedHourly(rate).accumulationPerDay(code))
        .isCloseTo(DEPTH * (double) lost / hours / HOUR, withinPercentage(5));
  }

  /** The other way round: one minus the chance of success, in 200 digits. */
  private static double chanceOfLoss(Protection code, double hitsPerBit) {
    BigDecimal spared = BigDecimal.ZERO;
    BigDecimal term = BigDecimal.ONE;
    for (int i = 1; i < 200; i++) {
      spared = spared.add(term, DIGITS);
      term = term.multiply(BigDecimal.valueOf(-hitsPerBit)).divide(BigDecimal.valueOf(i), DIGITS);
    }
    BigDecimal hit = BigDecimal.ONE.subtract(spared);
    BigDecimal allSurvive = BigDecimal.ONE;
    for (int n : code.codewords()) {
      BigDecimal survives = BigDecimal.ZERO;
      for (int errors = 0; errors <= code.t(); errors++) {
        survives =
            survives.add(
                new BigDecimal(ErrorPatterns.count(n, errors))
                    .multiply(hit.pow(errors, DIGITS))
                    .multiply(spared.pow(n - errors, DIGITS)),
                DIGITS);
      }
      allSurvive = allSurvive.multiply(survives, DIGITS);
    }
    return BigDecimal.ONE.subtract(allSurvive).doubleValue();
  }

  @ParameterizedTest
  @MethodSource("protections")
  void tinyRatesKeepTheirDigits(Protection code) {
    for (double rate : new double[] {100, 1, 4e-7, 1e-12, 1e-20, 1e-36}) {
      assertThat(scrubbedHourly(rate).accumulationPerDay(code))
          .as("at " + rate)
          .isPositive()
          .isCloseTo(DEPTH * chanceOfLoss(code, rate * HOUR) / HOUR, withinPercentage(1e-9));
    }
  }
}
