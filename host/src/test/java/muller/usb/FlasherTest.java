package muller.usb;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.core.Design;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import muller.link.Connection;
import muller.link.Hardware;
import muller.link.Link;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stand-in programmers replay what the real ones print; a virtual board answers afterwards. */
class FlasherTest {
  private static final String ICEPROG_OK =
      "init..\\ncdone: high\\nreset..\\ncdone: low\\naddr 0x0100\\rVERIFY OK\\ncdone: high\\nBye.";

  @TempDir Path root;
  private MadeUpComputer computer;
  private Bitstream bitstream;

  @BeforeEach
  void attach() throws IOException {
    computer = new MadeUpComputer(root);
    computer.attach(0, MadeUpComputer.STICK, "FT1");
    bitstream = Rigs.icestick(Design.DEFAULT).bitstream();
  }

  private Flasher flasher(
      Board board, String programmer, boolean sram, String output, String ending)
      throws IOException {
    Path program = computer.programmer("printf \"" + output + "\\n\" >&2\n" + ending);
    return new Flasher(
        board,
        computer.discovery(),
        Optional.empty(),
        new Flasher.Method(
            Programmers.choose(board, Optional.of(programmer)),
            program,
            sram,
            Duration.ofSeconds(3)),
        Progress.SILENT);
  }

  /** The port vanishes while the board is programmed, and comes back under another number. */
  private String portReturnsAs(VirtualBoard board) {
    String usbInterface = root + "/sys/bus/usb/devices/1-0/1-0:1.1";
    return "rm -r %s/ttyUSB*; (sleep 0.3; ln -s %s %s/dev/ttyUSB7; mkdir %s/ttyUSB7) &"
        .formatted(usbInterface, board.port(), root, usbInterface);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ICEPROG|false|" + ICEPROG_OK + "|-d d:001/002 design.bin",
        "ICEPROG|true|cdone: low\\nprogramming..\\ncdone: high\\nBye.|-d d:001/002 -S design.bin",
        "ICEPROG|false|VERIFY OK\\ncdone: low\\nBye.|-d d:001/002 design.bin",
        "OPENFPGALOADER|false|Wait for CDONE DONE|--busdev-num 1:2 -b ice40_generic -f --verify"
            + " design.bin",
        "OPENFPGALOADER|false|Done\\n"
            + "\\033[31mCRC check : FAIL\\033[0m|--busdev-num 1:2 -b ice40_generic -f --verify"
            + " design.bin",
        "OPENFPGALOADER|true|Wait for CDONE Done|--busdev-num 1:2 -b ice40_generic -m design.bin"
      })
  void programsTheRightBridgeAndConfirmsTheBuild(
      String programmer, boolean sram, String output, String arguments) throws IOException {
    computer.attach(1, "Digilent USB Device", "FT2");
    Board board = sram ? Catalog.board("hx8k-breakout") : Rigs.ICESTICK;
    try (VirtualBoard virtual = Rigs.start();
        Connection connection =
            flasher(board, programmer, sram, output, portReturnsAs(virtual))
                .load(bitstream, Link.DEFAULT_BAUD)) {
      assertThat(connection.port()).endsWith("ttyUSB7");
      assertThat(connection.hardware()).isEqualTo(Hardware.VIRTUAL);
      assertThat(connection.link().identity().buildId())
          .isEqualTo(bitstream.info().orElseThrow().buildId());
      assertThat(root.resolve("arguments")).hasContent(arguments);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ICEPROG|iceprog: can't open 'F' for reading: No such file|exit 1|exit code 1",
        "ICEPROG|init..\\n"
            + "Can't find iCE FTDI USB device (vendor_id 0x0403, device_id 0x6010 or 0x6014).\\n"
            + "ABORT.|exit 2|found no board",
        "ICEPROG|Read error.\\nABORT.|exit 2|USB failed midway",
        "ICEPROG|Write error (single byte, rc=-1, expected 1).\\nABORT.|exit 2|USB failed midway",
        "ICEPROG|Found difference between flash and file!\\n"
            + "ABORT.|exit 3|does not hold what was written",
        "ICEPROG|cdone: high\\nVERIFY OK\\ncdone: low\\nBye.|exit 0|did not start",
        "ICEPROG|flash ID: 0xFF 0xFF 0xFF 0xFF|sleep 600|flash chip does not respond",
        "ICEPROG|init..|sleep 600|it hung",
        "ICEPROG|init..|exit 0|did not report success",
        "OPENFPGALOADER|unable to open ftdi device: -3 (device not found)\\n"
            + "Error: Failed to claim cable|exit 1|found no board",
        "OPENFPGALOADER|JTAG init failed with: unable to open ftdi device|exit 1|found no board",
        "OPENFPGALOADER|unable to open ftdi device: -4 (usb_open() failed)|exit 1|permissions",
        "OPENFPGALOADER|JTAG init failed with: TDO is stuck at 0|exit 1|JTAG output stays low",
        "OPENFPGALOADER|JTAG init failed with: Unknown device with IDCODE: 0x0badc0de|exit 1|an id"
            + " that this version",
        "OPENFPGALOADER|JTAG init failed with: Error: more than one device.|exit 1|several probes",
        "OPENFPGALOADER|JTAG init failed with: DAP connection in JTAG mode failed|exit 1|could not"
            + " start JTAG",
        "OPENFPGALOADER|unable to open ftdi device: -5 (unable to claim usb device.)|exit 1|another"
            + " program",
        "OPENFPGALOADER|unable to open ftdi device: -4 (usb_open() failed)|exit"
            + " 1|dev/bus/usb/001/002, which",
        "OPENFPGALOADER|Error: cannot find board 'ice40_generic'|exit 1|does not know such boards",
        "OPENFPGALOADER|Verification failed at 512|exit 0|does not hold what was written",
        "OPENFPGALOADER|Wait for CDONE FAIL|exit 0|did not start",
        "OPENFPGALOADER|Wait for CDONE \\033[31mFail\\033[0m|exit 0|did not start",
        "OPENFPGALOADER|Parse file DONE\\nErasing\\nFail|exit 0|a step failed",
        "OPENFPGALOADER|Done\\nCRC check : FAIL|exit 0|read back another checksum",
        "OPENFPGALOADER|Done\\nSRAM Flash: FAIL|exit 0|read back another checksum",
        "OPENFPGALOADER|Erase FLASH FAIL\\nDone\\nCRC check : FAIL|exit 0|a step failed",
        "OPENFPGALOADER|Parse file DONE\\nRead ID failed|exit 0|flash chip does not respond",
        "OPENFPGALOADER|Error: block protection is set\\n"
            + "Wait for CDONE DONE|exit 0|write-protected",
        "OPENFPGALOADER|Something else|exit 0|did not report success",
        "OPENFPGALOADER|Error: Failed to program FPGA: timeout|exit 1|exit code 1"
      })
  void readsAFailureFromTheOutput(String programmer, String output, String ending, String message)
      throws IOException {
    Flasher flasher = flasher(Rigs.ICESTICK, programmer, false, output, ending);
    assertFailure(3, () -> flasher.load(bitstream, Link.DEFAULT_BAUD))
        .hasMessageContainingAll(message, "The whole log is ");
  }

  @Test
  void aProgrammerThatKeepsPrintingIsAllowedItsTime() throws IOException {
    try (VirtualBoard virtual = Rigs.start()) {
      String slowly =
          "for page in 1 2 3 4 5 6 7 8; do sleep 0.6; echo $page; done; echo VERIFY OK; ";
      try (Connection connection =
          flasher(Rigs.ICESTICK, "iceprog", false, "", slowly + portReturnsAs(virtual))
              .load(bitstream, Link.DEFAULT_BAUD)) {
        assertThat(connection.build()).isEqualTo(bitstream.info());
      }
    }
  }

  @Test
  void aDeviceThatTookTheAddressDuringTheBuildIsNotWritten() throws IOException {
    Flasher flasher = flasher(Rigs.ICESTICK, "iceprog", false, ICEPROG_OK, "");
    computer.attach(0, MadeUpComputer.STICK, "FT9");
    assertFailure(3, () -> flasher.load(bitstream, Link.DEFAULT_BAUD))
        .hasMessageContaining("unplugged meanwhile");
    assertThat(computer.writes()).isEmpty();
  }

  @Test
  void withoutAddressesAnyOtherAdapterStopsTheWrite() throws IOException {
    var method =
        new Flasher.Method(
            Programmers.choose(Rigs.ICESTICK, Optional.of("iceprog")),
            computer.programmer("exit 2"),
            false,
            Flasher.SILENCE);
    List<String> ports = new ArrayList<>(List.of("COM1", "COM4"));
    Discovery windows = new Discovery(root.resolve("nothing"), false, () -> ports);
    Supplier<Connection> flash =
        () ->
            new Flasher(Rigs.ICESTICK, windows, Optional.of("COM4"), method, Progress.SILENT)
                .load(bitstream, Link.DEFAULT_BAUD);
    assertFailure(3, flash::get).hasMessageContaining("exit code 2");
    ports.add("COM7");
    assertFailure(2, flash::get).hasMessageContaining("behind COM7");
    assertThat(computer.writes()).containsExactly("-d i:0x0403:0x6010 design.bin");
  }

  @Test
  void aBoardThatKeepsItsOldDesignIsCaught() throws IOException {
    Bitstream other = Rigs.icestick(Rigs.TINY).bitstream();
    try (VirtualBoard virtual = Rigs.start()) {
      Flasher flasher =
          flasher(Rigs.ICESTICK, "iceprog", false, ICEPROG_OK, portReturnsAs(virtual));
      assertFailure(3, () -> flasher.load(other, Link.DEFAULT_BAUD))
          .hasMessageContaining("still holds another design");
    }
  }

  @Test
  void refusesBeforeWritingAnything() throws IOException {
    assertFailure(2, () -> flasher(Rigs.ICESTICK, "iceprog", true, "", ""))
        .hasMessageContaining("--sram");
    assertFailure(3, () -> flasher(Catalog.board("alchitry-cu"), "iceprog", false, "", ""))
        .hasMessageContaining("no Alchitry Cu");
    computer.attach(1, MadeUpComputer.STICK, "FT2");
    assertFailure(2, () -> flasher(Rigs.ICESTICK, "iceprog", false, "", ""))
        .hasMessageContaining("--port");
    assertThat(root.resolve("arguments")).doesNotExist();
  }
}
