package muller.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageCommandsTest {
  private static final String SPARSE = "@2 3807\n@5 ffff\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"hex", "vector", "dec", "memh", "memb", "raw", "coe", "mif", "ihex"})
  void everyFormatMakesTheRoundTrip(String format) {
    String encoded =
        piping("3807\n0000\nffff\n", "encode --only codeword --output-format", format)
            .expect(0)
            .out();
    assertThat(piping(encoded, "decode --only message --format", format).expect(0).out())
        .isEqualTo("0x3807\n0x0000\n0xffff\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memh", "memb", "mif", "ihex"})
  void addressesMakeTheRoundTrip(String format) {
    String encoded =
        piping(SPARSE, "encode --only codeword --output-format", format).expect(0).out();
    assertThat(piping(encoded, "decode --only message --output-format memh").expect(0).out())
        .isEqualTo("@2\n3807\n@5\nffff\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memh", "memb", "coe", "mif"})
  void anImageNamesItsLayout(String format) {
    String image =
        piping("3807", "encode --systematic --only codeword --output-format", format).out();
    piping(image, "decode --systematic --format", format).expect(0);
    Cli.Run other = piping(image, "decode --format", format).expect(2);
    assertThat(other.err()).contains("'--code 2,5 --systematic', and not with '--code 2,5'");
    assertThat(other.out()).isEmpty();
    assertThat(piping(image, "encode --data-bits 32").expect(2).err()).contains("already");
  }

  @Test
  void coeAndMifAreWrittenAsTheirVendorsDefineThem() {
    assertThat(piping("@1 3807", "encode --output-format coe --fill-gaps").expect(0).out())
        .isEqualTo(
            """
            memory_initialization_radix=16;
            ; Muller codewords: --code 2,5
            memory_initialization_vector=
            00000000,
            59c0a63f;
            """);
    String mif = "WIDTH=16; DEPTH=256; CONTENT BEGIN 1A : 3807; END;";
    assertThat(piping(mif, "encode --output-format mif").expect(0).out())
        .isEqualTo(
            """
            WIDTH=32;
            DEPTH=256;
            ADDRESS_RADIX=HEX;
            DATA_RADIX=HEX;
            -- Muller codewords: --code 2,5
            CONTENT BEGIN
            1a : 59c0a63f;
            END;
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw", "coe"})
  void aGapIsRefusedWhereItCannotBeWritten(String format) {
    Cli.Run run = piping("@0 a @3 2", "encode --output-format", format).expect(2);
    assertThat(run.err()).contains("0x1 to 0x2", "--fill-gaps");
    assertThat(run.out()).isEmpty();
    assertThat(piping("@0 a @3 2", "encode --fill-gaps --output-format", format).expect(0).out())
        .isEqualTo(piping("@0 a 0 0 2", "encode --output-format", format).out());
    assertThat(
            piping("@ffffffffff a", "encode --base 0 --fill-gaps --output-format", format)
                .expect(2)
                .err())
        .contains("At most");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memh", "mif", "ihex"})
  void wordsOfSeveralKilobytesMakeTheRoundTrip(String format) {
    String options = "--code 1,10 --data-bits 512 --output-format " + format;
    String messages = piping("0x1\n0x2\n", "encode --only message", options).expect(0).out();
    String image = piping(messages, "encode --only codeword", options).expect(0).out();
    assertThat(piping(image, "decode --only message", options).expect(0).out()).isEqualTo(messages);
  }

  @Test
  void intelHexEndsAtFourGigabytes() {
    assertThat(piping("@3fffffff 3807", "encode --base 0 --output-format ihex").expect(0).out())
        .startsWith(":02000004FFFFFC\n:04FFFC003FA6C059");
    assertThat(piping("@40000000 3807", "encode --base 0 --output-format ihex").expect(2).err())
        .contains("4 GB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hex", "memh", "raw", "coe", "mif", "ihex"})
  void aRefusedFileLeavesNoOutput(String format) throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "3807\n".repeat(100_000) + "oops\n");
    Cli.Run run = muller("encode --only codeword --output-format", format, file).expect(2);
    assertThat(run.err()).contains(":100001: ");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"memh", "raw", "coe", "mif", "ihex"})
  void anEmptyFileMakesNoImage(String format) {
    assertThat(muller("encode --depth 4 --only codeword --output-format", format).expect(2).err())
        .contains("no words");
  }

  @Test
  void aPartialWordIsPaddedOnRequest() {
    assertThat(piping("abc", "encode --format raw --output-format raw").expect(2).err())
        .contains("--pad");
    assertThat(piping("abc", "encode --format raw --pad --only message").expect(0).out())
        .isEqualTo("0x6261\n0x0063\n");
    assertThat(piping(":0100000007F8\n:00000001FF", "encode --pad --only message").expect(0).out())
        .isEqualTo("0x0007\n");
  }

  @Test
  void bytesAreGatheredUnlessEachIsNamedAWord() {
    String bytes = "@00000000\n13 93\n";
    Cli.Run gathered = piping(bytes, "encode --only message").expect(0);
    assertThat(gathered.out()).isEqualTo("0x9313\n");
    assertThat(gathered.err()).contains("objcopy's bytes", "big-endian");
    Cli.Run apart = piping(bytes, "encode --only message --format memh").expect(0);
    assertThat(apart.out()).isEqualTo("0x0013\n0x0093\n");
    assertThat(piping(bytes, "encode --format memh-bytes").expect(0).err()).isEmpty();
    assertThat(piping(bytes, "encode --data-bits 8").expect(0).err()).isEmpty();
    assertThat(piping(bytes, "encode --output-format memh-bytes").expect(2).err())
        .contains("input format only");
  }

  @Test
  void anUncorrectableWordKeepsItsPlaceAndIsReported() {
    String words = "@4 0000000f 59c0a63e";
    Cli.Run run = piping(words, "decode --only message --output-format memh").expect(1);
    assertThat(run.out()).isEqualTo("@4\nxxxx\n3807\n");
    assertThat(run.err()).contains("1 words were uncorrectable", "address 0x4");
    assertThat(piping(words, "decode --output-format mif").expect(1).out())
        .contains("4 : 0000; -- uncorrectable\n5 : 3807;");
    assertThat(piping(words, "decode --only codeword").expect(1).out())
        .isEqualTo("- uncorrectable\n0x59c0a63f\n");
  }

  @Test
  void theListingStaysAndSaysHowToGetAnImage() {
    Cli.Run run = piping("@7 3807", "encode --output-format memh").expect(0);
    assertThat(run.out()).isEqualTo("3807 59c0a63f\n");
    assertThat(run.err()).contains("$readmemh can load, add --only codeword", "addresses out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hex", "bin", "verilog", "vector", "memh", "memb", "dec"})
  void decodingTheListingNamesTheRemedy(String format) {
    String listing = piping("0x3807", "encode --output-format", format).out();
    assertThat(piping(listing, "decode").expect(2).err()).contains("--only codeword");
  }

  @Test
  void aClosedPipeDoesNotHideAnUncorrectableWord() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    var words = new ByteArrayInputStream("0x0000000f\n".getBytes(UTF_8));
    var err = new PrintStream(OutputStream.nullOutputStream());
    assertThat(Muller.run(new Console(words, closed, err, false), "decode")).isEqualTo(1);
  }

  @Test
  void anOpenPipeIsAnsweredAndALaterRefusalMarksTheOutput() throws Exception {
    Process process = Cli.process("32m", "encode --only codeword").start();
    var answers = process.inputReader(UTF_8);
    try (var words = new PrintStream(process.getOutputStream(), true, UTF_8)) {
      words.println("0x3807");
      assertThat(answers.readLine()).isEqualTo("0x59c0a63f");
      words.println("oops");
    }
    assertThat(answers.readLine()).isEqualTo("- incomplete");
    assertThat(Cli.finish(process).expect(2).err()).contains("stdin:2: ", "incomplete");
  }

  @Test
  void anEndlessInputEndsWithItsReader() throws Exception {
    List<Process> pipeline =
        ProcessBuilder.startPipeline(
            List.of(
                new ProcessBuilder("yes", "3807"),
                Cli.process("16m", "encode --only codeword"),
                new ProcessBuilder("head", "-1")));
    assertThat(Cli.finish(pipeline.get(2)).out()).isEqualTo("0x59c0a63f\n");
    assertThat(Cli.finish(pipeline.get(1)).expect(0).err()).isEmpty();
  }

  @Test
  void aSparseImageLargerThanTheHeapGoesThrough() throws Exception {
    Path image =
        Files.writeString(
            folder.resolve("rom.mif"),
            "WIDTH=16; DEPTH=4000000000; CONTENT BEGIN"
                + " 80000000 : 3807; [0..1FFFFF] : 0; END;");
    List<Process> pipeline =
        ProcessBuilder.startPipeline(
            List.of(
                Cli.process("16m", "encode --base 0 --only codeword --output-format memh", image),
                new ProcessBuilder("tail", "-n", "+2097153")));
    assertThat(Cli.finish(pipeline.get(1)).out()).isEqualTo("00000000\n@80000000\n59c0a63f\n");
    Cli.finish(pipeline.get(0)).expect(0);
  }
}
