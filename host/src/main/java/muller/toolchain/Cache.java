package muller.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Scratch;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Folders of tool output, each found by a SHA-256 of all that went into it. An entry appears in one
 * rename, under a lock, and counts as missing unless every file in it is as it was written.
 */
public record Cache(Path root) {
  private static final String MANIFEST = "manifest.sha256";
  private static final int KEY_DIGITS = 32;

  /** A file lock belongs to the whole process, so threads need one of their own. */
  private static final Map<Path, ReentrantLock> THREAD_LOCKS = new ConcurrentHashMap<>();

  /** Fills an empty folder. */
  public interface Maker {
    void make(Path folder) throws IOException;
  }

  public static Cache standard() {
    return new Cache(
        variable("MULLER_CACHE")
            .or(() -> variable("XDG_CACHE_HOME").map(folder -> folder.resolve("muller")))
            .orElse(
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(Path.of(".cache", "muller")))
            .toAbsolutePath());
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }

  /** A digest of the parts' text. Pass maps in a fixed order. */
  public static String key(Object... parts) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    for (Object part : parts) {
      digest.update(DigestUtils.sha256(part.toString().getBytes(UTF_8)));
    }
    return Hex.encodeHexString(digest.digest());
  }

  /** The entry's folder, made now if it is missing or damaged. */
  public Path entry(String kind, String key, Maker maker) {
    String name = kind + "-" + key.substring(0, KEY_DIGITS);
    Path entry = root.resolve(name);
    ReentrantLock threadLock = THREAD_LOCKS.computeIfAbsent(entry, path -> new ReentrantLock());
    threadLock.lock();
    try {
      Files.createDirectories(root);
      try (FileChannel lock = FileChannel.open(root.resolve(name + ".lock"), CREATE, WRITE)) {
        lock.lock();
        if (!isIntact(entry)) {
          make(entry, root.resolve(name + ".draft"), maker);
        }
        return entry;
      }
    } catch (IOException e) {
      Failure.throwIfInterrupted();
      throw Failure.noAnswer(
          "cannot use the cache in %s: %s. Set MULLER_CACHE to a folder that you can write to."
              .formatted(root, Failure.reason(e)));
    } finally {
      threadLock.unlock();
    }
  }

  /** A killed run's tool may still be writing, so each attempt has a folder of its own. */
  private static void make(Path entry, Path drafts, Maker maker) throws IOException {
    new Scratch(drafts).close();
    try (Scratch all = new Scratch(Files.createDirectories(drafts))) {
      Path draft = Scratch.in(all.path()).path();
      maker.make(draft);
      Files.writeString(draft.resolve(MANIFEST), manifestOf(draft));
      new Scratch(entry).close();
      Files.move(draft, entry, ATOMIC_MOVE);
    }
  }

  private static boolean isIntact(Path entry) {
    try {
      return Files.readString(entry.resolve(MANIFEST), ISO_8859_1).equals(manifestOf(entry));
    } catch (IOException e) {
      return false;
    }
  }

  private static String manifestOf(Path folder) throws IOException {
    StringBuilder manifest = new StringBuilder("# digest, executable, name\n");
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        if (!file.endsWith(MANIFEST)) {
          manifest.append(DigestUtils.sha256Hex(Files.readAllBytes(file)));
          manifest.append(" " + Files.isExecutable(file) + " " + folder.relativize(file) + "\n");
        }
      }
    }
    return manifest.toString();
  }
}
