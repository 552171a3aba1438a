package muller.check.latency;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Progress;
import muller.base.Text;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.core.Design;
import muller.core.Style;
import muller.family.PllSweep;
import muller.firmware.Subject;
import muller.flow.Build;
import muller.flow.DelayInstrument;
import muller.flow.Rigs;
import muller.link.Hardware;
import muller.link.Link;
import muller.release.Release;
import muller.report.DelayReports;
import muller.report.Report;
import muller.toolchain.Cache;
import muller.virtual.PllModel;
import muller.virtual.TimingSimulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pipeline with a shortened code, on an ECP5. */
@Wide
@AlsoNewest
class PipelineLatencyTest {
  @Test
  void isTimedAsItIsWithTheSameRoutingAtEveryStep() {
    Board board = Catalog.board("ulx3s-12f");
    Design design = new Design(Layout.shortened(3), Algorithm.IMPROVED, Style.SMALL, 2);
    DelayInstrument instrument =
        new DelayInstrument(Rigs.BUILDER, board, Subject.of(design), 3_000_000);
    TimingSimulator chip = new TimingSimulator(Cache.standard(), PllModel.IDEAL);
    DelaySearch search =
        new DelaySearch(instrument, new DelaySearch.Pairs(48, 1), DelaySearch.FLASH_LOADS);
    search.run(step -> chip.connect(instrument.reference(), step), Progress.SILENT);
    assertThat(search.claim().orElseThrow().holds()).isTrue();
    assertThat(search.estimate(Period.PORTS).orElseThrow().ns())
        .isBetween(0.7 * search.staticNs(), 1.02 * search.staticNs());

    Report.Run run =
        new Report.Run(
            "latency",
            "",
            Optional.empty(),
            Optional.empty(),
            Optional.of(Hardware.VIRTUAL),
            Optional.empty(),
            Optional.empty(),
            Link.Faults.NONE,
            0,
            List.of(),
            Optional.empty());
    Period fastest = search.shortestPass().orElseThrow();
    assertThat(DelayReports.text(run, search))
        .contains(
            "highest clock frequency that passes is "
                + Text.decimal(fastest.countedMhz(), 1)
                + " MHz",
            "2 stages then take " + Text.decimal(2 * fastest.ns(), 2) + " ns");

    PllSweep.Step other = instrument.ladder().get(0);
    Build loaded = instrument.at(other);
    assertThat(loaded.bitstream().bytes()).isNotEqualTo(instrument.reference().bitstream().bytes());
    assertThat(Catalog.openFamilyOf(board).sweep().stepOf(board, loaded.routed(Optional.empty())))
        .isEqualTo(other);
  }

  @Test
  void theReportKeepsTheReleasedKeys(@TempDir Path folder) throws IOException {
    muller(
            "latency --board icestick --virtual --code 2,4 --stages 1 --pairs 32 --json",
            folder.resolve("r.json"))
        .expect(0);
    Release.SECOND.assertHasKeysOf("latency.json", folder.resolve("r.json"));
  }
}
