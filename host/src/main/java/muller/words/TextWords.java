package muller.words;

import static muller.base.Text.quote;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words of a text file: one a line, with comments, and perhaps a header or other columns. */
final class TextWords implements WordSource {
  private static final int MAX_HEADER_LINES = 20;

  private final Lines lines;
  private final int width;
  private final WordReader.Options options;
  private final WordParser parser;
  private final Progress progress;

  /** Counted from 0; negative until a header has shown where a named column is. */
  private int column = -1;

  /** Settled by the header or the first row, so that text in a later cell cannot change it. */
  private char separator;

  private boolean sawColumnName;
  private boolean sawWord;
  private boolean notedOrder;
  private int headerLines;
  private @Nullable Failure ifNoWordFollows;

  TextWords(Lines lines, int width, WordReader.Options options, Progress progress) {
    this.lines = lines;
    this.width = width;
    this.options = options;
    this.parser = new WordParser(width, options.format());
    this.progress = progress;
    if (options.column().matches("\\d+")) {
      if (!options.column().matches("[1-9]\\d{0,5}")) {
        throw Failure.badInput("--column counts from 1. Give a column's number or its name.");
      }
      column = Integer.parseInt(options.column()) - 1;
    }
  }

  @Override
  public @Nullable Word next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String content = Tokens.withoutComment(line);
      List<String> tokens = Tokens.of(content);
      if (tokens.isEmpty() || isMemoryAddress(tokens)) {
        continue;
      }
      Word word =
          options.column().isEmpty() ? read(content, tokens, true) : readCell(content, tokens);
      if (word != null) {
        return word;
      }
    }
    if (!sawWord && ifNoWordFollows != null) {
      throw ifNoWordFollows;
    }
    return null;
  }

  private boolean isMemoryAddress(List<String> tokens) {
    return (options.format() == WordFormat.MEMB || options.format() == WordFormat.MEMH)
        && tokens.size() == 1
        && tokens.get(0).startsWith("@");
  }

  private @Nullable Word readCell(String line, List<String> lineTokens) {
    boolean inTable = sawWord || sawColumnName;
    separator = inTable ? separator : Tokens.separatorOf(line);
    List<String> cells = Tokens.cells(line, separator);
    boolean mayBeHeader = !inTable && Headers.isHeader(lineTokens, width);
    if (column < 0) {
      column =
          cells.stream().map(TextWords::columnName).toList().indexOf(columnName(options.column()));
      sawColumnName = column >= 0;
      String expected =
          sawColumnName ? "words below it" : "a header with the column " + quote(options.column());
      skipHeader(line, sawColumnName || mayBeHeader, "expected " + expected + ".");
      return null;
    }
    List<String> tokens = column < cells.size() ? Tokens.of(cells.get(column)) : List.of();
    if (tokens.isEmpty()) {
      skipHeader(line, mayBeHeader, "expected a word in column " + (column + 1) + ".");
      return null;
    }
    return read(cells.get(column), tokens, mayBeHeader);
  }

  private static String columnName(String cell) {
    return String.join(" ", Tokens.of(cell)).toLowerCase(Locale.ROOT);
  }

  /** Null for a header. */
  private @Nullable Word read(String text, List<String> tokens, boolean mayBeHeader) {
    Word word = parser.parse(text, tokens);
    if (word == null) {
      String expected =
          parser.isAmbiguous(tokens.get(0))
              ? "it can be hex or binary. Pass --format memh or --format bin."
              : parser.expectation();
      skipHeader(text, mayBeHeader && Headers.isHeader(tokens, width), expected);
      return null;
    }
    sawWord = true;
    if (!notedOrder && parser.sawBareBits() && options.format() != WordFormat.VECTOR) {
      notedOrder = true;
      progress.note(
          lines.where()
              + ": reading bare bits with position 0 first. For the high bit first, pass --format"
              + " memb.");
    }
    return word;
  }

  private void skipHeader(String text, boolean isHeader, String expected) {
    Failure mistake = lines.mistake("found " + quote(text.strip()) + "; " + expected);
    if (sawWord || !isHeader) {
      throw mistake;
    }
    if (ifNoWordFollows == null) {
      ifNoWordFollows = mistake;
    }
    if (++headerLines > MAX_HEADER_LINES) {
      throw ifNoWordFollows;
    }
    progress.note(lines.where() + ": skipping the header " + quote(text.strip()));
  }
}
