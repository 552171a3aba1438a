package muller.firmware;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.catalog.Catalog;
import muller.core.Icarus;
import muller.family.OpenFamily;
import muller.flow.Rigs;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportedFirmwareTest {
  @TempDir Path folder;

  /** The last statistics, with every module's cells added up. */
  private String synthesised(String command, String top) throws IOException {
    Yosys.run(
        folder,
        "read_verilog rtl/*.v",
        command + " -top " + top,
        "setattr -mod -unset keep_hierarchy",
        "flatten",
        "tee -o cells.txt stat");
    return Files.readString(folder.resolve("cells.txt"))
        .replaceAll(" +", " ")
        // Newer versions put the count first.
        .replaceAll("(?m)^ (\\d+) (\\w+)$", " $2 $1");
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"xilinx, synth_xilinx", "gowin, synth_gowin"})
  void synthesisesWithFivePads(String target, String command) throws IOException {
    muller("firmware --code 1,3 --clock-mhz 27 --target", target, "-o", folder).expect(0);
    assertThat(synthesised(command, "muller_top")).contains(" IBUF 2\n", " OBUF 3\n");
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource({"gowin, synth_gowin, 32, 50", "ecp5, synth_ecp5, 0, 0"})
  void aCoreGetsPadBuffersAtItsPortsAlone(String target, String command, int inputs, int outputs)
      throws IOException {
    muller("generate --module dut --target", target, "-o", folder).expect(0);
    String cells = synthesised(command, "dut");
    assertThat(
            Stream.of("IBUF|IB|TRELLIS_IO", "OBUF|OB")
                .map(
                    names ->
                        Pattern.compile(" (?:" + names + ") (\\d+)\n")
                            .matcher(cells)
                            .results()
                            .mapToInt(count -> Integer.parseInt(count.group(1)))
                            .sum()))
        .containsExactly(inputs, outputs);
    assertThat(cells).contains(" LUT4 ");
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"ecp5", "gowin", "xilinx"})
  void eachFamilysCellsAreProved(String target) {
    assertThat(muller("prove --code 1,4 --target", target).expect(0).out()).contains("PROVED");
  }

  @Test
  void theExportedFilesAnswerOnAPortAlone() throws IOException {
    String note =
        muller("firmware --code 2,4 --stages 2 --clock-mhz 50 --baud 3000000 -o", folder)
            .expect(0)
            .err();
    assertThat(folder.resolve("README.md"))
        .content()
        .contains("uart_rx_i", "50 MHz", "divided by 2");
    try (VirtualBoard board = Simulators.ofExported(folder, 50_000_000, 3_000_000)) {
      String where = "--baud 3000000 --port " + board.port();
      muller("verify", where, "--json", folder.resolve("r.json")).expect(0);
      muller("selftest --messages 0..9", where).expect(0);
      assertThat(muller("latency", where).expect(0).out()).contains("skipped");
    }
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(note).contains("build " + report.path("build_id").asText());
    assertThat(report.path("hardware").asText()).isEqualTo("virtual");
  }

  @ParameterizedTest
  @CsvSource({
    "--clock-mhz 12,                        verify selftest latency",
    "--clock-mhz 12 --image verify,         verify latency",
    "--clock-mhz 12 --code 1;5,             verify latency",
    "--clock-mhz 12 --image selftest,       selftest",
    "--clock-mhz 12 --image memtest,        memtest",
    "--board icestick,                      verify latency",
    "--board tangnano9k --image full,       verify selftest latency",
    "--board tangnano9k --image selftest,   selftest",
    "--board basys3 --image verify,         flash verify latency",
    "--board basys3 --image memtest,        flash memtest"
  })
  void theReadmeSuggestsOnlyWhatTheImageServes(String options, String commands) throws IOException {
    muller("firmware -o", folder, options.replace(';', ',')).expect(0);
    assertThat(
            Pattern.compile("(?m)^muller (\\w+)")
                .matcher(Files.readString(folder.resolve("README.md")))
                .results()
                .map(line -> line.group(1)))
        .containsExactly(commands.split(" "));
  }

  @Test
  void aClockThatCannotMakeTheRateIsRefusedWithThoseThatItCan() {
    assertThat(muller("firmware --clock-mhz 2.5 -o", folder).expect(2).err())
        .contains("[115200, 230400]");
    muller("firmware --clock-mhz NaN -o", folder).expect(2);
    assertThat(folder).isEmptyDirectory();
  }

  private void assertLintsClean() {
    List<String> arguments =
        Icarus.arguments("--lint-only -Wall --top-module muller_top", folder.resolve("rtl"));
    assertThat(Tool.VERILATOR.run(folder, "lint.log", arguments.toArray(String[]::new)))
        .doesNotContain("%Warning");
    assertThat(
            Icarus.simulate(folder, Icarus.arguments("-Wall -s muller_top", folder.resolve("rtl")))
                .succeeded())
        .isTrue();
  }

  @AlsoNewest
  @ParameterizedTest
  @ValueSource(
      strings = {
        "12",
        "50 --stages 1 --target gowin --code 2,4",
        "100 --data-bits 43 --stages 2 --target xilinx",
        "25 --image verify --target ecp5 --code 1,4 --style small",
        "12 --image selftest --target ice40 --code 1,3 --data-bits 1",
        "27 --style paper --code 2,6"
      })
  void whatIsExportedLintsClean(String design) {
    muller("firmware -o", folder, "--clock-mhz", design).expect(0);
    assertLintsClean();
  }

  /** These have an LED too few, and pins to hold. */
  @ParameterizedTest
  @CsvSource({"colorlight-i5, pins.lpf, 1", "ulx3s-12f, pins.lpf, 0", "tangnano20k, pins.cst, 1"})
  void aBoardBringsItsPinsAndLeds(String board, String pinFile, int activeLow) throws IOException {
    muller("firmware --code 1,3 --board", board, "-o", folder).expect(0);
    assertLintsClean();
    String top = Files.readString(folder.resolve("rtl/muller_top.v"));
    assertThat(top).contains("LedActiveLow = " + activeLow);
    assertThat(
            Pattern.compile("put +wire (\\w+)").matcher(top).results().map(port -> port.group(1)))
        .containsExactlyInAnyOrderElementsOf(Catalog.board(board).pins().keySet())
        .allMatch(Files.readString(folder.resolve(pinFile))::contains);
  }

  @Test
  void aBoardHasItsOwnClockAndTarget() {
    for (String options :
        List.of("", "--board basys3 --clock-mhz 50", "--board basys3 --target gowin")) {
      assertThat(muller("firmware -o", folder, options).expect(2).err()).contains("board");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Wide
  @Test
  void whatIsExportedForTheSmallestBoardFitsIt() throws IOException {
    muller("firmware --board icestick -o", folder).expect(0);
    OpenFamily family = Catalog.openFamilyOf(Rigs.ICESTICK);
    Yosys.run(
        folder, "read_verilog rtl/*.v", family.synthesis() + " -top muller_top -json netlist.json");
    Runner.Outcome outcome = family.nextpnr().run(folder, family.placing(Rigs.ICESTICK));
    assertThat(outcome.output()).contains("PASS at 12.00 MHz", "Program finished normally");
  }

  @AlsoNewest
  @Test
  void soDoesAUsersDecoder(@TempDir Path own) {
    muller("generate --code 1,3 --stages 2 --style paper --module mine -o", own).expect(0);
    muller(
            "firmware --clock-mhz 12 --code 1,3 --module mine -o",
            folder,
            "--verilog",
            own.resolve("rtl/mine.v"))
        .expect(0);
    assertLintsClean();
  }
}
