package muller.words;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import muller.base.Progress;
import muller.cli.Cli;
import muller.code.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordReaderTest {
  private static final Word EXAMPLE = Word.of(32, 0xd9c0a63cL);
  private static final String BITS = "00111100011001010000001110011011";

  private final List<String> notes = new ArrayList<>();

  static List<Word> read(byte[] file, int width, ReadOptions options, Progress notes) {
    List<Word> words = new ArrayList<>();
    new WordReader(new ByteArrayInputStream(file), "f", width, options, notes)
        .forEachRemaining(words::add);
    return words;
  }

  private List<Word> read(String text) {
    return read(text, WordFormat.HEX, "");
  }

  private List<Word> read(String text, WordFormat format, String column) {
    return read(
        text.getBytes(UTF_8),
        32,
        Images.options(format, column),
        note -> notes.add(Cli.FLAGS.appliedTo(note)));
  }

  private static String vector(String separator, String suffix) {
    return String.join(suffix + separator, BITS.split("")) + suffix;
  }

  static Stream<String> spellings() {
    return Stream.of(
        "0xd9c0a63c",
        "D9C0A63C",
        "d9c0_a63c",
        "32'hd9c0a63c",
        "32'd3653281340",
        "0b11011001110000001010011000111100",
        "32'b1101_1001110000001010011000111100",
        vector(" ", ""),
        vector("\t", ""),
        "[" + vector(", ", "") + "]",
        vector(";", "") + ";",
        vector(" ", ".000000000000000000e+00"),
        "[" + vector(" ", ".") + "]",
        vector(";", ",00"),
        vector(",", "E+00"),
        "\"0xd9c0a63c\"",
        "'d9c0a63c'",
        "=\"d9c0a63c\"",
        "\ufeff\u00a00xd9c0a63c,,\r\n,,\r\n",
        "# one\r\r// two\r0xd9c0a63c # three\r\u001a");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void allSpellingsReadTheSame(String text) {
    assertThat(read(text)).containsExactly(EXAMPLE);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, ''",
    "UTF-16BE, \ufeff",
    "UTF-32BE, \ufeff",
    "UTF-16LE, \ufeff",
    "UTF-32LE, \ufeff",
    "windows-1252, ''",
    "Shift_JIS, ''"
  })
  void anyEncodingReads(String charset, String mark) {
    byte[] file = (mark + "# 25 \u00b0C\r\n0xd9c0a63c\r\n").getBytes(Charset.forName(charset));
    assertThat(read(file, 32, Images.options(WordFormat.HEX, ""), Progress.SILENT))
        .containsExactly(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "received",
        "data",
        "Capture of 2026-12-21, board 2",
        "Captured 21/12/2026 15:30:00",
        "RM(2,5) words",
        "32 bit words",
        "sep=;",
        "z0,z1,z2,z3",
        "b0,b1,b2,b3,b4"
      })
  void aHeaderIsSkippedWithANote(String header) {
    assertThat(read(header + "\nd9c0a63c\n")).containsExactly(EXAMPLE);
    assertThat(notes).singleElement().asString().startsWith("f:1: skipping the header");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d9c0a63",
        "d9c0a63c0",
        "d9c0a63g",
        "deadbeeg",
        "1.11E+31",
        "1,11E+31",
        "0x1d9c0a63c",
        "0x",
        "16'h3807",
        "32'hd9c0xxxx",
        "-1",
        "0 1 1 0",
        "3653281340",
        "d9c0 a63c",
        "d9 c0 a6 3c",
        "d9c0xxxx",
        "xxxxxxxx",
        "0b110101",
        "#VALUE!",
        "rx 0xd9c0a63c",
        "0011110001100101000000111001101"
      })
  void nearlyAWordIsAnErrorEvenInFirstPlace(String line) {
    assertFailure(2, () -> read(line + "\n0xd9c0a63c\n"))
        .hasMessageStartingWith("f:1: found '" + line + "'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"face feed bead", "ff", "rx 3807", "0: 3807", "ace bed", "- uncorrectable"})
  void aFirstLineThatMayBeDataIsNotDropped(String line) {
    byte[] file = (line + "\n1234\n").getBytes(UTF_8);
    assertFailure(2, () -> read(file, 16, Images.options(WordFormat.HEX, ""), Progress.SILENT))
        .hasMessageStartingWith("f:1: found '" + line + "'");
  }

  @Test
  void aFirstDecimalWordWithARemarkIsNotDropped() {
    assertFailure(2, () -> read("7 first\n8", WordFormat.DEC, "")).hasMessageStartingWith("f:1: ");
  }

  @Test
  void aTitleOfHexLettersIsOneAboveWordsOfAnotherForm() {
    assertThat(read("ECC\n0xd9c0a63c")).containsExactly(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"3.653281340000000000e+09", "3653281340.0", "3653281340.", "3.653281340E9"})
  void aRealThatIsWholeIsADecimalWord(String text) {
    assertThat(read(text, WordFormat.DEC, "")).containsExactly(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.65328E+09", "1.5", "14.000", "-1.0", "4.294967296000e+09", "1e999"})
  void aRealThatMayBeRoundedOrMisreadIsRefused(String text) {
    assertFailure(2, () -> read(text + "\n7", WordFormat.DEC, ""))
        .hasMessageStartingWith("f:1: found '" + text + "'");
  }

  @Test
  void aNumPyFileIsNamedEvenAsRaw() {
    byte[] file = "\u0093NUMPY\1\0v\0{'descr'".getBytes(ISO_8859_1);
    for (WordFormat format : WordFormat.values()) {
      assertFailure(2, () -> read(file, 16, Images.options(format, ""), Progress.SILENT))
          .hasMessageContainingAll("NumPy", "savetxt");
    }
  }

  @Test
  void onlyRawInputMayBeAnArchive() {
    assertFailure(2, () -> read("PK\3\4")).hasMessageContaining(".xlsx");
    assertThat(read("PK\3\4", WordFormat.RAW, "")).containsExactly(Word.of(32, 0x04034b50));
  }

  @Test
  void textAfterTheFirstWordOrWithoutOneIsAnError() {
    assertFailure(2, () -> read("d9c0a63c\r\n\r\ntotal\r\n"))
        .hasMessageStartingWith("f:3: found 'total'; expected");
    assertFailure(2, () -> read("hello\n")).hasMessageStartingWith("f:1: found 'hello'");
  }

  @Test
  void bareHexThatLooksBinaryFollowsItsFile() {
    assertThat(read("d9c0a63c\n0b110101\n")).containsExactly(EXAMPLE, Word.of(32, 0x0b110101));
    assertThat(read("0b1\n0b110101\n")).containsExactly(Word.of(32, 1), Word.of(32, 0b110101));
  }

  @Test
  void bareBitsNeedTheirOrder() {
    assertThat(read(BITS, WordFormat.VECTOR, "")).containsExactly(EXAMPLE);
    assertFailure(2, () -> read("1," + BITS, WordFormat.HEX, "2"))
        .hasMessageContainingAll("--format vector", "--format memb");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Log\nid,note,Word\n1,\"a, b\",d9c0a63c\n",
        "id;note;word\n1;;0xd9c0a63c",
        "id,note,word\n1,a\tb,d9c0a63c",
        "id note word\n1  x  d9c0a63c # a, b, c, d",
        "id,note,word\n\"#1\",\"a # b\",d9c0a63c",
        "id,note,word\nrun #1,file://x,d9c0a63c #fine",
        "id,note,word\n# 1,a,00000000\n\"# a, b\",,\n2,a,d9c0a63c",
        "# a word here\nid,note,word\n1,a,d9c0a63c",
        "# id note word\n1 a d9c0a63c",
        "#,note,word\n1,a,d9c0a63c",
        "id\tnote\tword\n1\t\t[0 0 1 1 1 1 0 0 0 1 1 0 0 1 0 1 0 0 0 0 0 0 1 1 1 0 0 1 1 0 1 1]"
      })
  void aColumnIsPickedByNumberOrName(String table) {
    assertThat(read(table, WordFormat.HEX, "3")).containsExactly(EXAMPLE);
    assertThat(read(table, WordFormat.HEX, "word")).containsExactly(EXAMPLE);
    assertFailure(2, () -> read(table, WordFormat.HEX, "4")).hasMessageContaining("column 4");
    assertFailure(2, () -> read(table, WordFormat.HEX, "absent")).hasMessageContaining("absent");
  }

  @Test
  void aTablesFirstRowIsNotLostAsAHeader() {
    assertThat(read("run #1,d9c0a63c\n", WordFormat.HEX, "2")).containsExactly(EXAMPLE);
    assertFailure(2, () -> read("alpha,12\nbeta,d9c0a63c\n", WordFormat.HEX, "2"))
        .hasMessageStartingWith("f:1: found '12'");
  }

  @Test
  void aRowThatMayBeLabelledWithAHashIsNotDropped() {
    String table = "# a, b\n#1,00000001\n3,d9c0a63c";
    assertFailure(2, () -> read(table, WordFormat.HEX, "2"))
        .hasMessageContainingAll("f:2", "in quotes", "--skip-rows");
    assertThat(Cli.piping(table, "decode --column 2 --skip-rows --only message").expect(0).out())
        .isEqualTo("0x3807\n");
  }

  @Test
  void anEndlessLineOrBinaryDataIsRefusedAtOnce() {
    for (int value : new int[] {'1', 0}) {
      InputStream endless =
          new InputStream() {
            @Override
            public int read() {
              return value;
            }
          };
      assertFailure(
              2,
              () ->
                  new WordReader(
                          endless, "f", 32, Images.options(WordFormat.HEX, ""), Progress.SILENT)
                      .hasNext())
          .hasMessageContaining(value == 0 ? "--format raw" : "longer than");
    }
  }

  @Test
  void rawBytesComeLowestFirstAndWhole() {
    assertThat(read("abcd", WordFormat.RAW, "")).containsExactly(Word.of(32, 0x64636261));
    assertFailure(2, () -> read("abcdef", WordFormat.RAW, ""))
        .hasMessageContaining("at byte 4, found only 2 bytes");
  }
}
