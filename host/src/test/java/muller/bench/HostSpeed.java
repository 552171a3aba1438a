package muller.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Text.count;
import static muller.base.Text.decimal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import muller.base.Progress;
import muller.base.Scratch;
import muller.board.Board;
import muller.board.Boards;
import muller.board.Builder;
import muller.board.Connection;
import muller.board.Image;
import muller.board.Simulator;
import muller.board.VirtualBoard;
import muller.check.Stimuli;
import muller.check.Verification;
import muller.core.Design;
import muller.link.Handshake;
import muller.link.Link;
import muller.link.ScriptedBoard;
import muller.toolchain.Cache;

/** The speed of the host and of the link, as a Markdown table. */
final class HostSpeed {
  private static final int WORDS = 10_000_000;
  private static final int LINK_WORDS = 20_000;
  private static final int RESULT_BYTES = 7;
  private static final int LINK_DELAY_US = 16_000;

  private final StringBuilder table = CoreTables.header("Job", "Result");

  static String table() throws IOException, InterruptedException {
    HostSpeed speed = new HostSpeed();
    speed.files();
    CoreTables.row(
        speed.table, "`muller prove`, 1 GB heap", decimal(seconds("-Xmx1g", "prove"), 1) + " s");
    speed.checking();
    speed.link();
    return speed.table.toString();
  }

  private static Stimuli stimuli(long words) {
    return new Stimuli.Generator(Design.DEFAULT.encoding(), 1).weights(List.of(0, 1, 2, 3), words);
  }

  private void files() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path words = scratch.path().resolve("words");
      Path messages = scratch.path().resolve("messages");
      for (int count : List.of(WORDS / 2, WORDS)) {
        try (Writer wordFile = Files.newBufferedWriter(words);
            Writer messageFile = Files.newBufferedWriter(messages)) {
          for (var source = stimuli(count).words(); source.hasNext(); ) {
            String word = source.next().received().toString();
            wordFile.write(word + "\n");
            messageFile.write(word.substring(0, "0x0000".length()) + "\n");
          }
        }
        rate(
            "`muller encode`, " + count(count) + " lines, 64 MB heap",
            count,
            seconds("-Xmx64m", "encode", messages.toString()));
        rate(
            "`muller decode`, " + count(count) + " lines, 64 MB heap",
            count,
            seconds("-Xmx64m", "decode", words.toString()));
      }
    }
  }

  private static double seconds(String heap, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("scripts/muller"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_OPTS", heap);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(command + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private void rate(String job, long words, double seconds) {
    CoreTables.row(table, job, decimal(words / seconds / 1e6, 1) + " million words a second");
  }

  /** Against a board in memory, whose own time is taken off. */
  private void checking() {
    ScriptedBoard board = new ScriptedBoard();
    long start = System.nanoTime();
    verify(Handshake.open(board, "memory", Link.DEFAULT_BAUD, Link.PATIENCE), WORDS);
    rate(
        "`verify`, the host's share alone, 64 MB heap",
        WORDS,
        (System.nanoTime() - start - board.busyNanos()) / 1e9);
  }

  private static void verify(Link link, long words) {
    Verification verification = new Verification();
    verification.run(link, stimuli(words), word -> {}, Progress.SILENT);
    if (verification.mismatches() > 0) {
      throw new IllegalStateException("the benchmark's board gave wrong answers");
    }
  }

  /** The simulator counts the bytes on the return line, and the board's clocks meanwhile. */
  private void link() throws IOException {
    Board board = Boards.named("icestick");
    Cache cache = Cache.standard();
    var bitstream =
        new Builder(cache, Progress.SILENT)
            .buildFor(Image.VERIFY, board, Design.DEFAULT, Link.DEFAULT_BAUD)
            .bitstream();
    List<String> command =
        new ArrayList<>(
            new Simulator(cache, Progress.SILENT).command(board, bitstream, Link.DEFAULT_BAUD));
    command.add(String.valueOf(LINK_DELAY_US));
    VirtualBoard simulator = VirtualBoard.start(command);
    try (Connection connection = Connection.to(simulator, Link.DEFAULT_BAUD, Link.PATIENCE)) {
      verify(connection.link(), LINK_WORDS);
      simulator.process().getOutputStream().close();
      String[] counts = simulator.process().inputReader(UTF_8).readLine().split("\\D+");
      double bytes = Double.parseDouble(counts[0]);
      double seconds = Double.parseDouble(counts[1]) / board.clockHz();
      CoreTables.row(
          table,
          "Results among the return line's bytes (simulated)",
          decimal(100.0 * RESULT_BYTES * LINK_WORDS / bytes, 1) + "%");
      CoreTables.row(
          table,
          "Return line busy, 1 Mbaud, 16 ms delay (simulated)",
          decimal(100 * 10 * bytes / Link.DEFAULT_BAUD / seconds, 1) + "%");
    }
  }
}
