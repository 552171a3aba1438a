package muller.cli;

import static muller.base.Text.count;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import muller.base.Failure;
import muller.code.Layout;
import muller.firmware.Image;
import muller.firmware.InitialContents;
import muller.link.MemoryIdentity;
import muller.memory.MemoryDefaults;
import muller.words.WordFormat;
import muller.words.WordReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A generated memory, or that of the memtest image, with its initial contents. */
final class MemoryOptions {
  @Mixin final PlacementOptions placement = new PlacementOptions();

  @Option(
      names = "--init",
      paramLabel = "FILE",
      description =
          "The memory's initial contents, such as a CPU's program: an ELF file, or any other that"
              + " muller encode reads. Default: zeros, or in the memtest image a fixed pattern.")
  private @Nullable String file;

  @Mixin private final InputOptions input = new InputOptions();

  @Option(names = "--pad", description = "Fill a partial word of --init with zeros.")
  private boolean pad;

  /** A pipe can be read only once. */
  private Optional<InitialContents> read = Optional.empty();

  boolean given() {
    return placement.hasDepth() || placement.guard || file != null || saysHowToRead();
  }

  private boolean saysHowToRead() {
    return placement.hasBase() || pad || input.given();
  }

  Optional<Path> file() {
    return InputOptions.fileNamed(file);
  }

  /** What an image is built with, if it has a memory. */
  Optional<InitialContents> toBuild(Image image, Layout layout, Console console) {
    if (image != Image.MEMTEST) {
      if (given()) {
        throw Failure.badInput(
            "--depth, --guard, --init and its options are for a memory. Add --image memtest.");
      }
      return Optional.empty();
    }
    int words = depth(MemoryIdentity.MAX_DEPTH);
    Layout stored = layout.withGuard(placement.guard);
    return usersImage(stored, words, console)
        .or(() -> Optional.of(InitialContents.pattern(stored, words)));
  }

  int depth(int most) {
    return (int) placement.depth(most).orElse(MemoryDefaults.STANDARD.depth());
  }

  /** What the user says that a running board's memory started with. */
  Optional<InitialContents> toExpect(MemoryIdentity held, Layout layout, Console console) {
    if (placement.hasDepth() && depth(MemoryIdentity.MAX_DEPTH) != held.depth()) {
      throw Failure.badInput(
          "--depth %d contradicts the board, whose memory has %s words. Leave it out, or load another image."
              .formatted(depth(MemoryIdentity.MAX_DEPTH), count(held.depth())));
    }
    if (placement.guard && !layout.guarded()) {
      throw Failure.badInput(
          "--guard contradicts the board, whose memory has none. Leave it out, or load another"
              + " image.");
    }
    return usersImage(layout, held.depth(), console);
  }

  private Optional<InitialContents> usersImage(Layout layout, int words, Console console) {
    if (read.isEmpty()) {
      read = read(layout, words, console, reader -> InitialContents.read(layout, words, reader));
    }
    return read;
  }

  /** Empty without a file. The messages come by rising address, and fit the depth. */
  <T> Optional<T> read(Layout layout, int words, Console console, Function<WordReader, T> use) {
    String name = file;
    if (name == null) {
      if (saysHowToRead()) {
        throw Failure.badInput(
            "--format, --column, --skip-rows, --base and --pad say how to read --init. Give it, or"
                + " leave them out.");
      }
      return Optional.empty();
    }
    var where = placement.in(OptionalLong.of(words), Optional.of(WordFormat.MEMH));
    return Optional.of(
        InputOptions.read(
            name,
            layout.k(),
            input.forMessages(pad, where),
            console,
            console,
            reader -> {
              if (!reader.hasNext()) {
                throw Failure.badInput(
                    name + " has no words. Give at least one, or leave out --init.");
              }
              return use.apply(reader);
            }));
  }

  boolean hasImage() {
    return file != null;
  }
}
