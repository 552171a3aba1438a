package muller.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import muller.base.Json;

/** What each release offered and stored. Its files are never made again. */
public enum Release {
  /** Commit 4cb9ce1. */
  FIRST("1.0.0", "icestick"),
  SECOND("fb44a61", "ulx3s-12f"),
  THIRD("1d2f901", "tangnano9k");

  /** The board of its build folder. */
  final String board;

  private final String name;

  Release(String name, String board) {
    this.name = name;
    this.board = board;
  }

  Path file(String file) {
    return Path.of("src/test/resources/release-" + name, file).toAbsolutePath();
  }

  List<String> lines(String file) throws IOException {
    return Files.readAllLines(file(file)).stream().filter(line -> !line.startsWith("#")).toList();
  }

  /** Unpacks its build of a small code, and returns the bitstream. */
  public Path buildFolderIn(Path folder) throws IOException {
    return unpack("build-folder.zip", folder);
  }

  Path unpack(String archive, Path folder) throws IOException {
    try (var zip = new ZipInputStream(Files.newInputStream(file(archive)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory()) {
          Files.createDirectories(folder.resolve(entry.getName()).getParent());
          Files.copy(zip, folder.resolve(entry.getName()));
        }
      }
    }
    return folder.resolve("design.bin");
  }

  /** A JSON file has every key of this release's, with a value of the same type. */
  public void assertHasKeysOf(String released, Path file) throws IOException {
    assertThat(keys("", Json.read(file))).containsAll(keys("", Json.read(file(released))).toList());
  }

  static Stream<String> keys(String path, JsonNode value) {
    Stream<String> inner =
        value.isArray()
            ? value.valueStream().flatMap(element -> keys(path + "[]", element))
            : value
                .propertyStream()
                .flatMap(key -> keys(path + "/" + key.getKey(), key.getValue()));
    return Stream.concat(Stream.of(path + " " + value.getNodeType()), inner);
  }
}
