package muller;

import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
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
  private static final Path README = Path.of("../README.md");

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

  /** All but make's, which are what runs this. One of them is what make demo runs. */
  @Test
  void theReadmesCommandsWork() throws Exception {
    List<String> commands =
        blocks(Files.readString(README), "sh")
            .flatMap(String::lines)
            .map(line -> line.replaceAll(" *#.*", ""))
            .filter(line -> line.contains("muller "))
            .toList();
    assertThat(commands).hasSizeGreaterThan(5);
    StringBuilder printed = new StringBuilder();
    for (String command : commands) {
      String[] parts =
          command.replaceAll("(-o|--html|--junit) ", "$1 " + folder + "/").split("muller ");
      boolean physical =
          command.contains("--board") && !command.matches(".*(--virtual|muller build).*");
      if (physical) {
        assertReachesForABoard(parts[1]);
      } else {
        printed.append(piping(parts[0].replaceAll("echo | \\|", ""), parts[1]).expect(0).out());
      }
    }
    assertThat(printed).contains(block(Files.readString(README), "text").split("(\\.{3})?\n"));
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

  private static List<Path> manual() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  /** The links of a page that lead to no file, or to no heading in it. */
  private static List<String> brokenLinks(Path page) {
    return Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
        .matcher(contentOf(page.toFile()))
        .results()
        .filter(
            link -> {
              Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
              return !Files.exists(target)
                  || (link.group(2) != null && anchors(target).noneMatch(link.group(2)::equals));
            })
        .map(MatchResult::group)
        .toList();
  }

  private static Stream<String> anchors(Path page) {
    return contentOf(page.toFile())
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'));
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    assertThat(brokenLinks(README)).isEmpty();
    assertThat(manual()).allSatisfy(page -> assertThat(brokenLinks(page)).isEmpty());
    Path broken = Files.writeString(folder.resolve("a.md"), "# A, b\n[](#a-b) [](a.md#c) [](b.md)");
    assertThat(brokenLinks(broken)).containsExactly("](a.md#c)", "](b.md)");
  }

  @Test
  void theReadmeListsEveryPageOfAShortManual() throws IOException {
    assertThat(manual())
        .allSatisfy(
            page -> assertThat(README).content().contains("(docs/" + page.getFileName() + ") |"));
    assertThat(
            manual().stream()
                .filter(page -> !page.endsWith("changelog.md"))
                .flatMap(page -> contentOf(page.toFile()).lines())
                .count())
        .isLessThanOrEqualTo(2600);
  }

  @Test
  void theReadmesFiguresAreThoseOfThePerformancePage() throws IOException {
    String measured = Files.readString(README).replaceAll("(?s).*## Figures|## Limits.*", "");
    List<String> figures =
        Pattern.compile("\\d+\\.\\d+").matcher(measured).results().map(MatchResult::group).toList();
    assertThat(figures).hasSizeGreaterThan(20);
    assertThat(Path.of("../docs/performance.md")).content().contains(figures);
  }

  @Wide
  @Test
  void theExampleOfABoardFileWorks() throws IOException {
    String page = Files.readString(Path.of("../docs/boards.md")).split("## Adding a board")[1];
    List<String> files = blocks(page, "text").toList();
    Files.writeString(folder.resolve("my.pcf"), files.get(1));
    Path board = Files.writeString(folder.resolve("my.board"), files.get(0));
    assertThat(Cli.muller("verify --virtual --words 100 --board", board).expect(0).out())
        .contains("PASS");
  }
}
