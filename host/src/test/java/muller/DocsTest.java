package muller;

import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import muller.base.Progress;
import muller.base.Text;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.cli.Cli;
import muller.flow.Bitstream;
import muller.link.Link;
import muller.link.Ser2net;
import muller.toolchain.Cache;
import muller.toolchain.Runner;
import muller.virtual.Simulator;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the product. */
public class DocsTest {
  @TempDir Path folder;

  private static Stream<String> blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1));
  }

  public static String block(String page, String language) {
    return blocks(page, language).findFirst().orElseThrow();
  }

  /** All but make's, which are what runs this. */
  @Test
  void theReadmesCommandsWork() throws Exception {
    List<String> commands =
        blocks(Files.readString(Path.of("../README.md")), "sh")
            .flatMap(String::lines)
            .map(line -> line.replaceAll(" *#.*", ""))
            .filter(line -> line.contains("muller "))
            .toList();
    assertThat(commands).hasSizeGreaterThan(5);
    for (String command : commands) {
      String[] parts = command.replaceAll("(-o|--html) ", "$1 " + folder + "/").split("muller ");
      boolean physical =
          command.contains("--board") && !command.matches(".*(--virtual|muller build).*");
      if (physical) {
        assertReachesForABoard(parts[1]);
      } else {
        piping(parts[0].replaceAll("echo | \\|", ""), parts[1]).expect(0);
      }
    }
    assertThatThrownBy(() -> assertReachesForABoard("flash --board icestick --no-such-flag"))
        .isInstanceOf(AssertionError.class);
  }

  /** On a computer with nothing attached, so that no test ever writes to a developer's board. */
  private void assertReachesForABoard(String command) throws Exception {
    ProcessBuilder process = Cli.process("256m", command);
    process.environment().put("MULLER_SYSROOT", folder.toString());
    assertThat(Cli.finish(process.start()).expect(3).err()).contains("was found (USB id");
  }

  /** A virtual board behind ser2net stands for the lab. */
  @Wide
  @Test
  void theCiJobKeepsAReport() throws Exception {
    String page = Files.readString(Path.of("../docs/remote.md"));
    List<String> commands =
        Pattern.compile("(?m)^ +- .*?muller (.*)")
            .matcher(page)
            .results()
            .map(
                line ->
                    line.group(1)
                        .replaceAll("(-o|--bitstream|--junit|--vcd) (?!/)", "$1 " + folder + "/"))
            .toList();
    assertThat(commands).hasSize(3);
    Cli.muller(commands.get(0)).expect(0);
    assertReachesForABoard(commands.get(1));
    Board board = Catalog.board("icebreaker");
    Bitstream built = Bitstream.read(folder.resolve("build/design.bin"), board);
    try (VirtualBoard lab =
            new Simulator(Cache.standard(), Progress.SILENT)
                .start(board, built, Link.DEFAULT_BAUD);
        Ser2net server = Ser2net.exporting("rfc2217", lab.port(), Link.DEFAULT_BAUD)) {
      Cli.muller(commands.get(2).replace("rfc2217://lab:7000", server.address()), "--words 100")
          .expect(0);
    }
    assertThat(folder.resolve("verify.xml")).content().contains("muller.verify.remote");
  }

  @Test
  void theJavaExampleCompilesAndPrintsWhatItSays() throws IOException {
    String page = Files.readString(Path.of("../docs/java-api.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-cp", classPath, source.toString()))
        .isZero();
    List<String> java =
        List.of(
            System.getProperty("java.home") + "/bin/java",
            "-cp",
            classPath + File.pathSeparator + folder,
            "Example");
    assertThat(Runner.run(java, folder, "out", Duration.ofMinutes(1)).require("java"))
        .isEqualTo(block(page, "text"));
  }

  /** Each block of commands, in a shell, must print the block that follows it. */
  @Test
  void theTutorialPrintsWhatItSays() throws IOException {
    String page = Files.readString(Path.of("../docs/tutorial.md"));
    for (String module : blocks(page, "verilog").toList()) {
      Files.writeString(folder.resolve(module.split("[ ;]", 3)[1] + ".v"), module);
    }
    String muller =
        "muller() { "
            + Text.shellCommand(Cli.process("512m").command())
            + " \"$@\" 2>notes; grep -v '^Proving' notes >&2 || true; }\n";
    assertThat(
            blocks(page, "sh")
                .map(
                    commands ->
                        Runner.run(
                                List.of("sh", "-ec", muller + commands),
                                folder,
                                "out",
                                Duration.ofMinutes(3))
                            .require("sh")))
        .containsExactlyElementsOf(blocks(page, "text").toList());
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("../README.md")));
    Stream.of(new File("../docs").listFiles())
        .filter(file -> file.getName().endsWith(".md"))
        .forEach(file -> pages.add(file.toPath()));
    for (Path page : pages) {
      Pattern.compile("]\\(([\\w./-]+)[#)]")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
