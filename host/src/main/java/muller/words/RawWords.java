package muller.words;

import java.io.IOException;
import java.io.InputStream;
import muller.base.Failure;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words of a binary file: each in whole bytes, the lowest first. */
final class RawWords implements WordSource {
  private final InputStream stream;
  private final String name;
  private final int size;
  private final ReadOptions options;
  private long offset;

  RawWords(InputStream stream, String name, int size, ReadOptions options) {
    this.stream = stream;
    this.name = name;
    this.size = size;
    this.options = options;
  }

  @Override
  public @Nullable Word next() throws IOException {
    byte[] bytes = new byte[size];
    int found = stream.readNBytes(bytes, 0, size);
    Word word = Word.fromBytes(Byte.SIZE * size, bytes, 0);
    if (found == 0 || options.isErasedRest(word, found)) {
      return null;
    }
    if (found < size && !options.pad()) {
      throw Failure.badInput(
          "%s: at byte %d, found only %d bytes; expected a word of %d, the lowest first. %s"
              .formatted(name, offset, found, size, options.remedyForPartialWord()));
    }
    offset += found;
    return word;
  }
}
