package muller.words;

import java.io.IOException;
import java.io.InputStream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words of a binary file: each in whole bytes, the lowest first. */
final class RawWords implements WordSource {
  private final InputStream stream;
  private final String name;
  private final int size;
  private final ReadOptions options;
  private final Progress progress;
  private long offset;

  RawWords(InputStream stream, String name, int size, ReadOptions options, Progress progress) {
    this.stream = stream;
    this.name = name;
    this.size = size;
    this.options = options;
    this.progress = progress;
  }

  @Override
  public @Nullable Word next() throws IOException {
    byte[] bytes = new byte[size];
    int found = stream.readNBytes(bytes, 0, size);
    Word word = Word.fromBytes(Byte.SIZE * size, bytes, 0);
    offset += found;
    if (found == 0 || found == size || options.pad()) {
      return found == 0 ? null : word;
    }
    if (options.dump().isPresent() && word.weight() == Byte.SIZE * found) {
      progress.note(name + ": ignored the erased bytes after its last whole word.");
      return null;
    }
    throw Failure.badInput(
        "%s: at byte %d, found only %d bytes; expected a word of %d, the lowest first. %s"
            .formatted(
                name,
                offset - found,
                found,
                size,
                options.dump().isEmpty() ? Advice.PAD : "Check " + Setting.WORD_BYTES + "."));
  }
}
