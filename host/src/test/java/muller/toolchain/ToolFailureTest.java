package muller.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stand-ins for Yosys and nextpnr that fail as real versions have. */
class ToolFailureTest {
  @TempDir Path folder;

  private ProcessBuilder withYosys(String version, String commands, String command)
      throws IOException {
    Path yosys =
        Files.writeString(
            folder.resolve("yosys"),
            "#!/bin/sh\n[ \"$1\" != -V ] || exec echo Yosys " + version + "\n" + commands + "\n");
    assertThat(yosys.toFile().setExecutable(true)).isTrue();
    ProcessBuilder process = Cli.process("256m", command);
    process.environment().put("MULLER_YOSYS", yosys.toString());
    process.environment().put("MULLER_SYSROOT", folder.toString());
    return process;
  }

  private String failedBuild(String version, String commands) throws Exception {
    return Cli.finish(
            withYosys(
                    version,
                    commands,
                    "build --board icestick --code 1,3 -o " + folder.resolve("out"))
                .start())
        .expect(3)
        .err();
  }

  /** The placer gives up on the first netlist that it gets, as it does on a crowded GW1NZ-1. */
  private Cli.Run crowdedBuild(String options) throws Exception {
    Path nextpnr =
        Files.writeString(
            folder.resolve("nextpnr"),
            """
            #!/bin/sh
            case "$*" in *--seed*)
              if mkdir "$0.tried" 2>/dev/null; then
                echo 'ERROR: Unable to find legal placement for all cells, design is probably at utilisation limit.'
                exit 125
              fi
            esac
            exec nextpnr-ice40 "$@"
            """);
    assertThat(nextpnr.toFile().setExecutable(true)).isTrue();
    ProcessBuilder process =
        Cli.process(
            "256m",
            "build --board icestick --code 1,3 " + options + " -o " + folder.resolve("out"));
    process.environment().put("MULLER_NEXTPNR", nextpnr.toString());
    process.environment().put("MULLER_CACHE", folder.resolve("cache").toString());
    return Cli.finish(process.start());
  }

  @Test
  void aDesignThatCannotBePlacedDoesNotFit() throws Exception {
    assertThat(crowdedBuild("--image full").expect(2).err())
        .contains("does not fit", "no way to place", "icebreaker", "--style small")
        .doesNotContain("go-board");
    assertThat(crowdedBuild("").expect(0).err())
        .contains("The full image needs", "no way to place", "This is the verify image")
        .doesNotContain("Synthesising the full");
  }

  @Test
  void theErrorIsQuotedAndNotTheHelpBelowIt() throws Exception {
    assertThat(failedBuild("0.23", "seq 50; echo 'ERROR: no such option'; seq 1000 1100; exit 1"))
        .contains("ERROR: no such option")
        .doesNotContain("1100\n", "newer");
  }

  @Test
  void aVersionNewerThanAnyTriedIsSaidToBe() throws Exception {
    assertThat(failedBuild("0.100+7", "exit 1"))
        .contains("yosys 0.100 is newer than any that was tried");
    assertThat(
            Cli.finish(withYosys("0.100+7", "", "doctor --board icestick").start()).expect(0).out())
        .containsPattern("note +yosys 0.100 is newer");
  }

  /** The tool hears the signal first. One that waits for a child of its own then exits with 1. */
  @ParameterizedTest
  @CsvSource({"0.5, 130", "0.02, 1"})
  void aSharedSignalIsAnInterruptAndNoFailureOfTheTool(String later, int exitCode)
      throws Exception {
    assertThat(
            failedBuild(
                "0.23", "(sleep %s; kill -TERM $PPID) & exit %d".formatted(later, exitCode)))
        .contains("muller: interrupted")
        .doesNotContain("exit code");
  }
}
