package muller.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A single file that the user asked for. It replaces only an empty file or one of ours. */
public final class OutputFile {
  /** Stands near the top of every such file and of no other, so that a later run knows it. */
  public static final String SIGNATURE = "Written by Muller";

  private static final int SIGNATURE_WITHIN_BYTES = 512;

  private final Path path;

  /** Checks now, so that a long run is not wasted on a file that cannot be written. */
  public OutputFile(Path path) {
    this.path = path;
    if (path.toString().equals("-")) {
      throw Failure.badInput(
          "- cannot be an output here. Give the name of a file, or /dev/stdout.");
    }
    if (Files.isDirectory(path)) {
      throw Failure.badInput(path + " is a folder. Give the name of a file.");
    }
    if (!isStream()) {
      requireOurs();
      AtomicFile.requireWritableFolder(path.toAbsolutePath().resolveSibling(""), path);
    }
  }

  public void write(String content) {
    write(new ByteArrayInputStream(content.getBytes(UTF_8)));
  }

  public void write(InputStream content) {
    try {
      if (isStream()) {
        try (OutputStream out = Files.newOutputStream(path, APPEND)) {
          content.transferTo(out);
        }
      } else {
        requireOurs();
        AtomicFile.write(path, content);
      }
    } catch (IOException e) {
      throw Failure.cannotWrite(path, e);
    }
  }

  /** Pipes and devices are written to, never replaced. */
  private boolean isStream() {
    return Files.exists(path)
        && (!Files.isRegularFile(path) || path.toString().matches("/dev/(stdout|stderr|fd/\\d+)"));
  }

  private void requireOurs() {
    if (!Files.exists(path)) {
      return;
    }
    try (InputStream existing = Files.newInputStream(path)) {
      String head = new String(existing.readNBytes(SIGNATURE_WITHIN_BYTES), ISO_8859_1);
      if (!head.isEmpty() && !head.contains(SIGNATURE)) {
        throw Failure.badInput(
            path
                + " exists, and Muller did not write it as a report. Remove it or choose another"
                + " name.");
      }
    } catch (IOException e) {
      throw Failure.cannotWrite(path, e);
    }
  }
}
