package muller.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private final Path folder;
  private final Path manifest;

  /** Sets with different names share a folder without touching each other. */
  public OutputFolder(Path folder, String setName) {
    AtomicFile.requireWritableFolder(folder, folder);
    this.folder = folder;
    this.manifest = manifestOf(folder, setName);
  }

  private static Path manifestOf(Path folder, String setName) {
    return folder.resolve(".muller").resolve(setName + ".sha256");
  }

  /**
   * Whether a file differs from what was written. A folder copied without its manifest cannot tell.
   */
  public static boolean wasEdited(Path folder, String setName, String name) throws IOException {
    Path manifest = manifestOf(folder, setName);
    return Files.exists(manifest)
        && !Files.readAllLines(manifest, ISO_8859_1)
            .contains(entry(name, Files.readAllBytes(folder.resolve(name))));
  }

  public void writeTexts(Map<String, String> files) {
    Map<String, byte[]> bytes = new TreeMap<>();
    files.forEach((name, text) -> bytes.put(name, text.getBytes(UTF_8)));
    write(bytes);
  }

  /** Writes all of the files or, if one would replace something that is not ours, none. */
  public void write(Map<String, byte[]> files) {
    try {
      Set<String> before = readManifest();
      Set<String> after = new TreeSet<>();
      files.forEach((name, content) -> after.add(entry(name, content)));
      Set<String> either = new TreeSet<>(before);
      either.addAll(after);
      for (String name : files.keySet()) {
        requireOurs(name, either);
      }
      // Both generations are listed while files change, so a killed run leaves nothing disowned.
      writeManifest(either);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        AtomicFile.write(folder.resolve(file.getKey()), new ByteArrayInputStream(file.getValue()));
      }
      for (String old : before) {
        String name = old.substring(NAME_COLUMN);
        if (!files.containsKey(name) && isListed(name, before)) {
          Files.delete(folder.resolve(name));
        }
      }
      writeManifest(after);
    } catch (IOException e) {
      throw Failure.cannotWrite(folder, e);
    }
  }

  /** Removes a file if it is as an earlier run wrote it. */
  public void remove(String name) {
    try {
      if (isListed(name, readManifest())) {
        Files.delete(folder.resolve(name));
      }
    } catch (IOException e) {
      throw Failure.cannotWrite(folder, e);
    }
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
    return Files.isRegularFile(file) && entries.contains(entry(name, Files.readAllBytes(file)));
  }

  private static String entry(String name, byte[] content) {
    return DigestUtils.sha256Hex(content) + "  " + name;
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
