package muller.words;

import java.io.IOException;
import java.io.Reader;
import muller.base.Failure;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with any line ending, in bounded memory. */
final class Lines {
  private static final int MAX_LENGTH = 65_536;
  private static final char DOS_END_OF_FILE = 0x1a;

  private final Reader reader;
  private final String name;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private long number;

  Lines(Reader reader, String name) {
    this.reader = reader;
    this.name = name;
  }

  /** The next line, or null at the end. */
  @Nullable String next() throws IOException {
    number++;
    line.setLength(0);
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean secondOfPair = afterCarriageReturn && c == '\n';
      afterCarriageReturn = c == '\r';
      if (c >= ' ' || c == '\t') {
        line.append(c);
      } else if (c == '\r' || c == '\n') {
        if (!secondOfPair) {
          return line.toString();
        }
      } else if (c != '\f' && c != DOS_END_OF_FILE) {
        throw mistake(
            "found the byte 0x%02x; expected text. For binary words, pass --format raw."
                .formatted((int) c));
      }
      if (line.length() > MAX_LENGTH) {
        throw mistake("the line is longer than 65,536 characters; expected one word a line.");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }

  String where() {
    return name + ":" + number;
  }

  Failure mistake(String problem) {
    return Failure.badInput(where() + ": " + problem);
  }
}
