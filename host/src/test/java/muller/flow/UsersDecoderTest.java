package muller.flow;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsersDecoderTest {
  /** RM(1,3), the extended Hamming code, written as a user would. */
  private static final String HAMMING =
"""
module hamming (
  input [7:0] received_i, output [7:0] codeword_o, output [3:0] message_o,
  output corrected_o, output uncorrectable_o
);
  wire [2:0] place = {^(received_i & 8'hf0), ^(received_i & 8'hcc), ^(received_i & 8'haa)};
  wire [7:0] c = received_i ^ (corrected_o << place);
  assign corrected_o = ^received_i;
  assign uncorrectable_o = !corrected_o && place != 0;
  assign codeword_o = c;
  assign message_o = {c[1] ^ c[0], c[2] ^ c[0], c[4] ^ c[0], c[0]};
endmodule
""";

  private static final String PIPELINED =
"""
module piped (
  input clk_i, rst_i, valid_i, output reg valid_o,
  input [7:0] received_i, output [7:0] codeword_o, output [3:0] message_o,
  output corrected_o, output uncorrectable_o
);
  reg [7:0] first, second;
  reg half;
  always @(posedge clk_i) {second, first} <= {first, received_i};
  always @(posedge clk_i) {valid_o, half} <= rst_i ? 0 : {half, valid_i};
  hamming u (second, codeword_o, message_o, corrected_o, uncorrectable_o);
endmodule
""";

  @TempDir Path folder;

  private Cli.Run run(String command, String module, String verilog) throws IOException {
    Path file = Files.writeString(folder.resolve("my decoder.v"), verilog);
    return muller(
        command,
        "--virtual --board icestick --code 1,3 --module",
        module,
        "--json",
        folder.resolve("r.json"),
        "--verilog",
        file);
  }

  @Wide
  @AlsoNewest
  @Test
  void aPipelinedOneIsTestedAndNamedAsTheUsers() throws IOException {
    for (String command : List.of("selftest", "verify")) {
      assertThat(run(command, "piped", HAMMING + PIPELINED).expect(0).out())
          .contains("the user's own decoder, 2-stage pipeline");
    }
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(report.path("users_decoder").asBoolean()).isTrue();
    assertThat(report.path("design").asText()).doesNotContain("improved");
  }

  @Wide
  @Test
  void oneThatIsWrongOnOneWordIsFound() throws IOException {
    String planted = HAMMING.replace("codeword_o = c;", "codeword_o = c ^ (received_i == 8'hc7);");
    assertThat(run("selftest", "hamming", planted).expect(1).out()).contains("0xc7");
    assertThat(Json.read(folder.resolve("r.json")).path("mismatches").asInt()).isEqualTo(1);
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[3:0] message_o | [4:0] message_o | :1: the module hamming has no 4-bit output message_o",
        "output corrected_o, | output corrected_o, input mode, | :1: nothing would drive the input"
            + " 'mode'",
        "assign codeword_o = c; | assign = c; | :9: ERROR",
        "endmodule | endmodule module link; endmodule | :11: the firmware has a module named link"
      })
  void aMistakeIsLocated(String sound, String broken, String message) throws IOException {
    assertThat(run("verify", "hamming", HAMMING.replace(sound, broken)).expect(2).err())
        .contains("my decoder.v" + message);
  }

  @Test
  void oneThatNeverAnswersIsLocated() throws IOException {
    assertThat(
            run("verify", "piped", HAMMING + PIPELINED.replace("{half, valid_i}", "0"))
                .expect(2)
                .err())
        .contains("my decoder.v:12: piped gives no result");
  }

  /** Its counter feeds itself, so the search for its latency runs deep. */
  @Test
  void oneThatIsBusyForSomeClocksNeverAnswers() throws IOException {
    String busy =
        PIPELINED
            .replace(
                "reg half;",
                "reg half; reg [23:0] left; always @(posedge clk_i) left <= rst_i ? 0 : valid_i &&"
                    + " left == 0 ? 5 : left - (left != 0);")
            .replace("{half, valid_i}", "{left == 1, 1'b0}");
    assertThat(run("verify", "piped", HAMMING + busy).expect(2).err()).contains("gives no result");
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "posedge clk_i) {second | negedge clk_i) {second | rising edge",
        "always @(posedge clk_i) {second, first} <= {first, received_i}; | always @(posedge clk_i)"
            + " first <= received_i; always @* if (half) second = first; | a latch",
        "{second, first} <= {first, received_i} | first <= received_i | no driver"
      })
  void whatProveRefusesNoBuildTakes(String sound, String broken, String message)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("piped.v"), HAMMING + PIPELINED.replace(sound, broken));
    for (String command :
        List.of(
            "prove",
            "build --board icestick -o OUT",
            "firmware --clock-mhz 12 -o OUT",
            "sim --board icestick",
            "latency --board icestick --virtual")) {
      assertThat(
              muller(
                      command.replace("OUT", folder + "/out"),
                      "--code 1,3 --module piped --verilog",
                      file)
                  .expect(2)
                  .err())
          .contains(message);
    }
  }

  @Test
  void whatProveFailsABuildNotes() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("piped.v"), HAMMING + PIPELINED.replace("rst_i ? 0 : ", ""));
    assertThat(
            muller(
                    "firmware --clock-mhz 12 --code 1,3 --module piped -o",
                    folder,
                    "--verilog",
                    file)
                .expect(0)
                .err())
        .contains("rst_i does not clear valid_o");
  }

  @AlsoNewest
  @Test
  void anotherFamilysCellIsNamed() throws IOException {
    String gowin =
        HAMMING.replace(
            "assign corrected_o = ^received_i;",
            "LUT4 #(.INIT(6)) u (.I0(^received_i), .I1(1'b0), .I2(1'b0), .I3(1'b0),"
                + " .F(corrected_o));");
    assertThat(run("verify", "hamming", gowin).expect(2).err())
        .contains("another family's cell LUT4");
  }
}
