package muller.words;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Predicate;
import muller.base.Failure;
import muller.base.Text;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with any line ending, in bounded memory. */
final class Lines {
  static final int MAX_LENGTH = 65_536;

  private static final int LOOK_AHEAD_LINES = 10_000;
  private static final int LOOK_AHEAD_CHARACTERS = 1 << 20;
  private static final char DOS_END_OF_FILE = 0x1a;

  /** A line, or a piece of a long one. If it is {@code cut}, the next piece continues it. */
  record Piece(String text, long number, boolean cut) {}

  private final Reader reader;
  private final String name;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private final Deque<Piece> unread = new ArrayDeque<>();
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private long endedLines;
  private long unendedLine;
  private long number = 1;
  private Consumer<String> watcher = text -> {};
  private long watched;

  Lines(Reader reader, String name) {
    this.reader = reader;
    this.name = name;
  }

  /** The next line, or null at the end. */
  @Nullable String next() throws IOException {
    Piece piece = nextPiece();
    return piece == null ? null : whole(piece);
  }

  String whole(Piece piece) {
    if (piece.cut()) {
      throw mistake("the line is longer than 65,536 characters; expected one word per line.");
    }
    return piece.text();
  }

  /** For formats whose lines may have any length. Null at the end. */
  @Nullable Piece nextPiece() throws IOException {
    Piece piece = unread.isEmpty() ? read() : unread.pop();
    if (piece != null) {
      number = piece.number();
      if (number > watched) {
        watched = number;
        watcher.accept(piece.text());
      }
    }
    return piece;
  }

  /** Shows the watcher each line from now on, once, as it is handed out. */
  void watch(Consumer<String> watcher) {
    this.watcher = watcher;
    watched = 0;
  }

  /** Makes this piece the next one again. */
  void unread(Piece piece) {
    unread.push(piece);
  }

  /** Shows the first lines for as long as more are wanted, and leaves them unread. */
  void lookAhead(Predicate<String> wantsMore) throws IOException {
    Deque<Piece> seen = new ArrayDeque<>();
    int characters = 0;
    for (Piece piece = nextPiece(); piece != null; piece = nextPiece()) {
      seen.push(piece);
      characters += piece.text().length();
      if (!wantsMore.test(piece.text())
          || seen.size() == LOOK_AHEAD_LINES
          || characters >= LOOK_AHEAD_CHARACTERS) {
        break;
      }
    }
    seen.forEach(this::unread);
  }

  private @Nullable Piece read() throws IOException {
    line.setLength(0);
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean secondOfPair = afterCarriageReturn && c == '\n';
      afterCarriageReturn = c == '\r';
      if (c >= ' ' || c == '\t') {
        line.append(c);
      } else if (c == '\r' || c == '\n') {
        if (!secondOfPair) {
          return new Piece(line.toString(), ++endedLines, false);
        }
      } else if (c == '\f') {
        line.append(' ');
      } else if (c != DOS_END_OF_FILE) {
        throw mistakeAt(
            endedLines + 1,
            "found the byte 0x%02x; expected text, such as UTF-8. For a raw binary file, pass %s."
                .formatted((int) c, Advice.format(WordFormat.RAW)));
      }
      if (line.length() > MAX_LENGTH) {
        return new Piece(line.toString(), endedLines + 1, true);
      }
    }
    unendedLine = line.isEmpty() ? unendedLine : endedLines + 1;
    return line.isEmpty() ? null : new Piece(line.toString(), ++endedLines, false);
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }

  /** Of the line that was handed out last, from 1. */
  long number() {
    return number;
  }

  /** Whether the text has ended in this line, with no line break. */
  boolean breaksOffIn(long lineNumber) {
    return lineNumber == unendedLine;
  }

  /** The file, for a command that users may paste. */
  String shellName() {
    return Text.shellWord(name);
  }

  String where() {
    return name + ":" + number;
  }

  Failure mistake(String problem) {
    return mistakeAt(number, problem);
  }

  Failure mistakeAt(long lineNumber, String problem) {
    return Failure.badInput(name + ":" + lineNumber + ": " + problem);
  }
}
