package muller.base;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;

/** Replaces a file in one step: readers see the old content or the new, never a part. */
final class AtomicFile {
  private AtomicFile() {}

  static void write(Path file, InputStream content) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve(".muller-" + UUID.randomUUID());
    try {
      try (var out = Files.newOutputStream(draft, CREATE_NEW, WRITE)) {
        content.transferTo(out);
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Refuses, before any long work, a place where nothing could be created. */
  static void requireWritableFolder(Path folder, Path wanted) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing)) {
      throw Failure.cannotWrite(wanted, new IOException(existing + " is not a folder"));
    }
    try {
      Files.delete(Files.createTempFile(existing, ".muller-", ""));
    } catch (IOException e) {
      throw Failure.cannotWrite(wanted, e);
    }
  }
}
