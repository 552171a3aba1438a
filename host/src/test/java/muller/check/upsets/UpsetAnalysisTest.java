package muller.check.upsets;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.cli.Cli;
import muller.report.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** muller upsets with no board. */
class UpsetAnalysisTest {
  @TempDir Path folder;
  private JsonNode report;

  private Cli.Run upsets(int exitCode, Object... arguments) throws IOException {
    Path json = folder.resolve("r.json");
    Cli.Run run =
        muller(Stream.concat(Stream.of("upsets --json", json), Stream.of(arguments)).toArray())
            .expect(exitCode);
    report = Json.read(json);
    return run;
  }

  private List<Integer> counts() {
    return Stream.of("lut_bits", "silent_on_clean", "silent", "flagged", "harmless")
        .map(key -> report.required(key).asInt())
        .toList();
  }

  private Path generated(String options) throws IOException {
    muller("generate --module dut -o", folder.resolve("dut"), options).expect(0);
    StringBuilder text = new StringBuilder();
    for (String name : List.of("dut.v", "dut_lut.v")) {
      text.append(Files.readString(folder.resolve("dut/rtl").resolve(name)));
    }
    return Files.writeString(folder.resolve("mine.v"), text);
  }

  @ParameterizedTest
  @CsvSource({"'3,6', 8880, 160, 5072, 2222, 1586", "eg64, 4736, 64, 3388, 587, 761"})
  void thirtyTwoBitsAreExact(
      String code, int bits, int onClean, int silent, int flagged, int harmless)
      throws IOException {
    assertThat(upsets(0, "--data-bits 32 --code", code).out())
        .contains("exact", "Routing is not counted", "DONE (computed, with no board)")
        .doesNotContain("PASS", "FIT");
    assertThat(counts()).containsExactly(bits, onClean, silent, flagged, harmless);
    assertThat(report.path("exact").asBoolean()).isTrue();
    assertThat(report.path("by_lut")).hasSize(bits / 16);
    assertThat(report.path("hardware").asText()).isEqualTo("none");
    assertThat(List.of("accumulation_per_day", "logic_per_day", "injected", "detected"))
        .allMatch(key -> report.required(key).isNull());
  }

  @Test
  void ratesNameTheirInputsAndWhatTheyLeaveOut() throws IOException {
    assertThat(upsets(0, "--data-bits 32 --rate 4e-7 --depth 1024").out())
        .contains(
            "Unprotected, 32 bits", "SECDED, 39 bits", "TMR, 96 bits", "Routing bits are left out")
        .contains("computed, not measured");
    // 316,251 sets of four among 54 bits, and 741 pairs among 39.
    assertThat(report.path("accumulation_per_day").asDouble())
        .isCloseTo(1024 * 316_251 * Math.pow(4e-7, 4), withinPercentage(0.01));
    assertThat(report.at("/accumulation_by_code/2/fit").asDouble())
        .isCloseTo(1024 * 741 * 16e-14 / 24 * 1e9, withinPercentage(0.01));
    assertThat(report.path("logic_per_day").asDouble()).isEqualTo(5072 * 4e-7);
    assertThat(report.path("inputs").findValuesAsText("origin"))
        .containsExactly(
            "given", "assumed", "given", "assumed", "computed", "computed", "computed");

    upsets(0, "--data-bits 32 --rate 4e-7 --logic-rate 1e-8 --scrub-seconds 0.864");
    assertThat(report.path("accumulation_per_day").asDouble())
        .isCloseTo(256 * 316_251 * Math.pow(4e-12, 4) * 1e5, withinPercentage(0.01));
    assertThat(report.path("logic_per_day").asDouble()).isEqualTo(5072 * 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "--depth 1024, need --rate",
    "--rate 0, out of range",
    "--rate=-1e-7, out of range",
    "--rate 1e-7 --depth 0, out of range",
    "--count 3, Add --board",
    "--virtual, Add --board",
    "--board icestick --virtual --count 0, flip nothing",
    "--board icestick --virtual --port x, for a physical board",
    "--board icestick --virtual --flash, for a physical board",
    "--board icestick --virtual --target ecp5, implies",
    "--board ulx3s-12f --port tcp://127.0.0.1:1, cannot program",
    "--board icestick, cannot be loaded through SRAM",
    "--board icestick --sram, cannot be loaded through SRAM",
    "--board hx8k-breakout, jumpers for SRAM",
    "--board tangnano9k --flash, never into flash"
  })
  void aMistakeIsRefused(String options, String cause) throws IOException {
    assertThat(upsets(2, options).err()).contains(cause);
    assertThat(report.path("verdict").asText()).isEqualTo("error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "NaN", "1,5", "60s"})
  void anIntervalIsAPlainNumber(String seconds) {
    assertThat(muller("upsets --rate 1e-7 --scrub-seconds", seconds).expect(2).err())
        .contains("--scrub-seconds", "is not a number");
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource({"generic, 0", "ice40, 2", "ecp5, 0", "gowin, 1", "xilinx, 2"})
  void aUsersCopyOfADecoderHasItsCounts(String target, int stages) throws IOException {
    String code = "--code 1,4 --data-bits 5 ";
    String logic = "--target " + target + " --stages " + stages;
    upsets(0, code + logic);
    List<Integer> expected = counts();
    assertThat(upsets(0, code + "--module dut --verilog", generated(code + logic)).out())
        .contains("Yosys kept", "the user's own decoder");
    assertThat(counts()).isEqualTo(expected);
  }

  /** The module mine: a generated RM(2,4) decoder, with this logic behind its two flags. */
  private Path wrapped(String flags, String furtherModules) throws IOException {
    Path file = generated("--code 2,4 --target ice40");
    return Files.writeString(
        file,
        """
        module mine (input [15:0] received_i, output [15:0] codeword_o, output [10:0] message_o,
                     output corrected_o, output uncorrectable_o);
          wire corrected, uncorrectable;
          dut u_dut (.received_i(received_i), .codeword_o(codeword_o), .message_o(message_o),
                     .corrected_o(corrected), .uncorrectable_o(uncorrectable));
          %s
        endmodule
        %s
        """
            .formatted(flags, furtherModules),
        StandardOpenOption.APPEND);
  }

  @Test
  void aDecoderThatIsWrongForOneWordGetsNoFigures() throws IOException {
    Path file =
        wrapped(
            "assign corrected_o = corrected, uncorrectable_o = uncorrectable && received_i !="
                + " 16'h0ff3;",
            "");
    assertThat(upsets(1, "--code 2,4 --rate 1e-7 --module mine --verilog", file).out())
        .contains("FAIL", "0x0ff3", "muller prove");
    assertThat(List.of("silent", "logic_per_day")).allMatch(key -> report.required(key).isNull());
  }

  @AlsoNewest
  @Test
  void otherVendorCellsAreNamedAndAUsersOwnLutIsMapped() throws IOException {
    Path file =
        wrapped(
            """
            SB_CARRY u_carry (.I0(corrected), .I1(corrected), .CI(1'b0), .CO(corrected_o));
            LUT2 u_own (.x(uncorrectable), .y(uncorrectable_o));
            """,
            "module LUT2 (input x, output y); assign y = x; endmodule");
    assertThat(upsets(0, "--code 2,4 --target xilinx --module mine --verilog", file).out())
        .contains("vendor cells is counted: SB_CARRY.", "LUTs of 6 inputs");
    assertThat(report.path("tools").has("yosys")).isTrue();
  }

  @Test
  void aMemoryThatIsScrubbedTooRarelyGetsNoReassuringFigure() throws IOException {
    assertThat(upsets(0, "--code 1,3 --rate 1e-3 --logic-rate 0 --scrub-seconds 1e12").out())
        .containsPattern("RM\\(1,3\\), 8 bits per word +> 2.21e-05\n")
        .contains("scrub more often");
    assertThat(report.findValuesAsText("saturated")).containsOnly("true");
    assertThat(report.path("logic_per_day").asDouble(1)).isZero();
  }

  /** Synthesis hides the lanes, so the search cannot take them one by one. */
  @Test
  void samplesAreCalledSoAndBounded() throws IOException {
    assertThat(upsets(0, "--code 1,3 --data-bits 7 --style paper --rate 1e-7").out())
        .contains("only sampled", "at least", "silent at worst")
        .doesNotContain("exact");
    assertThat(report.path("exact").asBoolean(true)).isFalse();
    assertThat(report.at("/at_worst/silent").asInt()).isGreaterThan(report.path("silent").asInt());
    assertThat(report.path("logic_per_day_at_worst").asDouble())
        .isGreaterThan(report.path("logic_per_day").asDouble());
  }

  @Wide
  @Test
  void thePageShowsWhereTheSilentBitsLie() throws IOException {
    Path page = folder.resolve("r.html");
    Path junit = folder.resolve("r.xml");
    upsets(0, "--data-bits 32 --rate 4e-7 --html", page, "--junit", junit);
    assertThat(Browser.render(page))
        .contains("<svg", "LUT bits by level", "u_position_*.corrected", "computed, with no board");
    assertThat(junit).content().contains("tests=\"1\"", "failures=\"0\"");
  }
}
