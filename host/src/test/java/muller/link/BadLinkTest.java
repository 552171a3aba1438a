package muller.link;

import static muller.base.Failures.assertFailure;
import static muller.base.Mishaps.after;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import muller.Wide;
import muller.base.Progress;
import muller.check.Stimuli;
import muller.check.verify.KnownLuts;
import muller.check.verify.Verification;
import muller.cli.Cli;
import muller.code.Encoding;
import muller.code.Word;
import muller.core.Design;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real bitstream behind a line that misbehaves. */
class BadLinkTest {
  private static final int BAUD = Link.DEFAULT_BAUD;

  @TempDir Path folder;
  private final Verification verification = new Verification();
  private final List<Word> failures = new ArrayList<>();

  private Link.Faults verify(VirtualBoard board, double faultRate, int words, Progress progress) {
    Line line = new FaultyLine(SerialLine.open(board.port(), BAUD), faultRate, new Random(1));
    try (Link link = Handshake.open(line, board.port(), BAUD, Link.PATIENCE)) {
      verification.run(
          link,
          new Stimuli.Generator(new Encoding(Design.DEFAULT.layout()), 1)
              .standard(words, List.of()),
          KnownLuts.NONE,
          failures::add,
          progress);
      return link.faults();
    }
  }

  private static Progress signalling(String signal, VirtualBoard board) {
    return after(100, () -> Cli.signal(signal, board.process().toHandle()));
  }

  @Test
  void everyWordIsCheckedOnceDespiteFaultsBothWays() {
    try (VirtualBoard board = Rigs.start()) {
      Link.Faults faults = verify(board, 0.001, 2100, Progress.SILENT);
      assertThat(verification.rows()).hasSize(7).allMatch(row -> row.words() == 300);
      assertThat(failures).isEmpty();
      assertThat(List.of(faults.retries(), faults.badReplies(), faults.crc()))
          .allMatch(count -> count > 10);
      assertThat(faults.overflow()).isZero();
    }
  }

  @Wide
  @Test
  void aDecoderFaultIsNeitherHiddenNorAddedToByABadLink() throws IOException {
    try (VirtualBoard board =
        Rigs.start(
            Bitstream.read(
                Rigs.damaged(Rigs.icestick(Design.DEFAULT), folder, ""), Rigs.ICESTICK))) {
      assertThat(verify(board, 0, 1000, Progress.SILENT).retries()).isZero();
      List<Word> onAGoodLink = List.copyOf(failures);
      failures.clear();
      verify(board, 0.001, 1000, Progress.SILENT);
      assertThat(failures).isNotEmpty().isEqualTo(onAGoodLink);
    }
  }

  @Test
  void noiseAndAKilledRunsLeftoversAreShakenOff() throws IOException {
    try (VirtualBoard board = Rigs.start();
        OutputStream port = Files.newOutputStream(Path.of(board.port()))) {
      byte[] noise = new byte[500];
      new Random(1).nextBytes(noise);
      port.write(noise);
      byte[] request = Frames.encode(Arrays.copyOf(new byte[] {2}, 67));
      for (int i = 0; i < 28; i++) {
        port.write(request);
      }
      port.write(new byte[] {0x7e, 2, 0, 0, 1, 0x7d});
      assertThat(verify(board, 0, 200, Progress.SILENT).retries()).isZero();
      assertThat(List.of(verification.checkedWords(), verification.mismatches()))
          .containsExactly(200L, 0L);
    }
  }

  @Test
  void aResetIsRecovered() {
    try (VirtualBoard board = Rigs.start()) {
      assertThat(verify(board, 0, 1000, signalling("USR1", board)).retries()).isPositive();
      assertThat(List.of(verification.checkedWords(), verification.mismatches()))
          .containsExactly(1000L, 0L);
    }
  }

  @ParameterizedTest
  @CsvSource({"KILL, is gone", "STOP, stopped responding"})
  void anUnpluggedOrHungBoardEndsTheRun(String signal, String message) {
    try (VirtualBoard board = Rigs.start()) {
      assertFailure(3, () -> verify(board, 0, 100_000, signalling(signal, board)))
          .hasMessageContaining(message);
      assertThat(verification.checkedWords()).isBetween(100L, 5000L);
      assertThat(failures).isEmpty();
    }
  }

  @Wide
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aSecondReaderOfThePortEndsTheRun() throws IOException {
    try (VirtualBoard board = Rigs.start();
        InputStream port = new FileInputStream(board.port())) {
      Runnable steal = () -> new Thread(() -> readUntilClosed(port)).start();
      assertFailure(3, () -> verify(board, 0, 100_000, after(100, steal)))
          .hasMessageMatching(".*(is busy|stopped responding).*");
      assertThat(failures).isEmpty();
    }
  }

  private static void readUntilClosed(InputStream port) {
    try {
      while (true) {
        port.read();
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  @Wide
  @Test
  void aWrongBaudRateASilentPortAndABusyOneGetTheirOwnMessages() throws IOException {
    try (VirtualBoard board = Rigs.start()) {
      assertThat(
              muller("verify --board icestick --baud 3000000 --port", board.port()).expect(3).err())
          .contains("wrong baud rate", "--baud 1000000");
      Cli.signal("STOP", board.process().toHandle());
      assertThat(
              muller(
                      "verify --board icestick --port",
                      board.port(),
                      "--json",
                      folder.resolve("r.json"))
                  .expect(3)
                  .err())
          .contains("is silent");
      assertThat(folder.resolve("r.json"))
          .content()
          .contains("\"verdict\": \"error\"", "\"hardware\": \"virtual\"");
      Process holder =
          new ProcessBuilder("sleep", "100").redirectInput(new File(board.port())).start();
      try {
        assertThat(muller("verify --board icestick --port", board.port()).expect(3).err())
            .contains("is busy: sleep (process " + holder.pid() + ") has it open");
      } finally {
        holder.destroyForcibly();
      }
    }
  }
}
