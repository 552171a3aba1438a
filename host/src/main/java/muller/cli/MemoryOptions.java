package muller.cli;

import static java.util.Objects.requireNonNullElse;
import static muller.base.Text.count;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import muller.base.Failure;
import muller.code.Layout;
import muller.firmware.FirstContents;
import muller.firmware.Image;
import muller.link.MemoryIdentity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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
  private @Nullable String file;

  @Mixin private final InputOptions input = new InputOptions();

  @Option(
      names = "--base",
      paramLabel = "ADDRESS",
      converter = Address.class,
      description = "Take this off every address of --init, as muller encode does.")
  private @Nullable Long base;

  @Option(names = "--pad", description = "Fill a word of --init that lacks some bytes with zeros.")
  private boolean pad;

  /** A pipe can be read only once. */
  private Optional<FirstContents> read = Optional.empty();

  boolean given() {
    return depth != null || file != null || saysHowToRead();
  }

  private boolean saysHowToRead() {
    return base != null || pad || input.given();
  }

  Optional<Path> file() {
    return InputOptions.fileNamed(file);
  }

  /** What an image is built with, if it has a memory. */
  Optional<FirstContents> toBuild(Image image, Layout layout, Console console) {
    if (image != Image.MEMTEST) {
      if (given()) {
        throw Failure.badInput(
            "--depth, --init and its options are for a memory. Add --image memtest.");
      }
      return Optional.empty();
    }
    int words = requireNonNullElse(depth, FirstContents.DEFAULT_DEPTH);
    if (words < 1 || words > MemoryIdentity.MAX_DEPTH) {
      throw Failure.badInput(
          "--depth %d is out of range. Give 1 to %s."
              .formatted(words, count(MemoryIdentity.MAX_DEPTH)));
    }
    return usersImage(layout, words, console)
        .or(() -> Optional.of(FirstContents.pattern(layout, words)));
  }

  /** What the user says that a running board's memory started with. */
  Optional<FirstContents> toExpect(MemoryIdentity held, Layout layout, Console console) {
    if (depth != null && depth != held.depth()) {
      throw Failure.badInput(
          "--depth %d contradicts the board, whose memory has %s words. Leave it out, or load another image."
              .formatted(depth, count(held.depth())));
    }
    return usersImage(layout, held.depth(), console);
  }

  private Optional<FirstContents> usersImage(Layout layout, int words, Console console) {
    if (file == null && saysHowToRead()) {
      throw Failure.badInput(
          "--format, --column, --base and --pad say how to read --init. Give it, or leave them"
              + " out.");
    }
    if (file != null && read.isEmpty()) {
      var options = input.options(pad, base == null ? OptionalLong.empty() : OptionalLong.of(base));
      String name = file;
      read =
          Optional.of(
              input.read(
                  name,
                  layout.k(),
                  options,
                  console,
                  console,
                  reader -> FirstContents.read(layout, words, reader, name)));
    }
    return read;
  }
}
