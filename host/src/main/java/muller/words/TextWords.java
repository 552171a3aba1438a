package muller.words;

import static muller.base.Text.quote;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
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
  private final @Nullable Column column;

  private String lastComment = "";
  private boolean sawHeading;
  private boolean sawWord;
  private boolean notedOrder;
  private boolean notedComment;
  private int headerLines;
  private @Nullable Failure ifNoWordFollows;

  TextWords(Lines lines, int width, WordReader.Options options, Progress progress) {
    this.lines = lines;
    this.width = width;
    this.options = options;
    this.parser = new WordParser(width, options.format());
    this.progress = progress;
    this.column = options.column().isEmpty() ? null : new Column(options.column());
  }

  @Override
  public @Nullable Word next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String content = Tokens.withoutComment(line);
      List<String> tokens = Tokens.of(content);
      if (tokens.isEmpty() && (column == null || !Column.isRow(line))) {
        skipComment(line);
      } else if (!isMemoryAddress(tokens)) {
        Word word = column == null ? read(content, tokens, true) : readRow(line, column);
        if (word != null) {
          return word;
        }
      }
    }
    if (!sawWord && ifNoWordFollows != null) {
      throw ifNoWordFollows;
    }
    return null;
  }

  /** In a table, "#1,0x..." can be a row that was taken out, or one that is labelled "#1". */
  private void skipComment(String line) {
    if (column == null || line.isBlank()) {
      return;
    }
    lastComment = line;
    if (notedComment || !column.isFound()) {
      return;
    }
    String cell = column.cell(line).orElse("");
    if (new WordParser(width, options.format()).parse(cell, Tokens.of(cell)) != null) {
      notedComment = true;
      progress.note(
          lines.where()
              + ": skipping this and any later row that begins as a comment. If it is data, put its"
              + " first cell in quotes.");
    }
  }

  private boolean isMemoryAddress(List<String> tokens) {
    return (options.format() == WordFormat.MEMB || options.format() == WordFormat.MEMH)
        && tokens.size() == 1
        && tokens.get(0).startsWith("@");
  }

  private @Nullable Word readRow(String row, Column column) {
    if (!column.isFound() && column.findIn(row)) {
      skipHeader(row, true, "expected words below it.");
      return null;
    }
    boolean found = column.isFound() || column.findInComment(lastComment, row);
    boolean mayBeHeader = !column.isSettled() && Headers.isHeader(Tokens.of(row), width);
    Optional<String> cell = found ? column.cell(row) : Optional.empty();
    List<String> tokens = Tokens.of(cell.orElse(""));
    if (tokens.isEmpty()) {
      // Below the column's heading, an empty cell is a missing word.
      skipHeader(row, mayBeHeader && !(sawHeading && cell.isPresent()), column.expectation());
      return null;
    }
    Word word = read(cell.orElseThrow(), tokens, mayBeHeader);
    if (word == null) {
      sawHeading = true;
    } else {
      column.settleOn(row);
    }
    return word;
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
