package muller.words;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.NoSuchElementException;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.TextEncoding;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** Streams the words of a user's file. Whatever is not a word is a failure that says where. */
public final class WordReader implements Iterator<Word> {
  /** {@code column} is a number from 1, a name in the header, or empty for the whole line. */
  public record Options(WordFormat format, String column) {
    public static final Options DEFAULT = new Options(WordFormat.HEX, "");
  }

  private final String name;
  private final WordSource source;
  private @Nullable Word ahead;
  private boolean ended;

  public WordReader(
      InputStream stream, String name, int width, Options options, Progress progress) {
    this.name = name;
    try {
      source =
          options.format() == WordFormat.RAW
              ? rawWords(new BufferedInputStream(stream), name, width)
              : new TextWords(new Lines(TextEncoding.open(stream), name), width, options, progress);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static WordSource rawWords(InputStream stream, String name, int width) {
    int size = Word.byteCount(width);
    long[] offset = {-size};
    return () -> {
      byte[] bytes = stream.readNBytes(size);
      offset[0] += size;
      if (bytes.length == 0) {
        return null;
      }
      if (bytes.length < size
          || (bytes[size - 1] & 0xff) >> (width - Byte.SIZE * (size - 1)) != 0) {
        throw Failure.badInput(
            "%s: at byte %d, found %s; expected a %d-bit word in %d bytes, the lowest first."
                .formatted(
                    name,
                    offset[0],
                    bytes.length < size ? "only " + bytes.length + " bytes" : "too large a number",
                    width,
                    size));
      }
      return Word.fromBytes(width, bytes, 0);
    };
  }

  private static Failure unreadable(String name, IOException cause) {
    Failure.throwIfInterrupted();
    return Failure.cannotRead(name, cause);
  }

  @Override
  public boolean hasNext() {
    if (ahead == null && !ended) {
      try {
        ahead = source.next();
      } catch (IOException e) {
        throw unreadable(name, e);
      }
      ended = ahead == null;
    }
    return !ended;
  }

  @Override
  public Word next() {
    Word word = hasNext() ? ahead : null;
    if (word == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return word;
  }
}
