package muller.check.verify;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.check.verify.Diagnosis.Side;
import muller.cli.Cli;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Sabotage;
import muller.core.Style;
import muller.core.Target;
import muller.firmware.Subject;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import muller.link.Identity;
import muller.model.Answer;
import muller.model.Expected;
import muller.model.Mismatch;
import muller.model.Model;
import muller.release.Release;
import muller.replay.CoreSources;
import muller.verilog.UsersDecoder;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whether a mismatch is the Verilog's fault. */
class DiagnosisTest {
  private static final String WRAPPER =
      """
      module mine (
        %s input [7:0] received_i, output [7:0] codeword_o, output [3:0] message_o,
        output corrected_o, uncorrectable_o
      );
        wire [7:0] codeword;
        dut u_dut (%s, codeword, message_o, corrected_o, uncorrectable_o);
        %s
      endmodule
      """;
  private static final String CLOCKED_PORTS = "input clk_i, rst_i, valid_i, output reg valid_o,";
  private static final String WRONG_ON_ONE_WORD =
      WRAPPER.formatted("", "received_i", "assign codeword_o = codeword ^ (received_i == 1);");

  @TempDir Path folder;
  private Diagnosis diagnosis;

  private static Identity holding(Design design, boolean usersDecoder) {
    return new Identity(design, usersDecoder, 0, 0, 0, "");
  }

  /** A board's answer to the word 1 that is wrong in bit 0 of the codeword. */
  private Optional<Side> sideOf(Design design, CoreSources sources) {
    Word received = Word.of(design.layout().n(), 1);
    Expected expected = new Model(design.layout()).decode(received);
    Mismatch failure =
        new Mismatch(received, expected, new Answer(received, expected.message(), true, false));
    diagnosis = Diagnosis.of(List.of(failure), design, () -> sources, Optional.empty());
    assertThat(diagnosis.rtlAgreesWith()).as(diagnosis.sentence()).isPresent();
    return diagnosis.rtlAgreesWith();
  }

  private Path[] usersFiles(Target target, String top) throws IOException {
    muller("generate --module dut --code 1,3 --target", target, "-o", folder).expect(0);
    return new Path[] {
      Files.writeString(folder.resolve("mine.v"), top),
      folder.resolve("rtl/dut.v"),
      folder.resolve("rtl/dut_lut.v")
    };
  }

  private Optional<Side> sideOfUsers(Target target, String top) throws IOException {
    UsersDecoder decoder =
        UsersDecoder.read(List.of(usersFiles(target, top)), new ModuleName("mine"), 8, 4);
    Subject subject = Subject.of(Rigs.TINY, decoder);
    Identity held = holding(subject.design(), true);
    return sideOf(
        subject.design(),
        CoreSources.of(held, target, Optional.of(subject), Optional.empty(), true));
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "FAST, 0, 16, ICE40",
    "SMALL, 2, 16, ECP5",
    "PAPER, 0, 16, GOWIN",
    "FAST, 3, 70, XILINX"
  })
  void aGeneratedDecoderIsRight(Style style, int stages, int dataBits, Target target) {
    Design design =
        new Design(
            Layout.shortened(new ReedMullerCode(2, 5), dataBits),
            Algorithm.IMPROVED,
            style,
            stages);
    CoreSources sources =
        CoreSources.of(holding(design, false), target, Optional.empty(), Optional.empty(), true);
    assertThat(sideOf(design, sources)).contains(Side.MODEL);
    assertThat(diagnosis.sentence())
        .as("no build is known, as with an export")
        .contains("that Muller generates")
        .doesNotContain("chip");
  }

  @Wide
  @AlsoNewest
  @ParameterizedTest
  @EnumSource(Target.class)
  void aUsersDecoderMayHoldAnyFamilysCells(Target target) throws IOException {
    assertThat(sideOfUsers(target, WRONG_ON_ONE_WORD)).contains(Side.BOARD);
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"codeword, MODEL", "codeword ^ 2, NEITHER"})
  void aUsersDecoderMayBeRightOrOtherwiseWrong(String output, Side side) throws IOException {
    String top = WRAPPER.formatted("", "received_i", "assign codeword_o = " + output + ";");
    assertThat(sideOfUsers(Target.GENERIC, top)).contains(side);
  }

  @Wide
  @Test
  void aPipelineGetsTheBoardsNeighbours() throws IOException {
    String aClockLate =
        """
        reg [7:0] word, late;
        always @(posedge clk_i) {valid_o, word, late} <= {valid_i && !rst_i, received_i, codeword};
        assign codeword_o = late;
        """;
    String top = WRAPPER.formatted(CLOCKED_PORTS, "word", aClockLate);
    assertThat(sideOfUsers(Target.GENERIC, top)).contains(Side.NEITHER);
  }

  @Wide
  @Test
  void aDecoderWithAMemoryOfEarlierWordsIsNotCleared() throws IOException {
    String wrongLater =
        """
        reg [7:0] word;
        reg [9:0] clocks = 0;
        always @(posedge clk_i) {valid_o, word, clocks} <= {valid_i && !rst_i, received_i, clocks + 10'd1};
        assign codeword_o = codeword ^ clocks[9];
        """;
    sideOfUsers(Target.GENERIC, WRAPPER.formatted(CLOCKED_PORTS, "word", wrongLater));
    assertThat(diagnosis.sentence()).contains("may still be at fault");
  }

  @Test
  void anUnknownBitIsWrong() {
    String floating = WRAPPER.formatted("", "received_i", "").replaceAll("dut u_dut.*", "");
    CoreSources sources =
        new CoreSources("", Map.of("core.v", floating.replace("mine", "core")), false, true);
    assertThat(sideOf(Rigs.TINY, sources)).contains(Side.NEITHER);
  }

  private JsonNode failing(Object... arguments) throws IOException {
    Object[] all = new Object[arguments.length + 3];
    all[0] = "verify --seed 1 --words 300 --json";
    all[1] = folder.resolve("r.json");
    all[2] = "--board icestick";
    System.arraycopy(arguments, 0, all, 3, arguments.length);
    String out = muller(all).expect(1).out();
    JsonNode report = Json.read(folder.resolve("r.json"));
    assertThat(out).contains(report.path("diagnosis").asText());
    return report;
  }

  /** The last value of one of the bench's own signals. */
  private static String lastValue(Path vcd, String signal) throws IOException {
    String text = Files.readString(vcd);
    Matcher declared = Pattern.compile("\\$var reg \\d+ (\\S+) " + signal + " ").matcher(text);
    assertThat(declared.find()).as(signal).isTrue();
    return Pattern.compile("(?m)^b(\\w+) " + Pattern.quote(declared.group(1)) + "$")
        .matcher(text)
        .results()
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .group(1);
  }

  @Wide
  @Test
  void aWrongDecoderIsBlamedWhereItsSourcesAreAtHand() throws IOException {
    Path[] files = usersFiles(Target.ICE40, WRONG_ON_ONE_WORD);
    String design = "--code 1,3 --module mine --verilog";
    Path vcd = folder.resolve("first.vcd");
    Path word = Files.writeString(folder.resolve("word.txt"), "0x01\n");
    muller(
            "verify --board icestick --virtual --input",
            word,
            "--vcd",
            vcd,
            "--json",
            folder.resolve("r.json"),
            design,
            files[0],
            files[1],
            files[2])
        .expect(1);
    Release.THIRD.assertHasKeysOf("mismatch.json", folder.resolve("r.json"));
    assertThat(lastValue(vcd, "codeword_expected")).isEqualTo("0");
    assertThat(lastValue(vcd, "codeword_o"))
        .isEqualTo(lastValue(vcd, "codeword_board"))
        .isEqualTo("1");

    Path build = folder.resolve("build");
    Path bitstream = build.resolve("design.bin");
    muller("build --board icestick -o", build, design, files[0], files[1], files[2]).expect(0);
    try (VirtualBoard board = Rigs.start(Bitstream.read(bitstream, Rigs.ICESTICK))) {
      JsonNode report = failing("--port", board.port(), "--bitstream", bitstream, "--vcd", vcd);
      assertThat(report.path("rtl_agrees_with").asText()).isEqualTo("board");
      assertThat(report.path("diagnosis").asText()).contains("is wrong too");

      assertNotTried(failing("--port", board.port()), "not available. Give --bitstream");
      Sabotage.replace(build, "core.v", "u_decoder", "u_edited");
      assertNotTried(
          failing("--port", board.port(), "--bitstream", bitstream), "changed after the build");
    }
  }

  private static void assertNotTried(JsonNode report, String reason) {
    assertThat(report.path("verdict").asText()).isEqualTo("fail");
    assertThat(report.path("rtl_agrees_with").isNull()).isTrue();
    assertThat(report.path("diagnosis").asText()).contains("was not tried", reason);
  }

  @Wide
  @Test
  void aChangedLutIsNotTheVerilogsFault() throws Exception {
    Path bitstream = Rigs.damaged(Rigs.icestick(Design.DEFAULT), folder, "");
    JsonNode report = failing("--virtual --bitstream", bitstream);
    assertThat(report.path("rtl_agrees_with").asText()).isEqualTo("model");
    assertThat(report.path("diagnosis").asText())
        .contains("does not know that the bitstream")
        .doesNotContain("chip");
    try (VirtualBoard board = Rigs.start(Bitstream.read(bitstream, Rigs.ICESTICK))) {
      Path sound = Rigs.icestick(Design.DEFAULT).bitstream().file();
      assertThat(failing("--port", board.port(), "--bitstream", sound).path("diagnosis").asText())
          .contains("synthesis, timing or the chip");
    }

    ProcessBuilder withoutIcarus =
        Cli.process(
            "256m",
            "verify --board icestick --virtual --seed 1 --words 300 --bitstream",
            bitstream,
            "--json",
            folder.resolve("r.json"),
            "--vcd",
            folder.resolve("none.vcd"));
    withoutIcarus.environment().put("MULLER_IVERILOG", folder.resolve("absent").toString());
    assertThat(Cli.finish(withoutIcarus.start()).expect(1).err()).contains("was not written");
    assertNotTried(Json.read(folder.resolve("r.json")), "absent was not found");
    assertThat(folder.resolve("none.vcd")).doesNotExist();
  }

  @Test
  void aPassHasNoDiagnosisAndAnotherProgramsWaveformIsKept() throws IOException {
    String verify = "verify --board icestick --virtual --words 10 --vcd";
    Path vcd = folder.resolve("mine.vcd");
    muller(verify, vcd, "--json", folder.resolve("r.json")).expect(0);
    assertThat(Json.read(folder.resolve("r.json")).path("rtl_agrees_with").isNull()).isTrue();
    assertThat(vcd).doesNotExist();
    assertThat(muller(verify, Files.writeString(vcd, "$date")).expect(2).err()).contains("exists");
  }
}
