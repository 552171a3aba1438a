package muller.bench;

import static java.util.stream.Collectors.joining;
import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.label;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.base.Scratch;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.Word;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Style;
import muller.core.Target;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** How fast Icarus Verilog simulates the memory, beside that of release 1d2f901. */
final class IcarusSpeed {
  private static final Path RESOURCES = Path.of("host/src/test/resources");
  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
  private static final int WORDS = 1024;
  private static final int RUNS = 3;

  // Each takes about half a second.
  private static final int RELEASED_CYCLES = 120;
  private static final int CYCLES = 2400;

  private record Form(Style style, Target target, int stages) {}

  private static final List<Form> FORMS =
      List.of(
          new Form(Style.FAST, Target.GENERIC, 0),
          new Form(Style.FAST, Target.GENERIC, 1),
          new Form(Style.FAST, Target.ICE40, 0),
          new Form(Style.FAST, Target.ICE40, 1),
          new Form(Style.FAST, Target.XILINX, 0),
          new Form(Style.PAPER, Target.GENERIC, 0));

  private IcarusSpeed() {}

  static String table() throws IOException {
    StringBuilder table = CoreTables.header("Style", "Target", "Stages", "`eg64`", "RM(3,6)");
    for (Form form : FORMS) {
      CoreTables.row(
          table,
          "`" + label(form.style) + "`",
          "`" + label(form.target) + "`",
          form.stages,
          speed(Layout.shortened(EuclideanCode.EG_64, 32), form),
          speed(Layout.shortened(32), form));
    }
    return table.toString();
  }

  /** Cycles a second, and their ratio to the release's, which holds on any computer. */
  private static String speed(Layout layout, Form form) throws IOException {
    Design design = new Design(layout, Algorithm.IMPROVED, form.style, form.stages);
    try (Scratch old = Scratch.create();
        Scratch now = Scratch.create()) {
      compile(
          old.path(),
          layout,
          released(
              "%d-%s-%s-%d"
                  .formatted(layout.n(), label(form.style), label(form.target), form.stages)));
      compile(now.path(), layout, new CoreFiles(design, form.target, new ModuleName("dut")).all());
      double before = 0;
      double after = 0;
      for (int run = 0; run < RUNS; run++) {
        before = Math.max(before, cyclesASecond(old.path(), RELEASED_CYCLES));
        after = Math.max(after, cyclesASecond(now.path(), CYCLES));
      }
      return "%s (%s)".formatted(count(Math.round(after)), decimal(after / before, 1));
    }
  }

  /** The archive's folders are named by the stored bits, the style, the target and the stages. */
  private static Map<String, String> released(String folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (FileSystem zip = FileSystems.newFileSystem(RESOURCES.resolve("release-1d2f901/rams.zip"));
        Stream<Path> entries = Files.list(zip.getPath(folder))) {
      for (Path entry : entries.toList()) {
        files.put("rtl/" + entry.getFileName(), Files.readString(entry));
      }
    }
    return files;
  }

  /** The memory starts full of random words, as a blank one would leave the decoder idle. */
  private static void compile(Path folder, Layout layout, Map<String, String> files)
      throws IOException {
    Scratch.populate(folder, files);
    Encoding encoding = new Encoding(layout);
    Random random = new Random(1);
    Files.writeString(
        folder.resolve("words.memh"),
        Stream.generate(() -> encoding.encode(Word.random(layout.k(), random)).hexDigits())
            .limit(WORDS)
            .collect(joining("\n", "", "\n")));
    Stream<String> options =
        Stream.of(
            "-osim.vvp",
            "-sram_speed_tb",
            "-Pram_speed_tb.StoredBits=" + layout.n(),
            RESOURCES.resolve("ram_speed_tb.v").toAbsolutePath().toString());
    Stream<String> sources = files.keySet().stream().filter(file -> file.matches("rtl/.*\\.v"));
    Tool.IVERILOG.run(
        folder, "iverilog.log", Stream.concat(options, sources).toArray(String[]::new));
  }

  private static double cyclesASecond(Path folder, int cycles) {
    return cycles / (cpuSeconds(folder, cycles) - cpuSeconds(folder, 0));
  }

  /** Java cannot ask for the CPU time of a process that has ended, but a shell can. */
  private static double cpuSeconds(Path folder, int cycles) {
    String script = "\"$0\" -n sim.vvp +cycles=" + cycles + " && times";
    List<String> command = List.of("sh", "-c", script, Tool.VVP.path().toString());
    return TIME.matcher(
            Runner.run(command, folder, "vvp.log", Runner.BUILD_DEADLINE).require("vvp"))
        .results()
        .mapToDouble(
            time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
        .sum();
  }
}
