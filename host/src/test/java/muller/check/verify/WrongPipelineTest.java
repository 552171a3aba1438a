package muller.check.verify;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.Wide;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.virtual.Simulators;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decoders that are right in all but the clock at which some output bits come. */
class WrongPipelineTest {
  /** {corrected, uncorrectable, message, codeword} pass three registers; the second's are due. */
  private static final String PIPELINE =
      """
      module piped (
        input clk_i, rst_i, valid_i, output valid_o,
        input [%1$d-1:0] received_i, output [%1$d-1:0] codeword_o, output [%2$d-1:0] message_o,
        output corrected_o, uncorrectable_o
      );
        wire [%1$d-1:0] codeword;
        wire [%2$d-1:0] message;
        wire corrected, uncorrectable;
        dut u_dut (received_i, codeword, message, corrected, uncorrectable);
        wire [%1$d+%2$d+1:0] none = {corrected, uncorrectable, message, codeword};
        reg [%1$d+%2$d+1:0] one, two, three;
        reg [1:0] valid;
        always @(posedge clk_i) begin
          valid <= rst_i ? 0 : {valid[0], valid_i};
          if (%3$s) one <= none;
          {three, two} <= {two, one};
        end
        assign valid_o = valid[1];
        assign {corrected_o, uncorrectable_o, message_o, codeword_o} = %4$s;
      endmodule
      """;

  private static final Layout SMALL = Layout.whole(new ReedMullerCode(2, 4), false);

  @TempDir Path folder;

  private Path[] sources(Layout layout, String code, String loads, String outputs)
      throws IOException {
    Path core = folder.resolve("core");
    muller("generate --module dut", code, "-o", core).expect(0);
    Path file =
        Files.writeString(
            folder.resolve("piped.v"), PIPELINE.formatted(layout.n(), layout.k(), loads, outputs));
    return new Path[] {file, core.resolve("rtl/dut.v"), core.resolve("rtl/dut_lut.v")};
  }

  private VirtualBoard boardWith(Layout layout, String code, String loads, String outputs)
      throws IOException {
    return boardWith(code, sources(layout, code, loads, outputs));
  }

  /** From the firmware's sources, which spares placing them. */
  private VirtualBoard boardWith(String code, Path... files) throws IOException {
    muller(
            "firmware --clock-mhz 12 --baud 3000000 --module piped",
            code,
            "-o",
            folder,
            "--verilog",
            files[0],
            files[1],
            files[2])
        .expect(0);
    return Simulators.ofExported(folder, 12_000_000, 3_000_000);
  }

  private static String mixed(String bits, String stage) {
    return "two ^ ((two ^ %s) & 'h%s)".formatted(stage, bits);
  }

  private static void assertBothFailAndReplay(VirtualBoard board) {
    String where = "--baud 3000000 --port " + board.port();
    for (String command :
        List.of("verify --seed 1 --words 300", "selftest", "selftest --four-bit-errors")) {
      String out = muller(command, where).expect(1).out();
      Matcher replay = Pattern.compile("replay +echo (\\S+) \\| muller (.*)").matcher(out);
      assertThat(replay.find()).as(out).isTrue();
      piping(replay.group(1), replay.group(2)).expect(1);
    }
  }

  @Test
  void dataThatComesAClockEarlyFails() throws IOException {
    try (VirtualBoard board = boardWith(SMALL, "--code 2,4", "1", mixed("7ffffff", "one"))) {
      assertBothFailAndReplay(board);
    }
  }

  /** The codeword, the message, each flag, and single bits. */
  @Wide
  @ParameterizedTest
  @CsvSource({
    "ffff, one",
    "ffff, three",
    "7ff0000, one",
    "7ff0000, three",
    "8000000, one",
    "8000000, three",
    "10000000, one",
    "10000000, three",
    "4000000, none",
    "2, three"
  })
  void oneOutputThatIsAStageShortOrLongFails(String bits, String stage) throws IOException {
    try (VirtualBoard board = boardWith(SMALL, "--code 2,4", "1", mixed(bits, stage))) {
      assertBothFailAndReplay(board);
    }
  }

  @Wide
  @Test
  void aRegisterThatLoadsOnlyValidWordsHidesNothing() throws IOException {
    try (VirtualBoard board = boardWith(SMALL, "--code 2,4", "valid_i", mixed("7ff0000", "one"))) {
      assertBothFailAndReplay(board);
    }
  }

  @Wide
  @Test
  void theTopBitOfAShortenedCodeInLanesIsNoDifferent() throws IOException {
    try (VirtualBoard board =
        boardWith(
            Layout.shortened(new ReedMullerCode(2, 4), 19),
            "--code 2,4 --data-bits 19",
            "1",
            mixed("800000000000", "three"))) {
      assertBothFailAndReplay(board);
    }
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"corrected", "uncorrectable"})
  void aFlagOfTheLastLaneAloneFails(String flag) throws IOException {
    Path core = folder.resolve("core/rtl");
    muller("generate --module dut --code 1,3 --data-bits 4 -o", core.getParent()).expect(0);
    String lanes =
        """
        module piped (
          input clk_i, rst_i, valid_i, output reg valid_o, input [15:0] received_i,
          output reg [15:0] codeword_o, output [7:0] message_o, output corrected_o, uncorrectable_o
        );
          wire [7:0] even, odd, low, high;
          wire [1:0] corrected, uncorrectable;
          reg [1:0] corrected_q, uncorrectable_q;
          genvar j;
          for (j = 0; j < 8; j = j + 1) begin : gen_bit
            assign {odd[j], even[j]} = received_i[2*j+:2];
            always @(posedge clk_i) codeword_o[2*j+:2] <= {high[j], low[j]};
          end
          dut u_low (even, low, , corrected[0], uncorrectable[0]);
          dut u_high (odd, high, , corrected[1], uncorrectable[1]);
          always @(posedge clk_i) valid_o <= valid_i && !rst_i;
          always @(posedge clk_i) {corrected_q, uncorrectable_q} <= {corrected, uncorrectable};
          assign message_o = codeword_o[7:0];
          assign uncorrectable_o = uncorrectable_q[0] || uncorrectable_q[1];
          assign corrected_o = (corrected_q[0] || corrected_q[1]) && !uncorrectable_o;
        endmodule
        """;
    Path file =
        Files.writeString(
            folder.resolve("piped.v"), lanes.replace(" " + flag + "_q[1]", " " + flag + "[1]"));
    try (VirtualBoard board =
        boardWith(
            "--code 1,3 --data-bits 8", file, core.resolve("dut.v"), core.resolve("dut_lut.v"))) {
      assertBothFailAndReplay(board);
    }
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"1", "valid_i"})
  void theSoundOnePasses(String loads) throws IOException {
    try (VirtualBoard board = boardWith(SMALL, "--code 2,4", loads, "two")) {
      for (String command :
          List.of("verify", "selftest --four-bit-errors", "selftest --messages 3..8", "latency")) {
        muller(command, "--baud 3000000 --port", board.port()).expect(0);
      }
    }
  }

  @Wide
  @Test
  void aBitstreamFailsToo() throws IOException {
    Path[] files = sources(SMALL, "--code 2,4", "1", mixed("7ffffff", "one"));
    for (String command : List.of("verify", "selftest")) {
      assertThat(
              muller(
                      command,
                      "--virtual --board icestick --code 2,4 --module piped --verilog",
                      files[0],
                      files[1],
                      files[2])
                  .expect(1)
                  .out())
          .contains("FAIL (virtual board)");
    }
  }
}
