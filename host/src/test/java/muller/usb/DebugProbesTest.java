package muller.usb;

import static java.util.stream.Collectors.joining;
import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static muller.usb.MadeUpComputer.SUGAR;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.check.Stimuli;
import muller.check.verify.KnownLuts;
import muller.check.verify.Verification;
import muller.code.Encoding;
import muller.core.Design;
import muller.flow.Rigs;
import muller.link.Connection;
import muller.link.Handshake;
import muller.link.Link;
import muller.link.ScriptedBoard;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The DAPLink bridges of the iCESugars and the Colorlight. */
class DebugProbesTest {
  @TempDir Path root;
  private MadeUpComputer computer;

  @BeforeEach
  void makeUp() throws IOException {
    computer = new MadeUpComputer(root);
    computer.programmer("echo \"JTAG init failed with: Couldn't open device.\"; exit 1");
  }

  @ParameterizedTest
  @CsvSource({
    "0700ab, icesugar",
    "0710ab, icesugar-pro",
    "0720ab, ''",
    "1234ab, icesugar icesugar-pro"
  })
  void theSerialNumberTellsTheSugarsApart(String serial, String boards) throws IOException {
    computer.attachCdc(0, SUGAR, serial);
    UsbBridge bridge = computer.discovery().bridges().get(0);
    assertThat(Catalog.boards().stream().filter(bridge::isA).map(Board::name).collect(joining(" ")))
        .isEqualTo(boards);
  }

  @Test
  void aProIsNeverWrittenAsAnIcesugar() throws IOException {
    String port = computer.attachCdc(0, SUGAR, "0710ab");
    Board sugar = Catalog.board("icesugar");
    var method =
        new Flasher.Method(
            Programmers.choose(sugar, Optional.empty()),
            root.resolve("programmer"),
            false,
            Flasher.SILENCE);
    for (Optional<String> named : List.of(Optional.of(port), Optional.<String>empty())) {
      assertFailure(
              3, () -> new Flasher(sugar, computer.discovery(), named, method, Progress.SILENT))
          .hasMessageContaining("iCESugar");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"icesugar", "icesugar-pro", "colorlight-i5"})
  void threeMegabaudIsNotOffered(String board) {
    assertThat(muller("boards").expect(0).out()).containsPattern(board + " .* 2000000");
    for (String command : List.of("build -o " + root, "flash", "verify", "latency")) {
      assertThat(muller(command, "--baud 3000000 --board", board).expect(2).err())
          .contains("beyond the USB bridge", "2000000]");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 493, Integer.MAX_VALUE})
  void noMoreRepliesAreDueThanTheBridgeHolds(int bytes) {
    ScriptedBoard board = new ScriptedBoard();
    Link link = Handshake.open(board, "memory", Link.DEFAULT_BAUD, Link.PATIENCE);
    link.holdRepliesTo(bytes);
    new Verification()
        .run(
            link,
            new Stimuli.Generator(new Encoding(Design.DEFAULT.layout()), 1).standard(-1, List.of()),
            KnownLuts.NONE,
            word -> {},
            Progress.SILENT);
    assertThat(board.mostBytesWaiting()).isBetween(Math.min(bytes / 3, 3000), bytes);
  }

  @Test
  void aPortAloneGetsItsBridgesWindow() throws IOException {
    String port = computer.attachCdc(0, SUGAR);
    try (VirtualBoard chip = Rigs.start()) {
      MadeUpComputer.connect(port, chip);
      try (Connection connection =
          computer.discovery().connect(Optional.empty(), port, Link.DEFAULT_BAUD, Link.PATIENCE)) {
        assertThat(connection.link().window(4, 7)).isLessThan(493 * 4 / 7);
      }
    }
  }

  @Test
  void aForbiddenOrMissingNodeIsNamedWithItsRemedy() throws Exception {
    computer.attachCdc(3, SUGAR);
    Files.setPosixFilePermissions(root.resolve("dev/hidraw3"), Set.of());
    Path board = computer.ownBoard("openfpgaloader=-c cmsisdap");
    Path bitstream = Rigs.icestick(Design.DEFAULT).bitstream().file();
    for (String said :
        List.of(
            computer.unprivileged("doctor --board", board).expect(3).out(),
            computer
                .unprivileged("flash --board", board, "--bitstream", bitstream)
                .expect(3)
                .err())) {
      assertThat(said)
          .contains(
              "no permission to use " + root + "/dev/hidraw3",
              "ATTRS{idVendor}==\"1d50\", ATTRS{idProduct}==\"602b\"",
              "there is no " + root + "/dev/bus/usb/001/005");
    }
  }
}
