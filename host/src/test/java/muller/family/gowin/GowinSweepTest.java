package muller.family.gowin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.catalog.Catalog;
import muller.family.PllSweep;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GowinSweepTest {
  @TempDir Path folder;

  private static double vcoMhz(PllSweep.Step step) {
    ObjectNode pll = JsonNodeFactory.instance.objectNode().put("type", "rPLL");
    ObjectNode parameters = pll.putObject("parameters");
    step.applyTo(pll);
    return 1e3 / step.periodNs() * Integer.parseInt(parameters.path("ODIV_SEL").asText(), 2);
  }

  @ParameterizedTest
  @CsvSource({
    "gw1nz-1,  C5/I4, 320, 640",
    "gw1nz-1,  C6/I5, 400, 800",
    "gw1n-4,   C5/I4, 320, 800",
    "gw1nr-9c, C6/I5, 400, 1200",
    "gw2a-18c, C8/I7, 500, 1250"
  })
  void theVcoStaysWithinTheSpeedGradesRating(
      String device, String speed, double leastMhz, double mostMhz) throws IOException {
    Files.writeString(
        folder.resolve("my.cst"), "IO_LOC clk_i 47; IO_LOC uart_rx_i 40; IO_LOC uart_tx_o 41;");
    Path board =
        Files.writeString(
            folder.resolve("my.board"),
            "device = %s\npackage = QN48\nspeed = %s\npins = my.cst\nclock_mhz = 27"
                .formatted(device, speed));
    assertThat(new GowinSweep().settings(Catalog.board(board.toString())))
        .hasSizeGreaterThan(100)
        .allSatisfy(step -> assertThat(vcoMhz(step)).isBetween(leastMhz, mostMhz));
  }
}
