package muller.check.verify;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import muller.Wide;
import muller.base.Json;
import muller.cli.Cli;
import muller.core.Sabotage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Wide
class Eg64BoardTest {
  private static final String CODE = "--code eg64 --data-bits 8 --module dut";

  @TempDir Path folder;

  private Cli.Run run(String command, int exitCode) {
    return muller(
            command,
            "--board icebreaker --virtual --baud 3000000",
            CODE,
            "--json",
            folder.resolve("r.json"),
            "--verilog",
            folder.resolve("rtl/dut.v"),
            folder.resolve("rtl/dut_lut.v"))
        .expect(exitCode);
  }

  private JsonNode passing(String command) throws IOException {
    run(command, 0);
    return Json.read(folder.resolve("r.json"));
  }

  /** The fault takes seven errors to show, so that one slow build serves for all. */
  @Test
  void heavyErrorsMayPassUnflaggedButNotWithBothFlags() throws IOException {
    muller("generate", CODE, "-o", folder).expect(0);
    Sabotage.replace(folder, "dut.v", "corrected_eq = ~", "corrected_eq = (&check_sum_1[6:0]) | ~");
    JsonNode verified = passing("verify --weights 3,4,5 --words 600 --seed 1");
    assertThat(verified.path("design").asText()).contains("eg64");
    assertThat(verified.at("/by_weight/0/corrected").asInt()).isEqualTo(200);
    assertThat(verified.at("/by_weight/1/flagged").asInt()).isEqualTo(200);
    assertThat(verified.at("/by_weight/2/miscorrected").asInt()).isBetween(1, 30);
    // Every pattern of up to four errors in 35 bits.
    assertThat(passing("selftest --messages 8..9 --four-bit-errors").path("words").asInt())
        .isEqualTo(2 * 59_536);
    assertThat(run("verify --weights 15 --words 600 --seed 1", 1).out())
        .contains("any data, and at most one flag", "differs   corrected_o uncorrectable_o");
  }
}
