package muller.usb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.Wide;
import muller.base.Progress;
import muller.cli.Cli;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import muller.toolchain.Cache;
import muller.virtual.Simulator;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The programmer here fails at once, so a run that passes the guard ends after one write. */
class FlashGuardTest {
  private static final String MEMTEST = "memtest --code 1,3 --depth 4 --board";

  @TempDir Path root;
  private MadeUpComputer computer;

  @BeforeEach
  void makeUp() throws IOException {
    computer = new MadeUpComputer(root);
    computer.programmer("exit 9");
  }

  private String refusal(Object... command) throws Exception {
    String message = computer.muller(command).expect(2).err();
    assertThat(message).contains("would overwrite", "give --flash").doesNotContain("Synthesising");
    assertThat(computer.writes()).isEmpty();
    return message;
  }

  private String write(Object... command) throws Exception {
    assertThat(computer.muller(command).expect(3).err()).contains("exit code 9");
    assertThat(computer.writes()).hasSize(1);
    return computer.writes().get(0);
  }

  @Test
  void aBoardThatCannotBeAskedIsNotWritten() throws Exception {
    computer.attach(0, MadeUpComputer.STICK, "");
    assertThat(refusal(MEMTEST, "icestick")).contains("is not a serial port");
    refusal("latency --board icestick --style small");
  }

  @Wide
  @Test
  void aForeignDesignIsOverwrittenOnlyWithFlash() throws Exception {
    try (VirtualBoard chip = Rigs.start()) {
      MadeUpComputer.connect(computer.attach(0, MadeUpComputer.STICK, ""), chip);
      // Stopped, it has a port and gives no result.
      Cli.signal("STOP", chip.process().toHandle());
      assertThat(refusal(MEMTEST, "icestick")).contains("no Muller design responds");
      refusal("latency --board icestick --code 1,3 --programmer openfpgaloader");
      refusal("memtest --board icestick --bitstream", Rigs.icestick(Rigs.TINY).bitstream().file());
      assertThat(write(MEMTEST, "icestick --flash")).isEqualTo("-d d:001/002 design.bin");
    }
  }

  @Wide
  @ParameterizedTest
  @ValueSource(ints = {115_200, 1_000_000, 3_000_000})
  void ourOwnDesignIsReplacedWhateverItsRate(int baud) throws Exception {
    Bitstream held =
        Rigs.BUILDER
            .build(
                Rigs.ICESTICK,
                new Firmware(Subject.of(Rigs.TINY), Image.VERIFY, Rigs.ICESTICK.clock(), baud))
            .bitstream();
    try (VirtualBoard chip =
        new Simulator(Cache.standard(), Progress.SILENT).start(Rigs.ICESTICK, held, baud)) {
      MadeUpComputer.connect(computer.attach(0, MadeUpComputer.STICK, ""), chip);
      assertThat(write(MEMTEST, "icestick")).isEqualTo("-d d:001/002 design.bin");
    }
  }

  @Wide
  @Test
  void anSramLoadNeedsNoAnswer() throws Exception {
    computer.attach(0, MadeUpComputer.STICK, "");
    assertThat(refusal(MEMTEST, "hx8k-breakout")).contains("give --sram");
    assertThat(write(MEMTEST, "hx8k-breakout --sram")).contains(" -S ");
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"no, ''", "jumpers, --sram"})
  void aBoardFilesProgrammerWritesTheFlashUnlessItSaysOtherwise(String sram, String option)
      throws Exception {
    computer.attachCdc(0, MadeUpComputer.SUGAR);
    Path board = computer.ownBoard("programmer = ./programmer {file}\nsram = " + sram);
    assertThat(refusal(MEMTEST, board, option)).contains("sram = yes");
    Files.writeString(board, Files.readString(board).replace("sram = " + sram, "sram = yes"));
    assertThat(write(MEMTEST, board)).isEqualTo("design.bin");
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "lfe5u-25f, CABGA256, icesugar-pro.lpf, sram = no",
    "gw1nr-9c,  QN88P,    tangnano9k.cst,   programmer = ./programmer {file}"
  })
  void withJtagAnAnswerSaysNothingOfTheFlash(
      String device, String chipPackage, String pins, String loading) throws Exception {
    Path board =
        Files.writeString(
            root.resolve("my.board"),
            "device = %s\npackage = %s\npins = %s\nclock_mhz = 25\npll = core\nusb_products = Mine\n%s"
                .formatted(
                    device, chipPackage, Path.of("../constraints", pins).toRealPath(), loading));
    try (VirtualBoard chip = Rigs.start()) {
      MadeUpComputer.connect(computer.attach(0, "Mine", ""), chip);
      assertThat(refusal(MEMTEST, board)).contains("may run from its SRAM");
      refusal("latency --board", board);
    }
  }
}
