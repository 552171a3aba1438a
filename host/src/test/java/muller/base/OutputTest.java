package muller.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.concurrent.CompletableFuture.runAsync;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import muller.cli.Cli;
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
  void aRefusedFolderGetsNoRecordsAndAMissingOneIsNotMade() throws IOException {
    Files.writeString(folder.resolve("a.v"), "mine");
    assertFailure(2, () -> write("one", "a.v", "1"));
    new OutputFolder(folder.resolve("absent"), "one").remove(List.of("a.v"));
    assertThat(folder.toFile().list()).containsExactly("a.v");
  }

  @Test
  void writersAtOnceLeaveOneWholeSet() {
    ExecutorService writers = Executors.newFixedThreadPool(4);
    Stream.of("1", "2", "3", "4", "5", "6", "7", "8")
        .map(
            text -> runAsync(() -> write("one", "a", text, "b", text, "own" + text, text), writers))
        .toList()
        .forEach(CompletableFuture::join);
    writers.shutdown();
    String last = contentOf(folder.resolve("a").toFile());
    assertThat(folder.resolve("b")).hasContent(last);
    assertThat(folder.toFile().list()).containsOnly(".muller", "a", "b", "own" + last);
  }

  @Test
  void anotherProcessWaitsItsTurnAndThenLooksAgain() throws Exception {
    Path lock = Files.createDirectories(folder.toRealPath().resolve(".muller")).resolve("lock");
    Process second;
    try (FileChannel first = FileChannel.open(lock, CREATE, WRITE)) {
      first.lock();
      second = Cli.process("256m", "generate --code 1,3 --module e -o", folder).start();
      while (!hasOpen(second, lock)) {
        assertThat(second.waitFor(10, MILLISECONDS)).as("ended without its turn").isFalse();
      }
      Scratch.populate(folder, Map.of("rtl/e.v", "the first one's"));
    }
    assertThat(Cli.finish(second).expect(2).err()).contains("e.v exists");
    assertThat(folder.resolve("rtl").toFile().list()).containsExactly("e.v");
  }

  private static boolean hasOpen(Process process, Path file) {
    try (Stream<Path> open = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
      for (Path descriptor : open.toList()) {
        if (descriptor.toFile().getCanonicalFile().equals(file.toFile())) {
          return true;
        }
      }
    } catch (IOException | UncheckedIOException ended) {
      // The caller finds that out.
    }
    return false;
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
