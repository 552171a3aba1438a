package muller.family.gowin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.catalog.Catalog;
import muller.cli.Cli;
import muller.family.RoutedBoardContract;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Wide
class GowinTest extends RoutedBoardContract {
  private static final String SMALL = "--code 1,3 --image verify --baud 3000000";

  GowinTest() {
    super("tangnano9k", "INIT", "GSR");
  }

  private static Optional<String> objection(String fs, String board) {
    return GowinBitstream.objection(fs.getBytes(ISO_8859_1), Catalog.board(board));
  }

  @Test
  void aBitstreamMustBeWholeAndForThisDevice() throws IOException {
    String fs = Files.readString(built.resolve("design.fs"));
    assertThat(objection(fs, "tangnano9k")).isEmpty();
    assertThat(objection("//CRCCheck: ON\r\n" + fs.replace("\n", "\r\n"), "tangnano9k")).isEmpty();
    assertThat(objection(fs, "tangnano20k"))
        .contains("is for the GW1N-9C, and the Tang Nano 20K has the GW2AR-18C");
    assertThat(objection(fs.substring(0, fs.length() - 200), "tangnano9k"))
        .contains("is truncated");
    assertThat(objection("0101", "tangnano9k").orElseThrow()).contains("not a Gowin bitstream");
    int zero = fs.indexOf('0', fs.length() / 2);
    for (String damage : new String[] {"1", "", "x"}) {
      String damaged = fs.substring(0, zero) + damage + fs.substring(zero + 1);
      assertThat(objection(damaged, "tangnano9k").orElseThrow()).startsWith("is damaged");
    }
    new Gowin().packer().run(copy("routed.json"), "log", "-c -d GW1N-9C routed.json".split(" "));
    assertThat(objection(Files.readString(folder.resolve("pack.fs")), "tangnano9k")).isEmpty();
  }

  /** nextpnr would leave every path through a smaller LUT out of its estimate. */
  @AlsoNewest
  @Test
  void everyLutIsOneThatNextpnrTimes() throws IOException {
    assertThat(Json.read(built.resolve("routed.json")).findValuesAsText("type"))
        .contains("LUT4", "SDP")
        .doesNotContain("LUT1", "LUT2", "LUT3");
  }

  private static Gates model(JsonNode routed) {
    Gowin gowin = new Gowin();
    return gowin.gates(new RoutedDesign(gowin.nextpnr().tool(), routed, Optional.empty()));
  }

  @AlsoNewest
  @Test
  void aBlockRamsOceMustFollowItsCebExceptInAStoredBuild() throws IOException {
    muller(
            "build --board tangnano9k --image memtest --code 1,3 --depth 70 --baud 3000000 -o",
            folder)
        .expect(0);
    Object[] memtest = {
      "memtest --board tangnano9k --virtual --bitstream", folder.resolve("design.bin")
    };
    muller(memtest).expect(0);
    JsonNode routed = Json.read(folder.resolve("routed.json"));
    JsonNode high = routed.findValue("$PACKER_VCC").path("bits");
    ObjectNode ram =
        (ObjectNode)
            routed.findValues("connections").stream()
                .filter(pins -> pins.has("CEB") && !pins.path("CEB").equals(high))
                .findFirst()
                .orElseThrow();
    assertThat(ram.path("OCEB")).isEqualTo(ram.path("CEB"));

    ram.set("OCEB", high);
    assertFailure(3, () -> model(routed)).hasMessageContaining("OCE and CEB on different nets");
    Files.writeString(folder.resolve("routed.json"), routed.toString());
    muller(memtest).expect(0);

    ram.set("OCEB", ram.path("CEA"));
    Files.writeString(folder.resolve("routed.json"), routed.toString());
    assertThat(muller(memtest).expect(3).err()).contains("OCE and CEB on different nets");
  }

  /** The 20K, as its maker's IDE writes a pin file, with a clock that must be divided. */
  private Cli.Run onOwnBoard(String command, String sound, String changed) throws IOException {
    Files.writeString(
        folder.resolve("my.cst"),
        """
        IO_LOC "clk_i" 4;
        IO_LOC "uart_rx_i" 70;
        IO_LOC "uart_tx_o" 69;
        IO_LOC "led_alive_o" 15; IO_PORT "led_alive_o" PULL_MODE=UP DRIVE=8 BANK_VCCIO=1.8;
        IO_LOC "enable" 16; IO_PORT "enable" BANK_VCCIO=1.8;
        IO_LOC "key" 88; IO_PORT "key" PULL_MODE=DOWN;
        """
            .replace(sound, changed));
    Path board =
        Files.writeString(
            folder.resolve("my.board"),
            "device = GW2AR-18C\npackage = QN88\nspeed = C8/I7\npins = my.cst\nclock_mhz = 48\nhold = enable=1, key"
                .replace(sound, changed));
    return muller(command, SMALL, "--board", board);
  }

  @Test
  void aClockOffTheGlobalNetworkMissesTiming() throws Exception {
    Path nextpnr =
        Files.writeString(
            folder.resolve("nextpnr"),
            "#!/bin/sh\nexec '%s' --vopt disable_gp_clock_routing \"$@\"\n"
                .formatted(new Gowin().nextpnr().tool().path()));
    assertThat(nextpnr.toFile().setExecutable(true)).isTrue();
    ProcessBuilder build = Cli.process("256m", "build --board tangnano20k -o", folder, SMALL);
    build.environment().put("MULLER_NEXTPNR_GOWIN", nextpnr.toString());
    assertThat(Cli.finish(build.start()).expect(1).err()).contains("hold violations");
  }

  @AlsoNewest
  @Test
  void aUsersBoardWithAPipelineVerifies() throws IOException {
    onOwnBoard("verify --virtual --words 100 --stages 2", "", "").expect(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "69|999|my.cst:3: the package QN88 has no pin 999",
        "QN88|QN99|my.board:2: nextpnr knows no part GW2AR-LV18QN99C8/I7",
        "8 BANK_VCCIO=1.8|8 BANK_VCCIO=3.3|gowin_pack refuses the pins' settings"
      })
  void whatTheToolsRefuseIsTracedToTheBoardFile(String sound, String broken, String message)
      throws IOException {
    assertThat(onOwnBoard("verify --virtual", sound, broken).expect(2).err()).contains(message);
  }

  @Test
  void theDecodeDelayIsSimulatedWithoutAFigureForSkew() throws IOException {
    Path report = folder.resolve("r.json");
    assertThat(
            muller("latency --board tangnano9k --virtual --pairs 8 --json", report, SMALL)
                .expect(0)
                .out())
        .contains("skew, which is not known");
    JsonNode json = Json.read(report);
    assertThat(json.at("/uncertainty_from/skew_ns").isNull()).isTrue();
    assertThat(json.path("fails_at_ns").asDouble())
        .isBetween(4.0, json.path("static_ns").asDouble());
    assertThat(json.path("delay_ns").asDouble())
        .isStrictlyBetween(
            json.path("fails_at_ns").asDouble(), json.path("passes_at_ns").asDouble());
  }
}
