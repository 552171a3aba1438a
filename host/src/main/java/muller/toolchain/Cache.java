package muller.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Scratch;
import muller.base.Text;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Folders of tool output, each found by a SHA-256 of all that went into it. An entry appears in one
 * rename, under a lock, and counts as missing unless every file in it is as it was written. Past
 * {@code maxBytes}, the entries that were least recently used are dropped.
 */
public record Cache(Path root, long maxBytes) {
  private static final String DEFAULT_MEGABYTES = "2000";
  private static final String MANIFEST = "manifest.sha256";
  private static final int KEY_DIGITS = 32;

  /** Fills an empty folder. */
  public interface Maker {
    void make(Path folder) throws IOException;
  }

  public static Cache standard() {
    String megabytes = variable("MULLER_CACHE_MB").map(Path::toString).orElse(DEFAULT_MEGABYTES);
    if (!megabytes.matches("\\d{1,9}")) {
      throw Failure.badInput(
          "MULLER_CACHE_MB is %s. Give a whole number of megabytes, such as %s."
              .formatted(Text.quote(megabytes), DEFAULT_MEGABYTES));
    }
    return new Cache(
        variable("MULLER_CACHE")
            .or(() -> variable("XDG_CACHE_HOME").map(folder -> folder.resolve("muller")))
            .orElse(
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(Path.of(".cache", "muller")))
            .toAbsolutePath(),
        Long.parseLong(megabytes) * 1_000_000);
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
    String name = nameOf(kind, key);
    Path entry = root.resolve(name);
    try {
      CacheLocks locks = CacheLocks.of(root);
      FileLock lock = locks.claim(name);
      try (lock) {
        if (!isIntact(entry)) {
          make(entry, root.resolve(name + ".draft"), maker);
          trim(locks);
        }
        Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
        return entry;
      }
    } catch (IOException e) {
      Failure.throwIfInterrupted();
      throw Failure.noAnswer(
          "cannot use the cache in %s: %s. Set MULLER_CACHE to a folder that you can write to."
              .formatted(root, Failure.reason(e)));
    }
  }

  /** The entry's folder, if it is there and whole. */
  public Optional<Path> find(String kind, String key) {
    return Optional.of(root.resolve(nameOf(kind, key))).filter(Cache::isIntact);
  }

  private static String nameOf(String kind, String key) {
    return kind + "-" + key.substring(0, KEY_DIGITS);
  }

  /** Looks only at folders that are named as ours are: users may point the cache anywhere. */
  private void trim(CacheLocks locks) throws IOException {
    record Stored(String entry, Path folder, long lastUse, long bytes) {}
    List<Stored> stored = new ArrayList<>();
    try (Stream<Path> folders = Files.list(root)) {
      for (Path folder : folders.toList()) {
        String name = String.valueOf(folder.getFileName());
        String entry = name.replaceFirst("\\.draft$", "");
        if (entry.matches("[a-z-]+-\\p{XDigit}{" + KEY_DIGITS + "}")
            && (!entry.equals(name) || Files.exists(folder.resolve(MANIFEST)))) {
          stored.add(
              new Stored(entry, folder, folder.toFile().lastModified(), bytes(folder.toFile())));
        }
      }
    }
    stored.sort(Comparator.comparingLong(Stored::lastUse));
    long excess = stored.stream().mapToLong(Stored::bytes).sum() - maxBytes;
    for (Stored oldest : stored) {
      if (excess > 0 && locks.ifUnused(oldest.entry, new Scratch(oldest.folder)::close)) {
        excess -= oldest.bytes;
      }
    }
  }

  /** Other runs add and remove files meanwhile, which the old file API takes calmly. */
  private static long bytes(File file) {
    File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    return inside == null ? file.length() : Stream.of(inside).mapToLong(Cache::bytes).sum();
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
