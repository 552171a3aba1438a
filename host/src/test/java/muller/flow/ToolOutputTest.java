package muller.flow;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.family.ice40.Ice40;
import muller.gates.Sdf;
import muller.toolchain.Nextpnr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tool printed and Muller cannot read is never taken for a harmless zero. */
class ToolOutputTest {
  private static final Nextpnr NEXTPNR = new Ice40().nextpnr();

  @TempDir Path folder;

  @Test
  void aDelayIsReadOrRefused() {
    Sdf sdf = new Sdf(NEXTPNR.tool(), "(INTERCONNECT a/O b/I0 (588:588:588) (588:588:588))");
    assertThat(sdf.wire("b", "I0")).isEqualTo(588);
    assertFailure(3, () -> sdf.wire("b", "I1")).hasMessageContaining("no delay for b/I1");
    for (String line :
        List.of("(TIMESCALE 1ns)", "(IOPATH I0 O (0.4:0.4:0.4))", "(PORT a (1:1:1))")) {
      assertFailure(3, () -> new Sdf(NEXTPNR.tool(), line)).hasMessageContaining(line);
    }
  }

  @Test
  void aUsageIsReadOrRefused() {
    assertThat(NEXTPNR.usage("Info: ICESTORM_LC:  1281/ 1280", "ICESTORM_LC"))
        .isEqualTo(new Nextpnr.Usage(1281, 1280));
    assertFailure(3, () -> NEXTPNR.usage("Info: LC 5 of 1280", "ICESTORM_LC"));
    assertFailure(3, () -> NEXTPNR.usage("Info: ICESTORM_LC: 0/ 0", "ICESTORM_LC"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{",
        "{}",
        "{'fmax': {'clk': {}}}",
        "{'fmax': {'clk': {'achieved': 0, 'constraint': 12}}}"
      })
  void timingThatIsNotUnderstoodIsNotMet(String report) throws IOException {
    Files.writeString(folder.resolve("timing.json"), report.replace('\'', '"'));
    assertFailure(3, () -> NEXTPNR.clocks(folder)).hasMessageContaining("not understood");
  }
}
