package muller.words;

import static muller.base.Text.quote;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import muller.base.Failure;

/** One column of a table, whose other cells may hold any text: "run #1", say, or a link. */
final class Column {
  private static final Pattern COMMENT_LINE = Pattern.compile("[\\s\ufeff]*(#|//).*");

  private final String name;

  /** Counted from 0; negative until a header has shown where a named column is. */
  private int index = -1;

  /** Settled by the header or the first word, so that text in a later cell cannot change it. */
  private Optional<Character> separator = Optional.empty();

  Column(String numberOrName) {
    name = numberOrName;
    if (name.matches("\\d+")) {
      if (!name.matches("[1-9]\\d{0,5}")) {
        throw Failure.badInput("--column counts from 1. Give a column's number or its name.");
      }
      index = Integer.parseInt(name) - 1;
    }
  }

  /** Whether a line that begins like a comment is a row with a quoted or empty first cell. */
  static boolean isRow(String line) {
    return !COMMENT_LINE.matcher(line).matches()
        && Tokens.cells(line, Tokens.separatorOf(line)).stream()
                .filter(cell -> !Tokens.of(cell).isEmpty())
                .count()
            > 1;
  }

  boolean isFound() {
    return index >= 0;
  }

  boolean isSettled() {
    return separator.isPresent();
  }

  void settleOn(String row) {
    separator = Optional.of(separatorOf(row));
  }

  /** Whether this header has the column's name, which then settles where it is. */
  boolean findIn(String header) {
    index = cells(header).stream().map(Column::plain).toList().indexOf(plain(name));
    if (isFound()) {
      settleOn(header);
    }
    return isFound();
  }

  /** NumPy writes its header as a comment. Only one that is as wide as the row below counts. */
  boolean findInComment(String comment, String row) {
    String header = comment.replaceFirst("^\\s*(#|//) *", "");
    if (cells(header).size() == cells(row).size() && findIn(header)) {
      settleOn(row);
    }
    return isFound();
  }

  /** Empty if the row is too short. */
  Optional<String> cell(String row) {
    return cells(row).stream().skip(index).findFirst().map(Tokens::withoutComment);
  }

  String expectation() {
    return isFound()
        ? "expected a word in column " + (index + 1) + "."
        : "expected a header with the column " + quote(name) + ".";
  }

  private List<String> cells(String row) {
    return Tokens.cells(withoutRemark(row), separatorOf(row));
  }

  private char separatorOf(String row) {
    return separator.orElseGet(() -> Tokens.separatorOf(withoutRemark(row)));
  }

  /** Within a row, a comment's mark stands between spaces and outside quotes. */
  private static String withoutRemark(String row) {
    boolean quoted = false;
    for (int i = 0; i < row.length(); i++) {
      quoted ^= row.charAt(i) == '"';
      if (!quoted
          && Character.isWhitespace(row.charAt(i))
          && (row.startsWith("# ", i + 1) || row.startsWith("// ", i + 1))) {
        return row.substring(0, i);
      }
    }
    return row;
  }

  private static String plain(String name) {
    return String.join(" ", Tokens.of(name)).toLowerCase(Locale.ROOT);
  }
}
