package muller.flow;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import muller.Wide;
import muller.base.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The HX8K breakout has its turn in OwnBoardTest, and the ECP5 in Ecp5Test. */
@Wide
class EveryBoardTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "icestick, 32220, 1000000",
    "icebreaker, 104090, 1000000",
    "alchitry-cu, 135100, 3000000",
    "go-board, 32220, 1000000"
  })
  void buildsMeetsTimingAndVerifiesFromItsBitstream(String board, long bytes, int baud)
      throws IOException {
    muller("build --board", board, "--baud", baud, "-o", folder).expect(0);
    JsonNode build = Json.read(folder.resolve("build.json"));
    assertThat(folder.resolve("design.bin")).hasSize(bytes);
    assertThat(build.fieldNames())
        .toIterable()
        .contains("format", "board", "luts", "logic_cells", "tools");
    assertThat(build.path("fmax_mhz").asDouble()).isGreaterThan(build.path("clock_mhz").asDouble());

    muller(
            "verify --virtual --words 500 --board",
            board,
            "--bitstream",
            folder.resolve("design.bin"),
            "--json",
            folder.resolve("report.json"))
        .expect(0);
    JsonNode report = Json.read(folder.resolve("report.json"));
    assertThat(
            Stream.of(
                    "format",
                    "verdict",
                    "hardware",
                    "words",
                    "mismatches",
                    "link_retries",
                    "build_id")
                .map(key -> report.path(key).asText()))
        .containsExactly("1", "pass", "virtual", "500", "0", "0", build.path("build_id").asText());
  }

  @Test
  void aBoardWithoutAPllGetsTheOtherTwoLatencies() throws IOException {
    assertThat(
            muller("latency --board go-board --virtual --json", folder.resolve("r.json"))
                .expect(0)
                .out())
        .contains("has no PLL");
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(report.path("passes_at_ns").isNull()).isTrue();
    assertThat(report.at("/round_trip_us/p50").asLong())
        .isPositive()
        .isLessThanOrEqualTo(report.at("/round_trip_us/max").asLong());
  }
}
