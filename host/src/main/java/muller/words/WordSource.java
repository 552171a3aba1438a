package muller.words;

import java.io.IOException;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** Words in one file format. */
interface WordSource {
  /** The next word, or null at the end. */
  @Nullable Word next() throws IOException;
}
