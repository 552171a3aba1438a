package muller.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Writes a set of files into a user's folder. A manifest, in sha256sum's format, records what was
 * written, so that the next run replaces or removes those files and never anyone's edits.
 */
public final class OutputFolder {
  private static final String ENTRY = "[0-9a-f]{64}  \\w[\\w$.-]*(/\\w[\\w$.-]*)*";
  private static final int NAME_COLUMN = 66;
  private static final String RECORDS = ".muller";

  private final Path folder;
  private final Path manifest;
  private final Path lock;

  /** Sets with different names share a folder without touching each other. */
  public OutputFolder(Path folder, String setName) {
    AtomicFile.requireWritableFolder(folder, folder);
    this.folder = folder;
    this.manifest = manifestOf(folder, setName);
    this.lock = folder.resolve(RECORDS).resolve("lock");
  }

  private static Path manifestOf(Path folder, String setName) {
    return folder.resolve(RECORDS).resolve(setName + ".sha256");
  }

  /**
   * Whether a file differs from what was written. A folder copied without its manifest cannot tell.
   */
  public static boolean wasEdited(Path folder, String setName, String name) throws IOException {
    Path manifest = manifestOf(folder, setName);
    return Files.exists(manifest)
        && !Files.readAllLines(manifest, ISO_8859_1)
            .contains(entry(name, () -> Files.newInputStream(folder.resolve(name))));
  }

  /** A file's bytes, which may be more than the heap holds. They are read twice. */
  public interface Content {
    InputStream open() throws IOException;

    static Content of(String text) {
      return () -> new ByteArrayInputStream(text.getBytes(UTF_8));
    }
  }

  public void writeTexts(Map<String, String> files) {
    Map<String, Content> contents = new TreeMap<>();
    files.forEach((name, text) -> contents.put(name, Content.of(text)));
    writeContents(contents);
  }

  public void write(Map<String, byte[]> files) {
    Map<String, Content> contents = new TreeMap<>();
    files.forEach((name, bytes) -> contents.put(name, () -> new ByteArrayInputStream(bytes)));
    writeContents(contents);
  }

  /** Writes all of the files or, if one would replace something that is not ours, none. */
  public void writeContents(Map<String, Content> files) {
    Set<String> after = new TreeSet<>();
    try {
      for (Map.Entry<String, Content> file : files.entrySet()) {
        after.add(entry(file.getKey(), file.getValue()));
      }
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
    try {
      requireOurs(after);
    } catch (Failure e) {
      // Refusing here leaves no lock file behind. If there is one, a run may be halfway through.
      if (Files.notExists(lock)) {
        throw e;
      }
    }
    inTurn(
        () -> {
          Set<String> before = readManifest();
          Set<String> either = requireOurs(after);
          // Both generations are listed while files change, so a killed run disowns nothing.
          writeManifest(either);
          for (Map.Entry<String, Content> file : files.entrySet()) {
            try (InputStream content = file.getValue().open()) {
              AtomicFile.write(folder.resolve(file.getKey()), content);
            }
          }
          delete(
              namesIn(before).stream().filter(name -> !files.containsKey(name)).toList(), before);
          writeManifest(after);
        });
  }

  /** Removes those of the files that are as an earlier run wrote them. */
  public void remove(List<String> names) {
    if (Files.exists(manifest)) {
      inTurn(() -> delete(names, readManifest()));
    }
  }

  private interface Change {
    void make() throws IOException;
  }

  /** Waits for any other run that is changing the folder. Sets can have files in common. */
  private void inTurn(Change change) {
    // A file lock belongs to the whole process, and does not keep its threads apart.
    synchronized (OutputFolder.class) {
      try {
        Files.createDirectories(folder.resolve(RECORDS));
        try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
          channel.lock();
          change.make();
        }
      } catch (IOException e) {
        throw Failure.cannotWrite(folder, e);
      }
    }
  }

  private void delete(List<String> names, Set<String> entries) throws IOException {
    for (String name : names) {
      if (isListed(name, entries)) {
        Files.delete(folder.resolve(name));
      }
    }
  }

  /** Returns the new entries together with those of the manifest. */
  private Set<String> requireOurs(Set<String> entries) {
    try {
      Set<String> either = readManifest();
      either.addAll(entries);
      for (String name : namesIn(entries)) {
        requireOurs(name, either);
      }
      return either;
    } catch (IOException e) {
      throw Failure.cannotWrite(folder, e);
    }
  }

  private static List<String> namesIn(Set<String> entries) {
    return entries.stream().map(entry -> entry.substring(NAME_COLUMN)).sorted().toList();
  }

  private void requireOurs(String name, Set<String> entries) throws IOException {
    Path file = folder.resolve(name);
    AtomicFile.requireWritableFolder(file.resolveSibling(""), file);
    if (Files.exists(file) && !isListed(name, entries)) {
      throw Failure.badInput(
          file
              + " exists, and is not as Muller wrote it for this design. Nothing was changed. Move"
              + " it away or choose another folder.");
    }
  }

  private boolean isListed(String name, Set<String> entries) throws IOException {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file)
        && entries.contains(entry(name, () -> Files.newInputStream(file)));
  }

  private static String entry(String name, Content content) throws IOException {
    try (InputStream bytes = content.open()) {
      return DigestUtils.sha256Hex(bytes) + "  " + name;
    }
  }

  private Set<String> readManifest() throws IOException {
    Set<String> entries = new TreeSet<>();
    if (Files.exists(manifest)) {
      entries.addAll(Files.readAllLines(manifest, ISO_8859_1));
      entries.removeIf(line -> !line.matches(ENTRY));
    }
    return entries;
  }

  private void writeManifest(Set<String> entries) throws IOException {
    String text = String.join("\n", entries) + "\n";
    AtomicFile.write(manifest, new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
  }
}
