package muller.cli;

import static java.util.Objects.requireNonNullElse;
import static muller.base.Text.count;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Layout;
import muller.flow.FirstContents;
import muller.flow.Image;
import muller.link.MemoryIdentity;
import muller.words.WordFormat;
import muller.words.WordReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The memory of the memtest image. */
final class MemoryOptions {
  @Option(
      names = "--depth",
      paramLabel = "WORDS",
      description = "The size of the memtest image's memory. Default: 256.")
  private @Nullable Integer depth;

  @Option(
      names = "--init",
      paramLabel = "FILE",
      description =
          "That memory's first contents: messages, as muller encode reads them. Default: a fixed"
              + " pattern.")
  private @Nullable Path file;

  @Option(
      names = "--init-format",
      paramLabel = "FORM",
      description = "As --format of muller encode, for a file that is not recognised unaided.")
  private WordFormat format = WordFormat.HEX;

  /** A pipe can be read only once. */
  private Optional<FirstContents> read = Optional.empty();

  boolean given() {
    return depth != null || file != null;
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** What an image is built with, if it has a memory. */
  Optional<FirstContents> toBuild(Image image, Layout layout, Progress progress) {
    if (image != Image.MEMTEST) {
      if (given()) {
        throw Failure.badInput("--depth and --init are for a memory. Add --image memtest.");
      }
      return Optional.empty();
    }
    int words = requireNonNullElse(depth, FirstContents.DEFAULT_DEPTH);
    if (words < 1 || words > MemoryIdentity.MAX_DEPTH) {
      throw Failure.badInput(
          "--depth %d is out of range. Give 1 to %s."
              .formatted(words, count(MemoryIdentity.MAX_DEPTH)));
    }
    return usersImage(layout, words, progress)
        .or(() -> Optional.of(FirstContents.pattern(layout, words)));
  }

  /** What the user says that a running board's memory started with. */
  Optional<FirstContents> toExpect(MemoryIdentity held, Layout layout, Progress progress) {
    if (depth != null && depth != held.depth()) {
      throw Failure.badInput(
          "--depth %d contradicts the board, whose memory has %s words. Leave it out, or load another image."
              .formatted(depth, count(held.depth())));
    }
    return usersImage(layout, held.depth(), progress);
  }

  private Optional<FirstContents> usersImage(Layout layout, int words, Progress progress) {
    if (file != null && read.isEmpty()) {
      var options = new WordReader.Options(format, "");
      try (InputStream stream = Files.newInputStream(file);
          WordReader reader =
              new WordReader(stream, file.toString(), layout.k(), options, progress)) {
        read = Optional.of(FirstContents.read(layout, words, reader, file.toString()));
      } catch (IOException e) {
        throw Failure.cannotRead(file, e);
      }
    }
    return read;
  }
}
