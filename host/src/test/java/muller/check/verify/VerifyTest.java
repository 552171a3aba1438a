package muller.check.verify;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.Wide;
import muller.base.Json;
import muller.base.OutputFile;
import muller.check.Stimuli;
import muller.code.Encoding;
import muller.code.Word;
import muller.core.Design;
import muller.flow.Build;
import muller.flow.Rigs;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
  private static final String VERIFY = "verify --board icestick --virtual";

  @TempDir Path folder;

  private JsonNode report(String options) throws IOException {
    muller(VERIFY, options, "--json", folder.resolve("r.json")).expect(0);
    return Json.read(folder.resolve("r.json"));
  }

  @Test
  void theStandardRunHasTheExampleAndEveryCorrectablePattern() {
    List<Stimuli.Stimulus> words = new ArrayList<>();
    new Stimuli.Generator(new Encoding(Design.DEFAULT.layout()), 1)
        .standard(-1, List.of())
        .words()
        .forEachRemaining(words::add);
    assertThat(words.get(0).received()).hasToString("0xd9c0a63c");
    List<Word> errors =
        words.stream().map(each -> each.received().plus(each.sent())).distinct().toList();
    assertThat(errors.stream().filter(error -> error.weight() <= 3)).hasSize(5489);
    assertThat(errors.stream().map(Word::weight).distinct())
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6);
  }

  @Wide
  @Test
  void oneChangedLutBitIsCaughtShownAndReplayed() throws IOException {
    Path bitstream = Rigs.damaged(Rigs.icestick(Design.DEFAULT), folder, "");
    Path saved = folder.resolve("failures.txt");
    String out =
        muller(
                VERIFY,
                "--words 1000 --seed 1 --bitstream",
                bitstream,
                "--save-failures",
                saved,
                "--junit",
                folder.resolve("r.xml"))
            .expect(1)
            .out();
    assertThat(out)
        .contains("received  0x", "expected  ", "actual    ", "differs   ", "FAIL (virtual board)");
    assertThat(folder.resolve("r.xml")).content().contains("<failure");

    Matcher replay = Pattern.compile("replay +echo (\\S+) \\| muller (.*)").matcher(out);
    assertThat(replay.find()).isTrue();
    assertThat(piping(replay.group(1), replay.group(2)).expect(1).out())
        .contains("1 words checked against the model, 1 mismatches");
    int failures = Files.readAllLines(saved).size() - 1;
    assertThat(muller(VERIFY, "--bitstream", bitstream, "--input", saved).expect(1).out())
        .contains(failures + " words checked against the model, " + failures + " mismatches");
    muller(VERIFY, "--input", saved).expect(0);
  }

  @Test
  void aMistakenRunLosesNoFile() throws IOException {
    String words = "# " + OutputFile.SIGNATURE + "\n0xd9c0a63c\n";
    Path saved = Files.writeString(folder.resolve("failures.txt"), words);
    Path link = Files.createSymbolicLink(folder.resolve("latest.txt"), saved);
    muller(VERIFY, "--weights 99 --save-failures", saved).expect(2);
    muller(VERIFY, "--input", link, "--save-failures", saved).expect(2);
    assertThat(saved).hasContent(words);

    muller("generate --code 1,3 --module dut -o", folder).expect(0);
    muller("build --board icestick -o", folder).expect(0);
    for (String name : List.of("rtl/dut.v", "dut.core", "build.json")) {
      assertThat(muller(VERIFY, "--json", folder.resolve(name)).expect(2).err())
          .contains("as a report");
    }

    muller(VERIFY, "--words 1 --save-failures", saved).expect(0);
    assertThat(saved).content().doesNotContain("0x");
  }

  @Test
  void weightsAndBurstsAreAsAsked() throws IOException {
    assertThat(report("--weights 4,32 --words 100").path("by_weight").toString())
        .contains(
            "\"errors\":4,\"words\":50,\"clean\":0,\"corrected\":0,\"flagged\":50",
            "\"miscorrected\":50");
    assertThat(
            report("--burst 3 --words 100 --seed 1").path("by_weight").findValuesAsText("errors"))
        .containsExactly("2", "3");
  }

  @Test
  void aChannelsFailureRateIsNearTheExactOne() throws IOException {
    JsonNode channel = report("--channel 0.1 --words 1500 --seed 1").path("channel");
    assertThat(channel.path("exact_failure_rate").asDouble()).isCloseTo(0.39969, within(1e-4));
    assertThat(channel.path("measured_failure_rate").asDouble()).isCloseTo(0.4, within(0.04));
  }

  @Test
  void badOrEmptyInputIsNoPass() {
    assertThat(piping("0xd9c0a63c\nd9c0a63\n", VERIFY, "--input -").expect(2).err())
        .contains("stdin:2");
    assertThat(piping("# nothing\n", VERIFY, "--input -").expect(2).err()).contains("no words");
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify --words 20", "selftest --messages 0..0"})
  void aBoardOnAPortMustHoldTheNamedBuild(String command) throws IOException {
    Build held = Rigs.icestick(Rigs.TINY);
    Path other = Rigs.icestick(Design.DEFAULT).folder().resolve("design.bin");
    try (VirtualBoard board = Rigs.start(held.bitstream())) {
      String run = command + " --board icestick --port " + board.port() + " --bitstream";
      muller(run, held.folder().resolve("design.bin")).expect(0);
      assertThat(muller(run, other, "--json", folder.resolve("r.json")).expect(1).out())
          .contains("holds build " + held.info().buildId() + " instead");
      assertThat(Json.read(folder.resolve("r.json")).path("verdict").asText()).isEqualTo("fail");
      assertThat(muller(run, Files.copy(other, folder.resolve("alone.bin"))).expect(2).err())
          .contains("no build.json");
    }
  }
}
