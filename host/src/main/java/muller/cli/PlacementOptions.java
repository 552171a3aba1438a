package muller.cli;

import java.util.Optional;
import java.util.OptionalLong;
import muller.memory.MemoryDefaults;
import muller.words.ReadOptions;
import muller.words.WordFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The memory that words go into or come from: its size, its address, and its guard. */
final class PlacementOptions {
  @Option(
      names = "--depth",
      paramLabel = "WORDS",
      description =
          "The memory's depth in words. A memory image that does not fit is refused. A generated"
              + " memory has 256 words by default.")
  private @Nullable Long depth;

  @Option(
      names = "--base",
      paramLabel = "ADDRESS",
      converter = Address.class,
      description =
          "The memory's base address in the input, such as 0x80000000: a byte address for ELF, ihex"
              + " and memh-bytes, and otherwise a word address. Default: 0, or for an ELF file and"
              + " a --depth, its lowest address rounded down to the memory's size.")
  private @Nullable Long base;

  @Option(
      names = "--guard",
      description =
          "The address guard: make the check bits depend on the address, so that a word from"
              + " another address, or of all zeros or all ones, is flagged.")
  boolean guard;

  OptionalLong depth(long most) {
    if (depth == null) {
      return OptionalLong.empty();
    }
    MemoryDefaults.requireDepth(depth, most);
    return OptionalLong.of(depth);
  }

  boolean hasDepth() {
    return depth != null;
  }

  boolean hasBase() {
    return base != null;
  }

  ReadOptions.Placement in(OptionalLong words, Optional<WordFormat> image) {
    return new ReadOptions.Placement(
        base == null ? OptionalLong.empty() : OptionalLong.of(base), words, image);
  }
}
