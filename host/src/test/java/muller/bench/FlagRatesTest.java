package muller.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import muller.Wide;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Wide
class FlagRatesTest {
  /** Its 620 codewords of weight 8 have 56 five-bit errors each within reach. */
  @Test
  void theCountsAreThoseThatTheoryGivesForRm25() throws IOException {
    assertThat(FlagRates.of(Layout.shortened(16), Target.GENERIC))
        .isEqualTo(
            new FlagRates(
                new FlagRates.Share(201_376 - 620 * 56, 201_376),
                new FlagRates.Share(65_536 - 5_489, 65_536)));
  }

  @ParameterizedTest
  @EnumSource(names = {"ICE40", "XILINX"})
  void theEg64CodeFlagsMostHeavyErrors(Target target) throws IOException {
    FlagRates rates = FlagRates.of(Layout.shortened(EuclideanCode.EG_64, 32), target);
    assertThat(rates.fiveErrors().words()).isEqualTo(5_006_386);
    assertThat(rates.fiveErrors().percent()).isGreaterThan(93.7);
    assertThat(rates.randomWords().percent()).isGreaterThan(99.8);
  }
}
