package muller.usb;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import muller.Wide;
import muller.base.Json;
import muller.base.Scratch;
import muller.cli.Cli;
import muller.core.Design;
import muller.family.OpenFamily;
import muller.flow.Rigs;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole commands on a made-up computer: with two boards, a foreign adapter, and none. */
class AttachedBoardsTest {
  private static final String FLASH = "flash --board icestick";

  @TempDir Path root;
  private MadeUpComputer computer;

  @BeforeEach
  void makeUp() throws IOException {
    computer = new MadeUpComputer(root);
    computer.programmer("echo VERIFY OK, DONE");
  }

  private void assertRefused(int exitCode, String message, Object... command) throws Exception {
    assertThat(computer.muller(command).expect(exitCode).err()).contains(message);
    assertThat(computer.writes()).isEmpty();
  }

  @Test
  void withNoBoardNoProgrammerStarts() throws Exception {
    assertRefused(3, "no iCEstick was found", FLASH);
    assertRefused(3, "no iCEstick was found", "latency --board icestick");
    assertRefused(3, "not the port of any USB device", FLASH, "--port /dev/ttyUSB1");
    assertThat(computer.muller("boards").expect(0).out()).doesNotContain("ttyUSB");
    assertThat(computer.muller("doctor").expect(0).out()).contains("no board is attached");
  }

  @ParameterizedTest
  @CsvSource({"0403:6014, Single RS232-HS, 1", "0403:6010, Digilent Adept USB Device, 2"})
  void aForeignAdapterIsNeverWritten(String id, String product, int ports) throws Exception {
    String port = computer.attach(0, id, product, "", ports);
    assertRefused(3, "no iCEstick was found", FLASH);
    assertRefused(3, product, FLASH, "--port", port);
    assertRefused(3, product, "latency --board icestick --port", port);
    assertThat(computer.muller("boards").expect(0).out()).doesNotContain("ttyUSB");
    assertThat(computer.muller("doctor").expect(0).out()).contains("no board is attached");
  }

  @Test
  void ofTwoBoardsOnlyTheNamedOneIsWritten() throws Exception {
    String first = computer.attach(0, MadeUpComputer.STICK, "");
    String second = computer.attach(8, MadeUpComputer.STICK, "");
    assertThat(computer.muller("boards").expect(0).out()).contains(first + ", " + second);
    assertThat(computer.muller("doctor").expect(0).out()).contains("on " + first, "on " + second);
    assertRefused(2, "Choose one with --port", FLASH);
    assertRefused(2, "Choose one with --port", "latency --board icestick");
    try (VirtualBoard board = Rigs.start()) {
      MadeUpComputer.connect(second, board);
      assertThat(computer.muller(FLASH, "--port", second).expect(0).out())
          .contains("reports build");
      computer.muller(FLASH, "--programmer openfpgaloader --port /dev/ttyUSB17").expect(0);
    }
    assertThat(computer.writes())
        .containsExactly(
            "-d d:001/010 design.bin", "--busdev-num 1:10 -b ice40_generic -f --verify design.bin");
  }

  @Test
  void everyCheckComesBeforeTheWrite() throws Exception {
    String port = computer.attach(0, MadeUpComputer.STICK, "");
    Path bitstream = Rigs.icestick(Design.DEFAULT).folder().resolve(OpenFamily.BITSTREAM);
    assertRefused(2, "contradicts build.json", FLASH, "--baud 115200 --bitstream", bitstream);
    assertRefused(3, "not the port of any", FLASH, "--port /dev/ttyUSB9 --bitstream", bitstream);
    assertRefused(3, "other port", FLASH, "--port /dev/ttyUSB0 --bitstream", bitstream);
    Scratch.populate(root, Map.of("proc/77/comm", "minicom\n"));
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("proc/77/fd")).resolve("3"), Path.of(port));
    assertRefused(3, "minicom", FLASH, "--bitstream", bitstream);
  }

  @Test
  void anotherBridgeGetsItsOwnAdviceAndNoFtdiProgrammer() throws Exception {
    computer.attach(0, "1a86:7523", "USB Serial", "", 0);
    Files.copy(Path.of("../constraints/icestick.pcf"), root.resolve("my.pcf"));
    Path board =
        Files.writeString(
            root.resolve("my.board"),
            "device=hx1k\n"
                + "package=tq144\n"
                + "pins=my.pcf\n"
                + "clock_mhz=12\n"
                + "usb_id=1a86:7523\n"
                + "usb_interface=0");
    assertThat(computer.muller("doctor --board", board).expect(3).out())
        .contains("ch341", "brltty")
        .doesNotContain("ftdi_sio");
    assertRefused(2, "no FTDI chip", "flash --board", board);
  }

  @Test
  void aMissingSimulatorIsNoProblemForAPhysicalRun() throws Exception {
    ProcessBuilder doctor = computer.process("doctor");
    doctor.environment().put("MULLER_VERILATOR", "absent");
    assertThat(Cli.finish(doctor.start()).expect(0).out())
        .containsPattern("note +absent was not found");
  }

  @Wide
  @Test
  void memtestLoadsItsImageFirst() throws Exception {
    String port = computer.attach(0, MadeUpComputer.STICK, "");
    try (StandInChip chip = new StandInChip(computer, port, "", 0)) {
      chip.serve(
              computer.process(
                  "memtest --board icestick --flash --code 1,3 --baud 3000000 --depth 70"))
          .expect(0);
    }
    assertThat(computer.writes()).hasSize(1);
  }

  private JsonNode latencyWith(String slowRegister, int addedPs, int exitCode) throws Exception {
    computer.attach(0, "Digilent USB Device", "");
    String port = computer.attach(1, MadeUpComputer.STICK, "");
    Cli.Run run;
    try (StandInChip chip = new StandInChip(computer, port, slowRegister, addedPs)) {
      run =
          chip.serve(
              computer.process(
                  "latency --board icestick --flash --code 1,3 --baud 3000000 --pairs 16 --json",
                  root.resolve("r.json")));
    }
    assertThat(run.expect(exitCode).err()).contains("will be written at most 10 times");
    assertThat(computer.writes()).hasSizeBetween(2, 10).containsOnly("-d d:001/003 design.bin");
    JsonNode report = Json.read(root.resolve("r.json"));
    assertThat(report.path("hardware").asText()).isEqualTo("virtual");
    assertThat(report.path("remarks").toString()).contains("the usual image");
    return report;
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"0, 0, pass", "9000, 1, fail"})
  void latencySearchesOnTheChipAndFailsASlowOne(int addedPs, int exitCode, String verdict)
      throws Exception {
    JsonNode report = latencyWith("launched_q.*", addedPs, exitCode);
    assertThat(report.path("verdict").asText()).isEqualTo(verdict);
    assertThat(report.path("passes_at_ns").asDouble() - addedPs / 1e3).isBetween(2.0, 7.0);
  }

  @Wide
  @Test
  void anInstrumentThatNeverWorksIsNoVerdictOnTheDecoder() throws Exception {
    JsonNode report = latencyWith("capture_q", 70_000, 3);
    assertThat(report.path("verdict").asText()).isEqualTo("error");
    assertThat(report.path("error").asText()).contains("no valid clock period");
  }
}
