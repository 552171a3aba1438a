package muller.cli;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.code.Algorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate",
        "build",
        "flash",
        "sim",
        "verify",
        "selftest",
        "latency",
        "encode",
        "decode",
        "prove",
        "complexity",
        "boards",
        "doctor"
      })
  void everyCommandsHelpHasAnExample(String command) {
    assertThat(muller(command, "--help").expect(0).out())
        .containsPattern("Example:\\n.*muller " + command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|verfy|Did you mean verify?",
        "2|verify --board icestik --virtual|Choose one of icebreaker, icestick",
        "2|verify --board icestick --virtual --words 0|Give 1 or more",
        "2|verify --board icestick --virtual --words 5 --input x|choose one of",
        "2|verify --board icestick --virtual --input absent.txt|no such file",
        "2|verify --board icestick --virtual --port x|Leave out",
        "2|verify --board icestick --style small|Add --virtual",
        "2|verify --board go-board --virtual --baud 12|not supported",
        "2|sim --board icestick --bitstream absent.bin|no such file",
        "2|selftest --board icestick --virtual --messages 5..1|such as 0..255",
        "2|selftest --board icestick --virtual --code 1,5|distance 4 and 8",
        "3|verify --board icestick --port absent-port|no serial port",
        "2|generate -o OUT --style quick|fast, small, paper",
        "2|generate -o OUT --code 25|such as 2,5",
        "2|generate -o OUT --code 3,5|--code 2,5",
        "2|generate -o OUT --code 1,10 --decoder chen|--code 1,6",
        "2|generate -o OUT --code 3,8 --decoder chen|--decoder improved",
        "2|generate -o OUT --code eg32|nor eg64",
        "2|generate -o OUT --code eg64 --decoder reed|--decoder reed is for Reed-Muller codes",
        "2|decode --code eg64 --decoder chen|leave the option out",
        "2|complexity --code eg64|Give --code R,M",
        "2|generate -o OUT --stages 64|1 to 6. Give at most 63",
        "2|generate -o OUT --stages -1|Give 0",
        "2|generate -o OUT --module 2fast|not a plain Verilog identifier",
        "2|generate -o OUT --module a;b|not a plain Verilog identifier",
        "2|generate -o OUT --module module|keyword",
        "2|generate -o /dev/null/x|is not a folder",
        "2|decode OUT|no such file",
        "2|decode .|cannot read",
        "2|prove --verilog absent.v|no such file"
      })
  void aWrongTurnNamesItsCauseAndTheNextStep(int exitCode, String command, String message) {
    Cli.Run run = muller(command.replace("OUT", folder.resolve("out").toString())).expect(exitCode);
    assertThat(run.err()).startsWith("muller: ").contains(message);
    assertThat(run.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void decodeGoesOnPastAnUncorrectableWord() {
    assertThat(piping("0x0000000f\n0x00000001\n", "decode").expect(1).out())
        .isEqualTo("0x0000000f - - uncorrectable\n0x00000001 0x00000000 0x0000 1\n");
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void rawBytesMakeTheRoundTrip(Algorithm algorithm) {
    String options = "--systematic --format raw --output-format raw";
    String encoded = piping("any text", "encode", options).expect(0).out();
    assertThat(encoded).hasSize(16);
    assertThat(
            piping(
                    (char) (encoded.charAt(0) ^ 7) + encoded.substring(1),
                    "decode --decoder",
                    algorithm,
                    options)
                .expect(0)
                .out())
        .isEqualTo("any text");
  }

  @Test
  void boardsListsThemAll() {
    assertThat(muller("boards").expect(0).out())
        .contains(Catalog.boards().stream().map(Board::name).toList())
        .containsPattern("alchitry-cu +hx8k +7,680 +100 +3000000");
  }

  @Test
  void moreStagesThanLevelsAreBuiltWithANote() {
    Cli.Run run = muller("prove --code 1,3 --stages 9").expect(0);
    assertThat(run.err()).contains("--stages 9 adds latency and no speed");
    assertThat(run.out()).contains("PROVED", "a latency of 9");
    assertThat(muller("generate --stages 6 -o", folder).expect(0).err())
        .contains("16 data bits in 32")
        .doesNotContain("adds latency");
  }
}
