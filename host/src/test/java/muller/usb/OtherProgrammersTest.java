package muller.usb;

import static muller.base.Failures.assertFailure;
import static muller.usb.MadeUpComputer.SUGAR;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.Wide;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.cli.Cli;
import muller.core.Design;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Build;
import muller.flow.Rigs;
import muller.link.Link;
import muller.toolchain.Cache;
import muller.toolchain.Tool;
import muller.virtual.Simulator;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole commands for boards that are loaded over JTAG, or by a program of their own. */
class OtherProgrammersTest {
  @TempDir Path root;
  private MadeUpComputer computer;

  @BeforeEach
  void makeUp() throws IOException {
    computer = new MadeUpComputer(root);
    computer.programmer("echo DONE");
  }

  private Path ownBoard(String programmer) throws IOException {
    return computer.ownBoard("programmer = " + programmer);
  }

  private Cli.Run flash(Path board, String options) throws Exception {
    return computer.muller(
        "flash --board",
        board,
        options,
        "--bitstream",
        Rigs.icestick(Design.DEFAULT).bitstream().file());
  }

  @Wide
  @Test
  void theUlx3sIsLoadedThroughSramWhileItsOnePortIsClosedAndGone() throws Exception {
    String port = computer.attach(0, "0403:6015", "ULX3S FPGA 12K v3.0.8", "K1", 1);
    Board board = Catalog.board("ulx3s-12f");
    Build build =
        Rigs.BUILDER.buildFullOr(
            board,
            new Firmware(
                Subject.of(Design.DEFAULT), Image.VERIFY, board.clock(), Link.DEFAULT_BAUD));
    try (VirtualBoard chip =
        new Simulator(Cache.standard(), Progress.SILENT)
            .start(board, build.bitstream(), Link.DEFAULT_BAUD)) {
      MadeUpComputer.connect(port, chip);
      computer.programmer(
          "ls -l /proc/$PPID/fd | grep -q %s && exit 1; cd %s/sys/bus/usb/devices/1-0/1-0:1.0; mv ttyUSB0 away; (sleep 1; mv away ttyUSB0) & echo DONE"
              .formatted(chip.port(), root));
      assertThat(computer.muller("flash --board ulx3s-12f").expect(0).err()).contains("SRAM");
      computer.muller("flash --board ulx3s-12f --flash").expect(0);
      computer.muller("verify --board ulx3s-12f --words 10").expect(0);
      assertThat(
              computer
                  .muller("flash --board ulx3s-85f --bitstream", build.bitstream().file())
                  .expect(2)
                  .err())
          .contains("is for the LFE5U-12F");
    }
    assertThat(computer.writes())
        .containsExactly(
            "--busdev-num 1:2 -b ulx3s -m design.bit",
            "--busdev-num 1:2 -b ulx3s -f --verify design.bit");
  }

  @Wide
  @Test
  void theDoctorLooksAtTheBoardsOwnFamily() throws Exception {
    String port = computer.attach(0, "0403:6015", "ULX3S FPGA 85K", "K1", 1);
    assertThat(computer.muller("doctor --board ulx3s-85f").expect(0).out())
        .contains("nextpnr-ecp5", port)
        .doesNotContain("icepack");
    ProcessBuilder doctor = computer.process("doctor");
    doctor.environment().put("MULLER_ECPPACK", "absent");
    assertThat(Cli.finish(doctor.start()).expect(3).out())
        .containsPattern("problem +absent was not found");
  }

  @Test
  void ofTwoProbesThatCannotBeToldApartNeitherIsWritten() throws Exception {
    String first = computer.attachCdc(0, SUGAR);
    String second = computer.attachCdc(1, SUGAR);
    assertThat(computer.muller("boards").expect(0).out()).contains(first + ", " + second);
    assertThat(computer.muller("flash --board icesugar-pro").expect(2).err()).contains("--port");
    assertThat(computer.muller("flash --board icesugar-pro --port", second).expect(2).err())
        .contains("Unplug", first);
    assertThat(flash(ownBoard("./programmer {file}"), "--port " + second).expect(2).err())
        .contains("Unplug");
    assertThat(computer.writes()).isEmpty();
  }

  @Test
  void aBoardsOwnCommandIsShownRunWithoutAShellAndConfirmed() throws Exception {
    computer.attachCdc(0, SUGAR);
    String port = computer.attachCdc(1, SUGAR);
    Path board = ownBoard("./programmer --id={serial} '$(touch x); y' {file}");
    try (VirtualBoard chip = Rigs.start()) {
      MadeUpComputer.connect(port, chip);
      Cli.Run run = flash(board, "--port " + port).expect(0);
      assertThat(run.err())
          .contains("Running " + root + "/programmer --id=serial1 '$(touch x); y' design.bin");
      assertThat(run.out()).contains("reports build");
    }
    assertThat(computer.writes()).containsExactly("--id=serial1 $(touch x); y design.bin");
    // The programmer still claims success, but no design answers.
    flash(board, "--port /dev/ttyACM0").expect(3);
  }

  @ParameterizedTest
  @CsvSource({
    "load design.bin, one holds {file}",
    "load {file} {usb}, not a known placeholder",
    "load \"{file}, each quote closed"
  })
  void aMistakenCommandIsNamedWithItsLine(String command, String cause) throws IOException {
    Path board = ownBoard(command);
    assertFailure(2, () -> Catalog.board(board.toString()))
        .hasMessageContaining("my.board:7: ")
        .hasMessageContaining(cause);
  }

  /** With no device to open, the real program must get past its options. */
  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ulx3s-12f",
        "icesugar-pro",
        "colorlight-i5",
        "tangnano9k",
        "tangnano20k",
        "basys3",
        "arty-a7-35",
        "arty-a7-100"
      })
  void openFpgaLoaderKnowsTheBoard(String name) {
    List<String> cable = Catalog.board(name).loading().cable();
    Tool tool = Programmers.choose(Catalog.board(name), Optional.empty()).tool();
    assertThat(tool.run(root, "log", cable.get(0).equals("-b") ? "--list-boards" : "--list-cables"))
        .containsPattern("(?m)^" + cable.get(1) + " ");
  }
}
