package muller.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Text.count;
import static muller.base.Text.decimal;

import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import muller.base.Progress;
import muller.base.Scratch;
import muller.base.Text;
import muller.check.Stimuli;
import muller.check.verify.KnownLuts;
import muller.check.verify.Verification;
import muller.code.Encoding;
import muller.code.Word;
import muller.core.Design;
import muller.core.Target;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Rigs;
import muller.link.Connection;
import muller.link.Handshake;
import muller.link.Link;
import muller.link.ScriptedBoard;
import muller.link.Ser2net;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import muller.words.HeldOutput;
import muller.words.Programs;
import muller.words.WordFormat;
import muller.words.WordWriter;

/** The speed of the host and of the link, as a Markdown table. */
final class HostSpeed {
  private static final int WORDS = 10_000_000;
  private static final int LINK_WORDS = 20_000;
  private static final int RESULT_BYTES = 7;
  private static final int LINK_DELAY_US = 16_000;
  private static final int REMOTE_BAUD = 115_200;
  private static final int REMOTE_WORDS = 10_000;
  private static final int REMOTE_DELAY_US = 30_000;

  private final StringBuilder table = CoreTables.header("Job", "Result");

  static String table() throws IOException, InterruptedException {
    HostSpeed speed = new HostSpeed();
    speed.files();
    speed.images();
    speed.firmware();
    CoreTables.row(
        speed.table, "`muller prove`, 1 GB heap", decimal(seconds("-Xmx1g", "prove"), 1) + " s");
    speed.checking();
    speed.link();
    speed.remoteLink("tcp");
    speed.remoteLink("rfc2217");
    speed.memtest();
    return speed.table.toString();
  }

  private static Stimuli stimuli(long words) {
    return new Stimuli.Generator(new Encoding(Design.DEFAULT.layout()), 1)
        .weights(List.of(0, 1, 2, 3), words);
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
        codecRow(
            count(count) + " lines",
            count,
            seconds("-Xmx64m", "encode", messages.toString()),
            seconds("-Xmx64m", "decode", words.toString()));
      }
    }
  }

  /** Each format to itself, and back. All but COE hold their last word at a far address. */
  private void images() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path messages = scratch.path().resolve("messages");
      Path codewords = scratch.path().resolve("codewords");
      for (WordFormat format :
          List.of(WordFormat.MEMH, WordFormat.COE, WordFormat.MIF, WordFormat.IHEX)) {
        writeImage(messages, format);
        String name = Text.label(format);
        String options = " --base 0 --format " + name + " --output-format " + name + " --only ";
        codecRow(
            count(WORDS) + " words of " + name,
            WORDS,
            seconds(
                muller("-Xmx64m", onFile("encode" + options + "codeword", messages))
                    .redirectOutput(codewords.toFile())),
            seconds("-Xmx64m", onFile("decode" + options + "message", codewords)));
      }
    }
  }

  private void codecRow(String input, long words, double encoding, double decoding) {
    CoreTables.row(
        table,
        "`muller encode` / `decode`, " + input + ", 64 MB heap",
        "%s / %s million words per second"
            .formatted(decimal(words / encoding / 1e6, 1), decimal(words / decoding / 1e6, 1)));
  }

  private void firmware() throws IOException, InterruptedException {
    for (int megabytes : List.of(1, 10, 40)) {
      try (Scratch scratch = Scratch.create()) {
        Path elf = Programs.ofRandomBytes(scratch.path(), megabytes << 20);
        String command =
            "generate --data-bits 32 --guard --depth %d -o %s --init"
                .formatted(megabytes << 18, scratch.path().resolve("ecc"));
        CoreTables.row(
            table,
            "`muller generate --init`, an ELF file of " + megabytes + " MB, 64 MB heap",
            decimal(seconds("-Xmx64m", onFile(command, elf)), 1) + " s");
      }
    }
  }

  private static String[] onFile(String command, Path file) {
    return Stream.concat(Stream.of(command.split(" ")), Stream.of(file.toString()))
        .toArray(String[]::new);
  }

  private static void writeImage(Path file, WordFormat format) throws IOException {
    long lastAddress = format == WordFormat.COE ? WORDS - 1 : (1L << 30) - 1;
    int width = new Encoding(Design.DEFAULT.layout()).messageWidth();
    SplittableRandom random = new SplittableRandom(1);
    try (PrintStream out = new PrintStream(Files.newOutputStream(file));
        HeldOutput held = new HeldOutput(out::writeBytes)) {
      WordWriter image = new WordWriter(format, width, Optional.empty(), held);
      for (int i = 0; i < WORDS; i++) {
        image.put(i < WORDS - 1 ? i : lastAddress, Word.random(width, random));
      }
      image.finish(0, Optional.empty());
    }
  }

  private static double seconds(String heap, String... arguments)
      throws IOException, InterruptedException {
    return seconds(muller(heap, arguments));
  }

  private static ProcessBuilder muller(String heap, String... arguments) {
    List<String> command = new ArrayList<>(List.of("scripts/muller"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_OPTS", heap);
    return builder;
  }

  private static double seconds(ProcessBuilder builder) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(builder.command() + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  static double withEmptyCache(String arguments) throws IOException, InterruptedException {
    try (Scratch cache = Scratch.create()) {
      ProcessBuilder command = muller("", arguments.split(" "));
      command.environment().put("MULLER_CACHE", cache.path().toString());
      return seconds(command);
    }
  }

  private void memtest() throws IOException, InterruptedException {
    for (String board : List.of("icebreaker", "ulx3s-12f", "tangnano9k")) {
      String command = "memtest --virtual --board " + board;
      CoreTables.row(
          table,
          "`muller " + command + "`, with an empty cache",
          decimal(withEmptyCache(command), 0) + " s");
    }
  }

  private void rate(String job, long words, double seconds) {
    CoreTables.row(table, job, decimal(words / seconds / 1e6, 1) + " million words per second");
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
    verification.run(
        link,
        stimuli(words),
        KnownLuts.of(link, Optional.of(Target.ICE40), Optional.empty(), Progress.SILENT),
        word -> {},
        Progress.SILENT);
    if (verification.mismatches() > 0) {
      throw new IllegalStateException("the benchmark's board gave wrong answers");
    }
  }

  /** What crossed the return line, and how long the board's clock ran meanwhile. */
  private record Traffic(double bytes, double seconds) {
    static Traffic closing(VirtualBoard simulator) throws IOException {
      simulator.process().getOutputStream().close();
      String[] counts = simulator.process().inputReader(UTF_8).readLine().split("\\D+");
      return new Traffic(
          Double.parseDouble(counts[0]),
          Double.parseDouble(counts[1]) / Rigs.ICESTICK.clock().firmwareHz());
    }

    String busy(int baud) {
      return decimal(100 * 10 * bytes / baud / seconds, 1) + "%";
    }
  }

  private static VirtualBoard icestick(int baud, int delayMicros) {
    Firmware firmware =
        new Firmware(Subject.of(Design.DEFAULT), Image.VERIFY, Rigs.ICESTICK.clock(), baud);
    return Simulators.holdingBack(Rigs.BUILDER.buildFullOr(Rigs.ICESTICK, firmware), delayMicros);
  }

  private void link() throws IOException {
    VirtualBoard simulator = icestick(Link.DEFAULT_BAUD, LINK_DELAY_US);
    try (Connection connection = simulator.connect(Link.DEFAULT_BAUD, Link.PATIENCE)) {
      verify(connection.link(), LINK_WORDS);
      Traffic traffic = Traffic.closing(simulator);
      CoreTables.row(
          table,
          "Results among the return line's bytes (simulated)",
          decimal(100.0 * RESULT_BYTES * LINK_WORDS / traffic.bytes, 1) + "%");
      CoreTables.row(
          table,
          "Return line busy, 1 Mbaud, 16 ms delay (simulated)",
          traffic.busy(Link.DEFAULT_BAUD));
    }
  }

  /** The round trip is added in the board's time, which runs slower than the network's. */
  private void remoteLink(String scheme) throws IOException {
    try (VirtualBoard simulator = icestick(REMOTE_BAUD, REMOTE_DELAY_US);
        Ser2net server = Ser2net.exporting(scheme, simulator.port(), REMOTE_BAUD);
        Connection connection =
            Connection.to(server.address(), REMOTE_BAUD, Link.PATIENCE, () -> {})) {
      verify(connection.link(), REMOTE_WORDS);
      CoreTables.row(
          table,
          "Return line busy, `" + scheme + "://`, 115,200 baud, 30 ms round trip (simulated)",
          Traffic.closing(simulator).busy(REMOTE_BAUD));
    }
  }
}
