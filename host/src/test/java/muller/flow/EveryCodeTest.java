package muller.flow;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.Wide;
import muller.base.Json;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Design;
import muller.core.Style;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Wide
class EveryCodeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "icestick --code 1,3",
        "icestick --code 2,4 --stages 2",
        "icestick --code 2,4 --data-bits 15 --style small --baud 3000000"
      })
  void verifiesAndTestsItself(String design) {
    assertThat(muller("verify --virtual --words 600 --board", design).expect(0).out())
        .contains("600 words checked");
    assertThat(muller("selftest --virtual --messages 3..5 --board", design).expect(0).out())
        .contains("signature of the decoder's outputs equals");
  }

  /** From the sources, which spares placing them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--code 3,6",
        "--data-bits 85 --style paper",
        "--data-bits 1 --code 1,3",
        "--code 1,4 --style small --systematic"
      })
  void otherLayoutsVerifyAndTestThemselves(String design) throws IOException {
    muller("firmware --clock-mhz 12 --baud 3000000", design, "-o", folder).expect(0);
    try (VirtualBoard board = Simulators.ofExported(folder, 12_000_000, 3_000_000)) {
      muller("verify --words 600 --baud 3000000 --port", board.port()).expect(0);
      muller("selftest --messages 0..1 --baud 3000000 --port", board.port()).expect(0);
    }
  }

  @Test
  void theFirmwareCountsAPipelinesClocks() throws IOException {
    try (VirtualBoard board =
        Rigs.start(
            Rigs.icestick(
                    new Design(
                        Layout.whole(new ReedMullerCode(2, 4), false),
                        Algorithm.IMPROVED,
                        Style.FAST,
                        2))
                .bitstream())) {
      muller("latency --board icestick --port", board.port(), "--json", folder.resolve("r.json"))
          .expect(0);
    }
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(report.path("cycles").asInt()).isEqualTo(2);
    assertThat(report.path("hardware").asText()).isEqualTo("virtual");
  }

  @Test
  void aDesignThatDoesNotFitNamesBoardsThatHaveRoom() {
    assertThat(
            muller("build --board icestick --code 3,6 --image verify -o", folder).expect(2).err())
        .containsPattern("needs [\\d,]+ logic cells")
        .contains("icebreaker (5,280)");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void missedTimingFailsTheBuild() throws IOException {
    Files.copy(Path.of("../constraints/icebreaker.pcf"), folder.resolve("icebreaker.pcf"));
    Path board =
        Files.writeString(
            folder.resolve("quick.board"),
            Files.readString(Path.of("../constraints/icebreaker.board"))
                .replace("clock_mhz = 12", "clock_mhz = 30"));
    assertThat(
            muller(
                    "build --code 1,4 --decoder reed --style paper --image verify --board",
                    board,
                    "-o",
                    folder.resolve("out"))
                .expect(1)
                .err())
        .contains("timing is not met", "30 MHz", "--stages");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
