package muller.check.verify;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.check.Stimuli;
import muller.circuit.LutNetwork;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.faults.Harm;
import muller.faults.TestPatterns;
import muller.faults.VerilogLuts;
import muller.faults.VerilogLuts.Bit;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Bitstream;
import muller.flow.Build;
import muller.flow.BuildFolder;
import muller.flow.FlippedBit;
import muller.flow.Rigs;
import muller.release.Release;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What verify says of the decoder's LUT bits, on sound boards and on broken ones. */
class LutCoverageTest {
  private static final String ALL_TESTED = "every harmful LUT bit was tested";
  private static final String ICESTICK = "verify --board icestick --virtual";

  @TempDir Path folder;
  private JsonNode report;

  private String verify(int exitCode, Object... arguments) throws IOException {
    Path json = folder.resolve("r.json");
    String out =
        muller(Stream.concat(Stream.of(arguments), Stream.of("--json", json)).toArray())
            .expect(exitCode)
            .out();
    report = Json.read(json);
    return out;
  }

  private long counted(String key) {
    return report.path("lut_coverage").required(key).asLong();
  }

  private List<Bit> suspects() {
    return report
        .path("suspects")
        .valueStream()
        .map(suspect -> new Bit(suspect.path("lut").asText(), suspect.path("bit").asInt()))
        .toList();
  }

  private static Build build(String board, Design design, int baud) {
    Board named = Catalog.board(board);
    return Rigs.BUILDER.buildFullOr(
        named, new Firmware(Subject.of(design), Image.VERIFY, named.clock(), baud));
  }

  @Wide
  @Test
  void aBarePortGetsTheWordsOfBothForms() throws IOException {
    try (VirtualBoard board = Rigs.start()) {
      assertThat(verify(0, "verify --port", board.port()))
          .contains(ALL_TESTED, "if the chip has the LUTs as generated", "routing is not counted");
    }
    assertThat(report.path("lut_coverage").findValuesAsText("lut_inputs"))
        .containsExactly("4", "6");
    assertThat(counted("tested")).isEqualTo(counted("harmful")).isGreaterThan(18_000);
    assertThat(counted("undecided")).isZero();
    assertThat(report.path("words").asInt()).isBetween(6_990, 12_000);
    assertThat(report.path("suspects").isNull()).isTrue();
  }

  @Test
  void otherWordsGetWhatTheyReached() throws IOException {
    Path word = Files.writeString(folder.resolve("word.txt"), "0xd9c0a63c\n");
    assertThat(verify(0, ICESTICK, "--input", word)).doesNotContain(ALL_TESTED, "if the chip has");
    assertThat(counted("tested"))
        .isEqualTo(
            new VerilogLuts(Design.DEFAULT, Target.ICE40)
                .brokenBy(Stream.of(Word.of(32, 0xd9c0a63cL)))
                .size());
    assertThat(counted("harmful")).isEqualTo(5_788);
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"icestick, 1000000", "ulx3s-12f, 3000000", "tangnano9k, 3000000"})
  void aBitThatErrorPatternsAloneMissFailsAndIsNamed(String board, int baud) throws IOException {
    Layout layout = Design.DEFAULT.layout();
    Stimuli plain = new Stimuli.Generator(new Encoding(layout), 1).standard(-1, List.of());
    VerilogLuts verilog = new VerilogLuts(Design.DEFAULT, Target.ICE40);
    Set<Bit> reached =
        verilog.brokenBy(
            Stream.generate(plain.words()::next)
                .limit(plain.count())
                .map(Stimuli.Stimulus::received));
    Stimuli heavy =
        new Stimuli.Generator(new Encoding(layout), 2).weights(List.of(3, 4, 5), 50_000);
    List<Bit> missed =
        verilog
            .brokenBy(
                Stream.generate(heavy.words()::next)
                    .limit(heavy.count())
                    .map(Stimuli.Stimulus::received))
            .stream()
            .filter(bit -> !reached.contains(bit))
            .sorted(Comparator.comparing(Bit::toString))
            .toList();
    Bit flipped = missed.get(Math.floorMod(board.hashCode(), missed.size()));
    Path bitstream =
        FlippedBit.of(build(board, Design.DEFAULT, baud), flipped.lut(), flipped.bit(), folder);

    String run = "verify --virtual --seed 1 --board " + board;
    assertThat(verify(1, run, "--bitstream", bitstream))
        .contains("would explain every failing word", "timing or the chip");
    assertThat(suspects()).contains(flipped).hasSizeLessThan(20).noneMatch(reached::contains);
    assertThat(verify(0, run, "--words " + plain.count(), "--bitstream", bitstream))
        .doesNotContain(ALL_TESTED);
  }

  @Wide
  @Test
  void aBitOfAPipelineInLanesIsNamedAsInItsVerilog() throws IOException {
    Design design =
        new Design(
            Layout.shortened(new ReedMullerCode(1, 3), 7), Algorithm.IMPROVED, Style.SMALL, 2);
    List<Bit> harmful =
        new VerilogLuts(design, Target.ICE40)
            .brokenBy(LongStream.range(0, 1 << 15).mapToObj(word -> Word.of(15, word))).stream()
                .filter(bit -> bit.lut().startsWith("u_lane_1."))
                .sorted(Comparator.comparing(Bit::toString))
                .toList();
    Bit flipped = harmful.get(harmful.size() / 2);
    Path bitstream = FlippedBit.of(Rigs.icestick(design), flipped.lut(), flipped.bit(), folder);
    assertThat(verify(1, ICESTICK, "--bitstream", bitstream))
        .contains("bit " + flipped.bit() + " of the LUT4 " + flipped.lut());
    assertThat(suspects()).contains(flipped);
  }

  @Wide
  @Test
  void aLargerFaultHasNoSuspect() throws IOException {
    Path bitstream = Rigs.damaged(Rigs.icestick(Design.DEFAULT), folder, "check_sum_1");
    assertThat(verify(1, ICESTICK, "--words 500 --bitstream", bitstream))
        .contains("No single LUT bit explains");
    assertThat(report.path("suspects").toString()).isEqualTo("[]");
  }

  @Wide
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "icestick, 1000000, 0",
    "icestick, 1000000, 2",
    "ulx3s-12f, 3000000, 1",
    "tangnano9k, 3000000, 2"
  })
  void thePaperStyleHasTheLutsOfItsBuild(String board, int baud, int stages) throws IOException {
    Design design =
        new Design(
            Layout.whole(new ReedMullerCode(2, 4), true), Algorithm.IMPROVED, Style.PAPER, stages);
    Build build = build(board, design, baud);
    String run = "verify --virtual --board " + board + " --bitstream";
    assertThat(verify(0, run, build.bitstream().file())).contains(ALL_TESTED, "routed netlist.");

    // Bit 0 stays bit 0, however nextpnr orders the pins.
    LutNetwork luts = new BuildFolder(build.folder(), build.info()).luts().orElseThrow();
    TestPatterns patterns = TestPatterns.find(luts, design.layout(), Harm.ANY);
    String cell =
        IntStream.range(0, luts.cells().size())
            .filter(i -> patterns.harmful().get(i) == 0xffff)
            .mapToObj(i -> luts.cells().get(i).name())
            .filter(name -> name.contains("u_core"))
            .findFirst()
            .orElseThrow();
    verify(1, run, FlippedBit.of(build, cell.replaceFirst("_LC$", ""), 0, folder));
    assertThat(suspects()).contains(new Bit(cell, 0));
  }

  @Wide
  @Test
  void aUsersDecoderHasLutsOnlyWithItsBuild() throws IOException {
    muller("generate --module dut --code 1,3 --style paper --stages 1 -o", folder).expect(0);
    Path build = folder.resolve("build");
    Path bitstream = build.resolve("design.bin");
    muller(
            "build --board icestick --code 1,3 --module dut -o",
            build,
            "--verilog",
            folder.resolve("rtl/dut.v"))
        .expect(0);
    try (VirtualBoard board = Rigs.start(Bitstream.read(bitstream, Rigs.ICESTICK))) {
      String run = "verify --port " + board.port();
      assertThat(verify(0, run))
          .contains("LUTs are unknown", "Give --bitstream")
          .doesNotContain(ALL_TESTED);
      assertThat(report.path("lut_coverage").isNull()).isTrue();
      assertThat(verify(0, run, "--board icestick")).contains(ALL_TESTED);
      assertThat(verify(0, run, "--bitstream", bitstream)).contains(ALL_TESTED);

      Path listed = build.resolve("decoder_luts.json");
      Files.writeString(
          listed, Files.readString(listed).replaceFirst("\"table\":\\d+", "\"table\":0"));
      assertThat(muller(run, "--bitstream", bitstream).expect(2).err())
          .contains("decoder_luts.json is damaged");
    }
  }

  @Wide
  @Test
  void anOlderImagesLutsAreUnknown() throws IOException {
    assertThat(verify(0, ICESTICK, "--bitstream", Release.FIRST.buildFolderIn(folder)))
        .contains("earlier Muller");
    assertThat(report.path("lut_coverage").isNull()).isTrue();
  }
}
