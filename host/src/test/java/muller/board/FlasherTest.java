package muller.board;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import muller.code.Algorithm;
import muller.code.Code;
import muller.core.Design;
import muller.core.Style;
import muller.link.Link;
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
      Board board, Programmer programmer, boolean sram, String output, String ending)
      throws IOException {
    Path program =
        Files.writeString(
            root.resolve("programmer"),
            "#!/bin/sh\necho \"$*\" > "
                + root
                + "/arguments\nprintf \""
                + output
                + "\\n\" >&2\n"
                + ending
                + "\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return new Flasher(
        board,
        computer.discovery(),
        Optional.empty(),
        new Flasher.Method(programmer, program, sram, Duration.ofSeconds(3)));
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
        "OPENFPGALOADER|false|Wait for CDONE DONE|--ftdi-serial FT1 -b ice40_generic -f --verify"
            + " design.bin",
        "OPENFPGALOADER|true|Wait for CDONE DONE|--ftdi-serial FT1 -b ice40_generic -m design.bin"
      })
  void programsTheRightBridgeAndConfirmsTheBuild(
      Programmer programmer, boolean sram, String output, String arguments) throws IOException {
    computer.attach(1, "Digilent USB Device", "FT2");
    Board board = sram ? Boards.named("hx8k-breakout") : Rigs.ICESTICK;
    try (VirtualBoard virtual = Rigs.start();
        Connection connection =
            flasher(board, programmer, sram, output, portReturnsAs(virtual))
                .load(bitstream, Link.DEFAULT_BAUD)) {
      assertThat(connection.port()).endsWith("ttyUSB7");
      assertThat(connection.physical()).isFalse();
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
        "ICEPROG|flash ID: 0xFF 0xFF 0xFF 0xFF|sleep 600|flash chip does not answer",
        "ICEPROG|init..|sleep 600|it hung",
        "ICEPROG|init..|exit 0|did not report success",
        "OPENFPGALOADER|unable to open ftdi device: -3 (device not found)\\n"
            + "Error: Failed to claim cable|exit 1|found no board",
        "OPENFPGALOADER|JTAG init failed with: unable to open ftdi device|exit 1|found no board",
        "OPENFPGALOADER|unable to open ftdi device: -4 (usb_open() failed)|exit 1|permissions",
        "OPENFPGALOADER|Error: cannot find board 'ice40_generic'|exit 1|does not know iCE40",
        "OPENFPGALOADER|Verification failed at 512|exit 0|does not hold what was written",
        "OPENFPGALOADER|Wait for CDONE FAIL|exit 0|did not start",
        "OPENFPGALOADER|Error: Failed to program FPGA: timeout|exit 1|exit code 1"
      })
  void readsAFailureFromTheOutput(
      Programmer programmer, String output, String ending, String message) throws IOException {
    Flasher flasher = flasher(Rigs.ICESTICK, programmer, false, output, ending);
    assertFailure(3, () -> flasher.load(bitstream, Link.DEFAULT_BAUD))
        .hasMessageContaining(message);
  }

  @Test
  void aBoardThatKeepsItsOldDesignIsCaught() throws IOException {
    Bitstream other =
        Rigs.icestick(new Design(new Code(1, 3), Algorithm.IMPROVED, Style.FAST, 0, false))
            .bitstream();
    try (VirtualBoard virtual = Rigs.start()) {
      Flasher flasher =
          flasher(Rigs.ICESTICK, Programmer.ICEPROG, false, ICEPROG_OK, portReturnsAs(virtual));
      assertFailure(3, () -> flasher.load(other, Link.DEFAULT_BAUD))
          .hasMessageContaining("still holds another design");
    }
  }

  @Test
  void refusesBeforeWritingAnything() throws IOException {
    assertFailure(2, () -> flasher(Rigs.ICESTICK, Programmer.ICEPROG, true, "", ""))
        .hasMessageContaining("--sram");
    assertFailure(3, () -> flasher(Boards.named("alchitry-cu"), Programmer.ICEPROG, false, "", ""))
        .hasMessageContaining("no Alchitry Cu");
    computer.attach(1, MadeUpComputer.STICK, "FT2");
    assertFailure(2, () -> flasher(Rigs.ICESTICK, Programmer.ICEPROG, false, "", ""))
        .hasMessageContaining("--port");
    assertThat(root.resolve("arguments")).doesNotExist();
  }
}
