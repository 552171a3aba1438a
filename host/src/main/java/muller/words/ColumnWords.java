package muller.words;

import static muller.base.Text.quote;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words in one column of a table, whose other cells may hold any text. */
final class ColumnWords implements WordSource {
  private static final Pattern COMMENT_MARK = Pattern.compile("[\\s\ufeff]*(#|//) *");

  private final Lines lines;
  private final int width;
  private final ReadOptions options;
  private final String name;
  private final WordParser parser;
  private final Preamble preamble;
  private final RowSplitter table = new RowSplitter();

  /** Counted from 0; negative until a header has shown where a named column is. */
  private int index = -1;

  private @Nullable Radix radix;
  private String lastComment = "";
  private boolean sawHeading;
  private String firstEmptyCell = "";

  ColumnWords(Lines lines, int width, ReadOptions options, Progress progress) {
    this.lines = lines;
    this.width = width;
    this.options = options;
    this.name = options.column();
    this.parser = new WordParser(width, options.format());
    this.preamble = new Preamble(lines, progress);
    if (name.matches("\\d+")) {
      if (!name.matches("[1-9]\\d{0,5}")) {
        throw Failure.badInput(Setting.COLUMN + " counts from 1. Give a number or a name.");
      }
      index = Integer.parseInt(name) - 1;
    }
  }

  @Override
  public @Nullable Word next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (Tokens.holdsText(line) || isRow(line)) {
        Word word = readRow(table.rowFrom(line, lines));
        if (word != null) {
          return word;
        }
      } else if (!line.isBlank()) {
        skipComment(line);
      }
    }
    if (!firstEmptyCell.isEmpty() && !preamble.isOver()) {
      throw Failure.badInput(
          "%s: column %d is empty in this and every later row. Choose another."
              .formatted(firstEmptyCell, index + 1));
    }
    preamble.endOfFile();
    return null;
  }

  /** Whether a line that begins like a comment is a row with a quoted or empty first cell. */
  private boolean isRow(String line) {
    return !COMMENT_MARK.matcher(line).lookingAt()
        && table.cells(line).stream().filter(cell -> !Tokens.of(cell).isEmpty()).count() > 1;
  }

  /** In a table, "#1,0x..." can be a row that was taken out, or one that is labelled "#1". */
  private void skipComment(String line) {
    lastComment = line;
    if (options.skipRows() || index < 0 || !line.matches("\\s*#\\w.*")) {
      return;
    }
    String cell = cell(line).orElse("");
    if (new WordParser(width, options.format()).parse(cell, Tokens.of(cell)) != null) {
      throw lines.mistake(
          "this row begins as a comment, and holds a word. If it is data, put its first cell in quotes. Otherwise pass %s."
              .formatted(Setting.SKIP_ROWS));
    }
  }

  /** Null for a row that holds no word, and need not. */
  private @Nullable Word readRow(String row) {
    if (index < 0 && findIn(row)) {
      table.settleOn(row);
      sawHeading = true;
      preamble.skip(row, true, "expected words below it.");
      return null;
    }
    Optional<String> cell = index >= 0 || findInComment(row) ? cell(row) : Optional.empty();
    if (cell.isEmpty()) {
      preamble.skip(row, mayBeHeader(row), expectation());
      return null;
    }
    if (sawHeading && !preamble.isOver() && Radix.isDeclaredIn(row, cell.get())) {
      radix = Radix.ofIla(cell.get(), lines);
      table.settleOn(row);
      return null;
    }
    List<String> tokens = Tokens.of(cell.get());
    if (!tokens.isEmpty()) {
      return readCell(row, cell.get(), tokens);
    }
    if (!sawHeading && mayBeHeader(row)) {
      preamble.skip(row, true, expectation());
    } else if (firstEmptyCell.isEmpty()) {
      firstEmptyCell = lines.where();
    }
    return null;
  }

  private @Nullable Word readCell(String row, String cell, List<String> tokens) {
    Word word =
        radix == null ? parser.parse(cell, tokens) : radix.word(Tokens.unquoted(cell), width);
    if (word == null && radix != null) {
      throw lines.mistake(
          "found %s; expected at most %d bits in the radix %s."
              .formatted(quote(cell), width, radix));
    }
    if (word == null) {
      boolean isHeader = mayBeHeader(row) && Headers.isHeader(tokens, width);
      preamble.skip(cell, isHeader, parser.expectation(cell, tokens));
      // Columns are often called a, b and c, or d0 and d1.
      if (Headers.mayBeBareWords(tokens, width) && !tokens.get(0).matches("\\p{Alpha}\\d?")) {
        preamble.doubt(cell);
      }
      sawHeading = true;
      return null;
    }
    preamble.endAt(tokens);
    parser.requireBitOrder(lines);
    if (!firstEmptyCell.isEmpty()
        && !options.skipRows()
        && options.placement().image().isPresent()) {
      throw Failure.badInput(
          "%s: column %d is empty, so the later words would move up. Fill it in, or pass %s."
              .formatted(firstEmptyCell, index + 1, Setting.SKIP_ROWS));
    }
    table.settleOn(row);
    return word;
  }

  private boolean mayBeHeader(String row) {
    return !table.isSettled() && Headers.isHeader(Tokens.of(row), width);
  }

  /** Whether this header has the column's name, which then settles where it is. */
  private boolean findIn(String header) {
    index = table.cells(header).stream().map(ColumnWords::plain).toList().indexOf(plain(name));
    return index >= 0;
  }

  /** NumPy writes its header as a comment. Only one that is as wide as the row below counts. */
  private boolean findInComment(String row) {
    String header = COMMENT_MARK.matcher(lastComment).replaceFirst("");
    if (table.cells(header).size() == table.cells(row).size() && findIn(header)) {
      table.settleOn(row);
    }
    return index >= 0;
  }

  /** Empty if the row is too short. */
  private Optional<String> cell(String row) {
    List<String> cells = table.cells(row);
    return index < cells.size()
        ? Optional.of(Tokens.withoutComment(cells.get(index)))
        : Optional.empty();
  }

  private String expectation() {
    return index >= 0
        ? "expected a word in column " + (index + 1) + "."
        : "expected a header with the column " + quote(name) + ".";
  }

  private static String plain(String name) {
    return String.join(" ", Tokens.of(name)).toLowerCase(Locale.ROOT);
  }
}
