package muller.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  private void write(String set, String... namesAndTexts) {
    Map<String, byte[]> files = new TreeMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.put(namesAndTexts[i], namesAndTexts[i + 1].getBytes(UTF_8));
    }
    new OutputFolder(folder, set).write(files);
  }

  @Test
  void aFolderReplacesAndRemovesOnlyItsOwnFiles() {
    write("one", "rtl/a.v", "1", "rtl/b.v", "1");
    write("two", "rtl/c.v", "1");
    write("one", "rtl/a.v", "2");
    assertThat(folder.resolve("rtl/a.v")).hasContent("2");
    assertThat(folder.resolve("rtl").toFile().list()).containsExactlyInAnyOrder("a.v", "c.v");
  }

  @Test
  void anEditedFileStopsTheWholeWrite() throws IOException {
    write("one", "a.v", "1", "b.v", "1");
    Files.writeString(folder.resolve("b.v"), "mine");
    assertFailure(2, () -> write("one", "a.v", "2", "b.v", "2")).hasMessageContaining("b.v exists");
    assertThat(folder.resolve("a.v")).hasContent("1");
    write("one", "a.v", "2");
    assertThat(folder.resolve("b.v")).hasContent("mine");
  }

  @Test
  void aReportReplacesOnlyAReport() throws IOException {
    Path file = folder.resolve("new/report.json");
    new OutputFile(file).write(OutputFile.SIGNATURE + " 1");
    new OutputFile(file).write(OutputFile.SIGNATURE + " 2");
    assertThat(file).content().endsWith("2");
    Files.writeString(file, "notes");
    assertFailure(2, () -> new OutputFile(file)).hasMessageContaining("did not write");
    assertFailure(2, () -> new OutputFile(file.resolve("below")))
        .hasMessageContaining("is not a folder");
  }
}
