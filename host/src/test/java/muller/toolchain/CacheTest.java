package muller.toolchain;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.Wide;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path folder;
  private final AtomicInteger made = new AtomicInteger();

  private Path entry(String input) {
    return new Cache(folder, 1_000_000)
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
                new Cache(folder, 1_000_000)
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

  /** The entries are made elsewhere and moved in, or this process would count as using them. */
  private Path leftByAnotherRun(Path cache, String name, int daysAgo) throws IOException {
    Path made =
        new Cache(folder.resolve("elsewhere"), Long.MAX_VALUE)
            .entry(
                "test",
                Cache.key(name),
                draft -> Files.write(draft.resolve("file"), new byte[1000]));
    Path entry = Files.move(made, Files.createDirectories(cache).resolve(made.getFileName()));
    return Files.setLastModifiedTime(
        entry, FileTime.from(Instant.now().minus(Duration.ofDays(daysAgo))));
  }

  @Test
  void aFullCacheDropsTheLeastRecentlyUsedAndNothingInUseOrForeign() throws Exception {
    Path root = folder.resolve("cache");
    Path usedAgain = leftByAnotherRun(root, "a", 3);
    Path old = leftByAnotherRun(root, "b", 2);
    Path recent = leftByAnotherRun(root, "c", 1);
    Path foreign = Files.createDirectories(root.resolve("mine-" + "0".repeat(32)));
    Cache cache = new Cache(root, 2900);
    cache.entry("test", Cache.key("a"), draft -> {});
    Path newest = cache.entry("test", Cache.key("d"), draft -> {});
    assertThat(Stream.of(usedAgain, old, recent, newest).filter(Files::exists))
        .containsExactly(usedAgain, recent, newest);

    ProcessBuilder other = Cli.process("64m", "doctor");
    other.environment().putAll(Map.of("MULLER_CACHE", root.toString(), "MULLER_CACHE_MB", "0"));
    assertThat(Cli.finish(other.start()).out()).contains("up to 0 MB");
    assertThat(Stream.of(usedAgain, recent, newest, foreign).filter(Files::exists))
        .containsExactly(usedAgain, newest, foreign);
  }

  @Wide
  @Test
  void aLongStepShowsThatItIsAlive() {
    List<String> notes = new ArrayList<>();
    Activity.reportedTo(
        notes::add, () -> Runner.run(List.of("sleep", "16"), folder, "log", Runner.BUILD_DEADLINE));
    assertThat(notes).singleElement().asString().contains("still running sleep");
  }
}
