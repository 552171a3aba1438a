package muller.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muller.Wide;
import muller.base.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show: signals, pipes, heap limits, missing tools. */
class ProcessTest {
  @TempDir Path folder;

  private static ProcessHandle await(Process parent, String program) throws InterruptedException {
    while (parent.isAlive()) {
      Optional<ProcessHandle> child =
          parent
              .children()
              .filter(
                  each ->
                      each.info().command().orElse("").endsWith(program)
                          && !each.info().commandLine().orElse("").endsWith("-V"))
              .findFirst();
      if (child.isPresent()) {
        return child.get();
      }
      Thread.sleep(10);
    }
    throw new AssertionError(program + " never ran");
  }

  /** An orphan can linger as a zombie, which has no command. */
  private static void assertEnds(ProcessHandle process) throws InterruptedException {
    for (int i = 0; i < 200 && process.info().command().isPresent(); i++) {
      Thread.sleep(50);
    }
    assertThat(process.info().command()).isEmpty();
  }

  /** SIGTERM takes Ctrl-C's path, and a test started in the background cannot receive SIGINT. */
  @Test
  void anInterruptedRunLeavesAPartialReportAndNoProcess() throws Exception {
    Process run =
        Cli.process(
                "64m",
                "verify --board icestick --virtual --words 100000000 --json",
                folder.resolve("r.json"))
            .start();
    ProcessHandle simulator = await(run, "/board");
    while (!run.errorReader(UTF_8).readLine().startsWith("Verifying")) {
      assertThat(run.isAlive()).isTrue();
    }
    Cli.signal("TERM", run.toHandle());
    Cli.finish(run).expect(3);
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(report.path("error").asText()).isEqualTo("interrupted");
    assertThat(report.path("words").asLong()).isPositive();
    assertEnds(simulator);
  }

  @Test
  void simServesOneRunAfterAnotherAndDiesWithItsParent() throws Exception {
    Process sim = Cli.process("256m", "sim --board icestick").start();
    try {
      String port = sim.inputReader(UTF_8).readLine();
      muller("verify --board icestick --words 50 --port", port).expect(0);
      assertThat(muller("verify --board icestick --words 50 --port", port).expect(0).out())
          .contains("virtual");
      ProcessHandle simulator = await(sim, "/board");
      sim.destroyForcibly();
      assertEnds(simulator);
    } finally {
      sim.destroyForcibly();
    }
  }

  @Wide
  @Test
  void aKilledBuildSpoilsNeitherOfTwoThatFollowAtOnce() throws Exception {
    List<ProcessBuilder> builds =
        Stream.of("a", "b")
            .map(
                name ->
                    Cli.process(
                        "256m",
                        "build --board icestick --code 1,3 --image verify -o",
                        folder.resolve(name)))
            .toList();
    builds.forEach(
        build -> build.environment().put("MULLER_CACHE", folder.resolve("a cache").toString()));
    Process killed = builds.get(0).start();
    ProcessHandle tool = await(killed, "yosys");
    killed.destroyForcibly().waitFor();
    Process first = builds.get(0).start();
    Process second = builds.get(1).start();
    String notes = Cli.finish(first).expect(0).err() + Cli.finish(second).expect(0).err();
    assertThat(notes).containsOnlyOnce("Synthesising");
    assertThat(folder.resolve("a/design.bin"))
        .hasSameBinaryContentAs(folder.resolve("b/design.bin"));
    assertEnds(tool);
  }

  @Test
  void aMissingToolIsNamedAndOnlyJavaIsNeededWithoutABoard() throws Exception {
    for (String command : List.of("3 prove", "3 doctor", "0 generate -o " + folder)) {
      ProcessBuilder process = Cli.process("256m", command.substring(2));
      process.environment().put("PATH", folder.toString());
      Cli.Run run = Cli.finish(process.start()).expect(command.charAt(0) - '0');
      assertThat(run.out() + run.err())
          .contains(run.exitCode() == 0 ? "rm_2_5_decoder.v" : "apt-get install yosys");
    }
  }

  @Test
  void wordsStreamThroughASmallHeapAndAClosedPipeEndsQuietly() throws Exception {
    List<Process> pipeline =
        ProcessBuilder.startPipeline(
            List.of(
                new ProcessBuilder("yes", "0xd9c0a63c"),
                Cli.process("16m", "decode"),
                new ProcessBuilder("sed", "-n", "1500000{p;q}")));
    assertThat(Cli.finish(pipeline.get(2)).out()).isEqualTo("0xd9c0a63c 0x59c0a63f 0x3807 3\n");
    assertThat(Cli.finish(pipeline.get(1)).expect(0).err()).isEmpty();
  }

  @Wide
  @ParameterizedTest
  @ValueSource(
      strings = {"--code 4,8", "--code 4,8 --decoder chen --style paper", "--code 1,8 --stages 3"})
  void theLargestCircuitsFitAModestHeap(String design) throws Exception {
    assertThat(
            Cli.finish(Cli.process("256m", "generate", design, "-o", folder).start())
                .expect(0)
                .out())
        .contains("_8_decoder.v");
  }
}
