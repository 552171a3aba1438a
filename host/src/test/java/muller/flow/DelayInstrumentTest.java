package muller.flow;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import muller.Wide;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.firmware.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Wide
class DelayInstrumentTest {
  @Test
  void stepsThatDifferInMoreThanTheDividersAreRefused(@TempDir Path folder) throws IOException {
    DelayInstrument instrument =
        new DelayInstrument(Rigs.BUILDER, Rigs.ICESTICK, Subject.of(Rigs.TINY), 3_000_000);
    Build slowest = instrument.at(instrument.ladder().get(instrument.ladder().size() - 1));
    Build fastest = instrument.at(instrument.ladder().get(0));
    assertThat(instrument.ladder().get(0).periodNs())
        .isGreaterThanOrEqualTo(Math.max(1e3 / 275, instrument.enableNs()));
    assertThat(slowest.bitstream().bytes()).isNotEqualTo(fastest.bitstream().bytes());

    Build rerouted = Rigs.lateFrom("launch_q", slowest, folder, 1);
    Files.copy(slowest.folder().resolve("design.asc"), rerouted.folder().resolve("design.asc"));
    assertFailure(3, () -> instrument.requireSameRouting(rerouted.folder()))
        .hasMessageContaining("more than the PLL's dividers");
  }

  @Test
  void soAreGowinsWhosePackerAlsoChangesTheLoopFilter(@TempDir Path folder) throws IOException {
    DelayInstrument instrument =
        new DelayInstrument(
            Rigs.BUILDER, Catalog.board("tangnano9k"), Subject.of(Rigs.TINY), 3_000_000);
    Build fastest = instrument.at(instrument.ladder().get(0));
    assertThat(fastest.bitstream().bytes())
        .isNotEqualTo(instrument.reference().bitstream().bytes());

    Files.copy(fastest.folder().resolve("delays.sdf"), folder.resolve("delays.sdf"));
    Files.writeString(
        folder.resolve("routed.json"),
        Files.readString(fastest.folder().resolve("routed.json")).replaceFirst("/LUT0", "/LUT1"));
    assertFailure(3, () -> instrument.requireSameRouting(folder))
        .hasMessageContaining("more than the PLL's dividers");
  }

  @ParameterizedTest
  @CsvSource({"icestick, 275", "icebreaker, 185", "alchitry-cu, 275", "ulx3s-12f, 257"})
  void theStepsAreCloseAndWithinTheDevicesRating(String name, int ratedMhz) {
    Board board = Catalog.board(name);
    List<Double> mhz =
        DelayInstrument.ladder(Catalog.openFamilyOf(board).sweep(), board).stream()
            .map(step -> 1000 / step.periodNs())
            .toList();
    assertThat(mhz.get(0)).isBetween(0.97 * ratedMhz, ratedMhz + 1e-6);
    assertThat(mhz.get(mhz.size() - 1)).isLessThan(17);
    assertThat(IntStream.range(1, mhz.size()).mapToDouble(i -> mhz.get(i - 1) / mhz.get(i)))
        .allMatch(ratio -> ratio > 1.01 && ratio <= 1.03);
  }
}
