package muller.check.latency;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs on a virtual board. scripts/sweep has every style and decoder. */
class LatencyCommandTest {
  @TempDir Path folder;

  private void assertGivesAFigureNearItsEstimate(String design) throws IOException {
    muller("latency --virtual --pairs 16 --board", design, "--json", folder.resolve("r.json"))
        .expect(0);
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(report.path("delay_ns").asDouble() / report.path("static_ns").asDouble())
        .isBetween(0.5, 1.02);
  }

  @Test
  void theSmallestCode() throws IOException {
    assertGivesAFigureNearItsEstimate("icestick --code 1,3");
  }

  /** nextpnr 0.4 gives no delay through the cells that tap its carry chains. */
  @Wide
  @AlsoNewest
  @Test
  void thePapersOwnCircuit() throws IOException {
    assertGivesAFigureNearItsEstimate("hx8k-breakout --style paper --image verify");
  }
}
