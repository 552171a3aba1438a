package muller.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import muller.words.CsvSplitter.Cell;

/** Cuts a table's rows into cells, at whichever separator the table turns out to have. */
final class RowSplitter {
  private static final String SEPARATORS = "\t;,|";

  private final Map<Character, CsvSplitter> splitters = new HashMap<>();

  /** Zero until a header or a word settles it, after which text in a cell cannot change it. */
  private char settledSeparator;

  private int settledWidth;

  boolean isSettled() {
    return settledSeparator != 0;
  }

  void settleOn(String row) {
    if (!isSettled()) {
      settledWidth = cells(row).size();
      settledSeparator = separatorOf(withoutRemark(row));
    }
  }

  /** The row that begins with this line: a quoted cell may hold line breaks. */
  String rowFrom(String line, Lines lines) throws IOException {
    if (line.indexOf('"') < 0) {
      return line;
    }
    String row = withoutRemark(line);
    CsvSplitter splitter = splitter(separatorOf(row));
    long first = lines.number();
    splitter.split(row);
    while (splitter.quoteLeftOpen()) {
      String more = lines.next();
      if (more == null || row.length() > Lines.MAX_LENGTH) {
        break;
      }
      row = row + "\n" + more;
      splitter.split(row);
    }
    // A stray quote must not swallow the rows below it.
    if (splitter.quoteLeftOpen() || (lines.number() > first && !splitter.isWellFormed(row))) {
      throw lines.mistakeAt(first, "a cell's opening quote has no partner. Close it or remove it.");
    }
    return lines.number() > first ? row : line;
  }

  /** Empty cells are included, unless spaces separate them. */
  List<String> cells(String row) {
    String text = withoutRemark(row);
    return cells(text, separatorOf(text));
  }

  private List<String> cells(String row, char separator) {
    List<Cell> cells = splitter(separator).split(row);
    boolean mayHoldList = row.indexOf('[') >= 0 && cells.size() != settledWidth;
    List<String> texts = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      String text = cells.get(i).text();
      for (int last = mayHoldList ? endOfList(cells, i) : i; i < last; ) {
        text = text + separator + cells.get(++i).text();
      }
      if (separator != ' ' || !Tokens.of(text).isEmpty()) {
        texts.add(text);
      }
    }
    return texts;
  }

  /** Python prints a list as [0, 1, 1] without quotes, and CSV takes that for three cells. */
  private static int endOfList(List<Cell> cells, int first) {
    int depth = 0;
    for (int i = first; i < cells.size() && (i > first || !cells.get(i).quoted()); i++) {
      Cell cell = cells.get(i);
      if (!cell.quoted()) {
        depth += cell.text().chars().map(c -> c == '[' ? 1 : c == ']' ? -1 : 0).sum();
      }
      if (depth <= 0) {
        return i;
      }
    }
    return first;
  }

  /** The one that cuts the row into the most cells, or a space if none cuts it. */
  private char separatorOf(String row) {
    if (isSettled()) {
      return settledSeparator;
    }
    char best = ' ';
    int most = 1;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      int count = cellsOutsideQuotes(row, separator);
      if (count > most) {
        best = separator;
        most = count;
      }
    }
    return best;
  }

  /** At the wrong separator a quoted cell looks unquoted, and its text would be counted. */
  private int cellsOutsideQuotes(String row, char separator) {
    String plain = row.replaceAll("\"[^\"]*\"", "q");
    return plain.indexOf(separator) < 0 ? 1 : cells(plain, separator).size();
  }

  private CsvSplitter splitter(char separator) {
    return splitters.computeIfAbsent(separator, CsvSplitter::new);
  }

  /** Within a row, a comment's mark stands between spaces and outside quotes. */
  private static String withoutRemark(String row) {
    boolean quoted = false;
    for (int i = 0; i < row.length(); i++) {
      quoted ^= row.charAt(i) == '"';
      if (!quoted
          && (row.charAt(i) == ' ' || row.charAt(i) == '\t')
          && (row.startsWith("# ", i + 1) || row.startsWith("// ", i + 1))) {
        return row.substring(0, i);
      }
    }
    return row;
  }
}
