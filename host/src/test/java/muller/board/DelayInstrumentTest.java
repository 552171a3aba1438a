package muller.board;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.core.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DelayInstrumentTest {
  @Test
  void stepsThatDifferInMoreThanTheDividersAreRefused(@TempDir Path folder) throws IOException {
    DelayInstrument instrument =
        new DelayInstrument(Rigs.BUILDER, Rigs.ICESTICK, Design.DEFAULT, 3_000_000);
    Build slowest = instrument.at(instrument.ladder().get(0));
    Build fastest = instrument.at(instrument.ladder().get(instrument.ladder().size() - 1));
    assertThat(slowest.bitstream().bytes()).isNotEqualTo(fastest.bitstream().bytes());

    Build rerouted = Rigs.delayed(slowest, folder, 1);
    Files.copy(slowest.folder().resolve(Build.ASCII), rerouted.folder().resolve(Build.ASCII));
    assertFailure(3, () -> DelayInstrument.requireSameRouting(slowest, rerouted))
        .hasMessageContaining("more than the PLL's dividers");
  }
}
