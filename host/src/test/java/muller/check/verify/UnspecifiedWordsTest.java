package muller.check.verify;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.Wide;
import muller.base.Json;
import muller.cli.Cli;
import muller.code.EuclideanCode;
import muller.code.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Words for which the contract fixes nothing show nothing. */
class UnspecifiedWordsTest {
  private static final Layout LAYOUT = Layout.shortened(EuclideanCode.EG_64, 4);

  @TempDir Path folder;

  @Wide
  @Test
  void aDeadDecoderDoesNotPassOnThem() throws IOException {
    Path dead =
        Files.writeString(
            folder.resolve("stuck.v"),
            """
            module stuck (input [%d:0] received_i, output [%<d:0] codeword_o, output [3:0] message_o,
                          output corrected_o, uncorrectable_o);
              assign {codeword_o, message_o, corrected_o, uncorrectable_o} = {received_i, 6'b0};
            endmodule
            """
                .formatted(LAYOUT.n() - 1));
    for (String words : List.of("--weights 5", "--burst 31 --seed 1", "--channel 0.5 --seed 1")) {
      Cli.Run run =
          muller(
                  "verify --board icestick --virtual --code eg64 --data-bits 4 --module stuck"
                      + " --words 20",
                  words,
                  "--junit",
                  folder.resolve("r.xml"),
                  "--verilog",
                  dead)
              .expect(3);
      assertThat(run.out())
          .contains(": 0 words checked", "20 words with no specified output")
          .doesNotContain("PASS");
      assertThat(run.err()).contains("nothing was checked", "at most 4 errors");
      assertThat(folder.resolve("r.xml"))
          .content()
          .contains("<error")
          .doesNotContain("words with 5 errors");
    }
  }

  @Wide
  @Test
  void theyAreCountedApart() throws IOException {
    muller(
            "verify --board icestick --virtual --code eg64 --data-bits 4 --weights 3,4,5 --words 90"
                + " --json",
            folder.resolve("r.json"))
        .expect(0);
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(report.path("words").asInt()).isEqualTo(60);
    assertThat(report.path("unspecified_words").asInt()).isEqualTo(30);
    assertThat(report.path("by_weight").findValuesAsText("unspecified"))
        .containsExactly("0", "0", "30");
  }
}
