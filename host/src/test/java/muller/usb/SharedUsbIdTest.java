package muller.usb;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import muller.Wide;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.cli.Cli;
import muller.core.Design;
import muller.family.xilinx.BitFiles;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import muller.programmer.Programmer;
import muller.toolchain.Cache;
import muller.virtual.Simulator;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boards of three families, and many that Muller does not know, are all 0403:6010. */
class SharedUsbIdTest {
  private static final String DIGILENT = "Digilent USB Device";

  @TempDir Path root;
  private MadeUpComputer computer;

  @BeforeEach
  void makeUp() throws IOException {
    computer = new MadeUpComputer(root);
    computer.programmer("echo Done");
  }

  /** With its port named, and without. */
  private void assertReached(boolean reached, Discovery discovery, Board board, String port) {
    Programmer programmer = Programmers.choose(board, Optional.empty());
    var method = new Flasher.Method(programmer, root.resolve("programmer"), false, Flasher.SILENCE);
    for (Optional<String> named : List.of(Optional.<String>empty(), Optional.of(port))) {
      Supplier<Flasher> flasher =
          () -> new Flasher(board, discovery, named, method, Progress.SILENT);
      if (reached) {
        assertThat(flasher.get().board()).isEqualTo(board);
      } else {
        assertFailure(3, flasher::get)
            .hasMessageMatching("no .* was found.*|.*so nothing was written.*");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "JTAG Debugger|FactoryAIOT Pro|tangnano9k",
        "20K's FRIEND|2023030621|tangnano20k",
        "USB Debugger|2025030317|tangnano20k",
        "USB Debugger|2023112818|\"\"",
        "Digilent USB Device|210183B1A2C3|basys3",
        "Digilent USB Device|210319B1A2C3|arty-a7-35 arty-a7-100",
        "Digilent USB Device|210292B1A2C3|\"\"",
        "Digilent Adept USB Device|210279B1A2C3|\"\"",
        "iCEBreaker V1.0e|ib123456|icebreaker",
        "Lattice FTUSB Interface Cable|\"\"|icestick hx8k-breakout",
        "Dual RS232-HS|\"\"|icebreaker icestick hx8k-breakout go-board"
      })
  void onlyItsOwnNamesReachABoard(String product, String serial, String names) throws IOException {
    String port = computer.attach(0, product, serial);
    for (Board board : Catalog.boards()) {
      assertReached(
          List.of(names.split(" ")).contains(board.name()), computer.discovery(), board, port);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "JTAG Debugger, false",
    "Digilent USB Device, false",
    "Dual RS232-HS, true",
    "My Board, true"
  })
  void aBoardFileWithoutProductsTakesNoOtherFamilysBoard(String product, boolean taken)
      throws IOException {
    computer.attach(0, product, "");
    Path file = computer.ownBoard("");
    Files.writeString(file, Files.readString(file).replace(MadeUpComputer.SUGAR, "0403:6010"));
    assertThat(
            computer.discovery().find(Catalog.board(file.toString()), Optional.empty()).isPresent())
        .isEqualTo(taken);
  }

  @ParameterizedTest
  @CsvSource({
    "210183B1A2C3, basys3, true",
    "210183B1A2C3, arty-a7-35, false",
    "210183B1A2C3, icestick, false",
    "210292B1A2C3, basys3, false",
    "210292B1A2C3, icestick, false",
    "2023030621, tangnano20k, true",
    "2023030621, icebreaker, false",
    "ib123456, tangnano9k, false",
    "ib123456, icebreaker, true",
    "210, icestick, true"
  })
  void onMacOsTheSerialNumberInAPortsNameTells(String serial, String name, boolean taken)
      throws IOException {
    List<String> ports = new ArrayList<>();
    for (String channel : List.of("0", "1")) {
      ports.add(Files.createFile(root.resolve("cu.usbserial-" + serial + channel)).toString());
    }
    Discovery mac = new Discovery(root, false, () -> ports);
    assertReached(taken, mac, Catalog.board(name), ports.get(1));
  }

  @Test
  void theBridgeThatRunsAtAQuarterIsNamedAndNeverWritten() throws Exception {
    computer.attach(0, "USB Debugger", "2024122312");
    assertThat(computer.muller("doctor --board tangnano20k").expect(3).out())
        .containsPattern("problem .*2024122312.* a quarter of the rate");
    for (String command : List.of("flash", "verify")) {
      assertThat(computer.muller(command, "--board tangnano20k").expect(3).err())
          .contains("a quarter of the rate", "Update it");
    }
    assertThat(computer.writes()).isEmpty();
  }

  @Test
  void theDoctorKnowsNextpnrByTheOssCadSuitesName() throws Exception {
    Files.move(computer.programmer("echo Version 0.11"), root.resolve("nextpnr-himbaechel"));
    ProcessBuilder doctor = computer.process("doctor --board tangnano9k");
    doctor.environment().putAll(Map.of("PATH", root.toString(), "XDG_DATA_HOME", root.toString()));
    assertThat(Cli.finish(doctor.start()).expect(3).out())
        .containsPattern("ok +nextpnr-himbaechel-gowin: Version 0.11")
        .containsPattern("problem +gowin_pack was not found");
  }

  /** To the host, a slow bridge is the same as a design whose clock is too fast. */
  @Wide
  @Test
  void aQuarterRateIsDiagnosedOnAnyPort() throws IOException {
    Cli.muller("firmware --code 1,3 --image verify --clock-mhz 12 -o", root).expect(0);
    try (VirtualBoard board = Simulators.ofExported(root, 48_000_000, 4_000_000)) {
      assertThat(Cli.muller("verify --port", board.port()).expect(3).err())
          .contains("only when set to 4000000 baud", "a quarter of the rate");
    }
  }

  @Wide
  @Test
  void aBasys3AmongOthersIsLoadedConfirmedAndTested() throws Exception {
    computer.attach(0, DIGILENT, "210319B1A2C3");
    computer.attach(1, MadeUpComputer.STICK, "");
    String port = computer.attach(2, DIGILENT, "210183B1A2C3");
    Path exported = root.resolve("firmware");
    String stamp =
        Cli.muller("firmware --board basys3 --code 1,3 -o", exported)
            .expect(0)
            .err()
            .replaceFirst("(?s).*build (\\w{8}).*", "$1");
    Path bit = BitFiles.write(root.resolve("my.BIT"), "7a35tcpg236", stamp);
    Path other = BitFiles.write(root.resolve("other.bit"), "7a35tcpg236", "12345678");
    assertThat(computer.muller("flash --board arty-a7-35 --bitstream", bit).expect(2).err())
        .contains("is for the part");
    assertThat(computer.muller("flash --board basys3").expect(2).err()).contains("vivado");
    assertThat(computer.muller("doctor --board basys3").expect(0).out())
        .contains(port)
        .doesNotContain("yosys");
    try (VirtualBoard board = Simulators.ofExported(exported, 100_000_000, 1_000_000)) {
      MadeUpComputer.connect(port, board);
      assertThat(computer.muller("flash --board basys3 --bitstream", bit).expect(0).out())
          .contains("reports build " + stamp);
      assertThat(computer.muller("flash --board basys3 --flash --bitstream", other).expect(3).err())
          .contains("still holds another design");
      computer.muller("verify --board basys3 --words 50 --bitstream", bit).expect(0);
      computer.muller("verify --board basys3 --words 50 --bitstream", other).expect(1);
      computer.muller("selftest --board basys3").expect(0);
      assertThat(computer.muller("latency --board basys3").expect(0).out())
          .contains("does not build for", "skipped");
      computer.programmer("echo Done; echo 'ir: 1 isc_done 0 isc_ena 0 init 0 done 0'");
      assertThat(computer.muller("flash --board basys3 --bitstream", bit).expect(3).err())
          .contains("the FPGA did not start");
    }
    assertThat(computer.writes())
        .startsWith(
            "--busdev-num 1:4 -b basys3 -m design.bit",
            "--busdev-num 1:4 -b basys3 -f --verify design.bit");
  }

  @Wide
  @Test
  void aTangNanoGetsItsSramLoadedWithItsOwnBitstreamAlone() throws Exception {
    computer.attach(0, "20K's FRIEND", "2023030621");
    String port = computer.attach(1, "JTAG Debugger", "FactoryAIOT Pro");
    Board board = Catalog.board("tangnano9k");
    Bitstream bitstream =
        Rigs.BUILDER
            .buildFullOr(
                board,
                new Firmware(Subject.of(Design.DEFAULT), Image.VERIFY, board.clock(), 3_000_000))
            .bitstream();
    assertThat(
            computer
                .muller("flash --board tangnano20k --bitstream", bitstream.file())
                .expect(2)
                .err())
        .contains("is for the GW1N-9C");
    try (VirtualBoard chip =
        new Simulator(Cache.standard(), Progress.SILENT).start(board, bitstream, 3_000_000)) {
      MadeUpComputer.connect(port, chip);
      computer.muller("flash --board tangnano9k --baud 3000000").expect(0);
      computer.programmer("echo Done; echo 'CRC check : FAIL'");
      computer.muller("flash --board tangnano9k --flash --baud 3000000").expect(0);
    }
    assertThat(computer.writes())
        .containsExactly(
            "--busdev-num 1:3 -b tangnano9k -m design.fs",
            "--busdev-num 1:3 -b tangnano9k -f --verify design.fs");
  }
}
