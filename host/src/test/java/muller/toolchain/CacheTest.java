package muller.toolchain;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path folder;
  private final AtomicInteger made = new AtomicInteger();

  private Path entry(String input) {
    return new Cache(folder)
        .entry(
            "test",
            Cache.key(input),
            draft -> {
              made.incrementAndGet();
              Files.writeString(draft.resolve("file"), input);
            })
        .resolve("file");
  }

  @Test
  void anEntryIsMadeOnceEvenByManyAtOnce() {
    assertThat(IntStream.range(0, 8).parallel().mapToObj(i -> entry("a")).toList())
        .allSatisfy(file -> assertThat(file).hasContent("a"));
    assertThat(entry("b")).hasContent("b");
    assertThat(made).hasValue(2);
  }

  @Test
  void aDamagedEntryIsAMiss() throws IOException {
    Files.writeString(entry("a"), "damaged");
    Files.delete(entry("a"));
    assertThat(entry("a")).hasContent("a");
    assertThat(made).hasValue(3);
  }

  @Test
  void aFailedAttemptLeavesNoEntry() {
    assertFailure(
            3,
            () ->
                new Cache(folder)
                    .entry(
                        "test",
                        Cache.key("a"),
                        draft -> {
                          throw new IOException("disk full");
                        }))
        .hasMessageContaining("MULLER_CACHE");
    assertThat(entry("a")).hasContent("a");
  }

  @Test
  void aProgramPastItsDeadlineIsEndedWithItsChildren() throws Exception {
    Runner.Outcome outcome =
        Runner.run(
            List.of("sh", "-c", "sleep 600 & echo $!; wait"), folder, "log", Duration.ofSeconds(2));
    assertThat(outcome.timedOut()).isTrue();
    Path status = Path.of("/proc", outcome.output().strip(), "cmdline");
    for (int i = 0;
        i < 100 && status.toFile().exists() && Files.readAllBytes(status).length > 0;
        i++) {
      Thread.sleep(50);
    }
    assertThat(!status.toFile().exists() || Files.readAllBytes(status).length == 0).isTrue();
  }
}
