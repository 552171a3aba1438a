package muller.family.xilinx;

import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import muller.Wide;
import muller.catalog.Catalog;
import muller.flow.Bitstream;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All that can be tried without Vivado. */
class XilinxTest {
  private static final Tool WITH_NEWEST = Tool.usersOwn("../scripts/with-newest");

  /** Vivado's commands only print themselves, but for those that answer. */
  private static final String STAND_IN =
      """
      proc unknown args { puts $args }
      proc get_cells args { puts $args; return {%s} }
      proc get_timing_paths check { return $check }
      proc get_property {name check} { return [dict get {-setup {%s} -hold {%s}} $check] }
      proc write_bitstream file { close [open $file w] }
      source {a folder/build.tcl}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sim", "verify --virtual", "latency --virtual", "build -o unwritten"})
  void whatNeedsABuildSaysWhatToDoInstead(String command) {
    assertThat(muller(command, "--board basys3").expect(2).err())
        .contains(
            "muller firmware --board basys3", "vivado -mode batch", "--bitstream DIR/design.bit");
  }

  @ParameterizedTest
  @CsvSource({
    "7a35tcpg236, basys3, ''",
    "7a35ticsg324, arty-a7-35, ''",
    "7a35tcsg324, arty-a7-35, ''",
    "7a35tcpg236, arty-a7-35, has the xc7a35ticsg324",
    "7a35ticsg324, arty-a7-100, has the xc7a100tcsg324",
    "6slx9tqg144, basys3, is for the part '6slx9tqg144'"
  })
  void aBitstreamMustBeForThisPart(String part, String board, String objection) throws IOException {
    byte[] bytes = Files.readAllBytes(BitFiles.write(folder.resolve("x.bit"), part, "FFFFFFFF"));
    assertThat(new Xilinx().objection(bytes, Catalog.board(board)).orElse(""))
        .contains(objection)
        .matches(found -> found.isEmpty() == objection.isEmpty());
    assertThat(new Xilinx().stampIn(bytes)).isEmpty();
  }

  @Test
  void aCutOrForeignFileIsRefused() throws IOException {
    Path file = BitFiles.write(folder.resolve("x.bit"), "7a35tcpg236", "00000001");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertFailure(2, () -> Bitstream.read(file, Catalog.board("basys3")))
          .hasMessageMatching(".*(is truncated|is not a .bit file).*vivado.*");
    }
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "basys3, xc7a35tcpg236-1, ''",
    "arty-a7-35, xc7a35tcsg324-1, '--code 1,3 --image verify'",
    "arty-a7-100, xc7a100tcsg324-1, '--code 1,3 --image verify'"
  })
  void nextpnrPlacesAndRoutesTheExportedFiles(String board, String part, String design) {
    muller("firmware --board", board, "-o", folder, design).expect(0);
    WITH_NEWEST.run(
        folder,
        "yosys.log",
        "yosys",
        "-p",
        "read_verilog rtl/*.v; synth_xilinx -flatten -top muller_top; write_json top.json");
    String place = "nextpnr-himbaechel-xilinx --json top.json -o xdc=pins.xdc --freq 25 --device ";
    assertThat(WITH_NEWEST.run(folder, "nextpnr.log", (place + part).split(" ")))
        .contains("Placed 5 cells based on constraints", "PASS at 100.00 MHz", "PASS at 25.00 MHz")
        .doesNotContain("no cells matching");
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "divider, 1.5, 0.1, ''",
    "divider, -0.2, 0.1, timing is not met",
    "divider, 1.5, -0.1, timing is not met",
    "divider, '', '', timing is not met",
    "'', 1.5, 0.1, cannot be timed"
  })
  void theScriptLeavesABitstreamOnlyIfTimingIsMet(
      String cells, String setup, String hold, String error) throws IOException {
    Path exported = folder.resolve("a folder");
    String note = muller("firmware --code 1,3 --board arty-a7-35 -o", exported).expect(0).err();
    Files.writeString(exported.resolve("design.bit"), "an earlier one");
    Files.writeString(folder.resolve("vivado.tcl"), STAND_IN.formatted(cells, setup, hold));
    Runner.Outcome outcome =
        Runner.run(List.of("tclsh", "vivado.tcl"), folder, "log", Runner.BUILD_DEADLINE);
    assertThat(outcome.exitCode()).isEqualTo(error.isEmpty() ? 0 : 1);
    assertThat(Files.exists(exported.resolve("design.bit"))).isEqualTo(error.isEmpty());
    assertThat(outcome.output()).contains(error, "-part xc7a35ticsg324-1L", "divider_q_reg[1]");
    if (error.isEmpty()) {
      assertThat(outcome.output())
          .contains(
              "-divide_by 4", "USERID 0x" + note.replaceFirst("(?s).*build (\\w{8}).*", "$1"));
    }
  }
}
