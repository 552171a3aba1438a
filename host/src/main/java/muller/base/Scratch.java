package muller.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** A working folder that is deleted on closing. */
public record Scratch(Path path) implements AutoCloseable {
  public static Scratch create() {
    return in(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public static Scratch in(Path parent) {
    try {
      return new Scratch(Files.createTempDirectory(parent, "muller-"));
    } catch (IOException e) {
      throw Failure.noAnswer(
          "cannot make a working folder in %s: %s. Free some space there, or fix its permissions."
              .formatted(parent, Failure.reason(e)));
    }
  }

  public static Failure unusable(IOException cause) {
    return Failure.noAnswer(
        "cannot use the temporary folder: " + Failure.reason(cause) + ". Free some space.");
  }

  /** Writes text files, given by their relative names, under a folder of ours. */
  public static void populate(Path folder, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      Files.createDirectories(target.resolveSibling(""));
      Files.writeString(target, file.getValue());
    }
  }

  @Override
  public void close() {
    try (Stream<Path> tree = Files.walk(path)) {
      tree.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // Already gone, or moved into the cache.
    }
  }
}
