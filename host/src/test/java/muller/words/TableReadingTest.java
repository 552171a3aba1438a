package muller.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import muller.base.Progress;
import muller.cli.Cli;
import muller.code.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadingTest {
  private List<String> read(String table, String column) {
    var options = Images.options(WordFormat.HEX, column);
    return WordReaderTest.read(table.getBytes(UTF_8), 16, options, Progress.SILENT).stream()
        .map(Word::hexDigits)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"[x\",0xa001,\"y]\",0x0bad",
        "[x,0xa001,y],0x0bad",
        "5\" disk,0xa001,3\" disk,0x0bad",
        "\"say \"\"x, y\"\"\",0xa001,,0x0bad",
        "\"two\r\n# lines,0x0bad\",0xa001,,0x0bad",
        " \"x, y\", \"0xa001\" , z, 0x0bad",
        "[1, 2],0xa001,z,0x0bad"
      })
  void otherCellsDoNotMoveTheColumn(String row) {
    assertThat(read("note,word,unit,other\n" + row + "\nx,0xb002,y,0x0bad", "word"))
        .containsExactly("a001", "b002");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0xa001,\"x\n0xb002,y\n", "0xa001,\"x\n0xb002,\"y\"\n"})
  void aStrayQuoteSwallowsNoRows(String rows) {
    assertFailure(2, () -> read("word,note\n" + rows, "word"))
        .hasMessageStartingWith("f:2: a cell's opening quote");
  }

  @ParameterizedTest
  @CsvSource({
    "HEX, 1000, 1000",
    "UNSIGNED, 1000, 03e8",
    "SIGNED, -2, fffe",
    "OCTAL, 1000, 0200",
    "BINARY, 0000000000000011, 0003"
  })
  void aLogicAnalysersRadixRowIsObeyed(String radix, String cell, String word) {
    String table = "Sample in Buffer,q[15:0]\nRadix - UNSIGNED," + radix + "\n0," + cell;
    assertThat(read(table, "q[15:0]")).containsExactly(word);
    assertThat(read(table, "2")).containsExactly(word);
    assertThat(read("q[15:0]\n" + radix + "\n" + cell, "1")).containsExactly(word);
  }

  @Test
  void aRowWithAnEmptyCellIsSkippedUnlessThatMovesWords() {
    assertThat(read("event,miso\non,\nbyte,0xa001\noff,\"\"\n", "miso")).containsExactly("a001");
    String table = "event,miso\non,\nbyte,0xa001\n";
    String image = "encode --column miso --only message --output-format memh";
    assertThat(Cli.piping(table, image).expect(2).err()).contains("stdin:2: ", "--skip-rows");
    assertThat(Cli.piping(table, image, "--skip-rows").expect(0).out()).isEqualTo("a001\n");
    assertFailure(2, () -> read("event,miso\non,\n", "miso")).hasMessageContaining("is empty");
    assertFailure(2, () -> read("event,miso\nbyte,0xa001\noff\n", "miso"))
        .hasMessageStartingWith("f:3: ");
  }
}
