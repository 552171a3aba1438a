package muller.words;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Cuts a line of a word file into its parts. */
final class Tokens {
  private static final String PUNCTUATION = ",;|[](){}\"=`\u201c\u201d\u2018\u2019\ufeff\u200b";

  private Tokens() {}

  static String withoutComment(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      // A spreadsheet's #VALUE! or #N/A stands where a word was meant to.
      if ((c == '#' && !line.substring(i).matches("#(N/A|NAME\\?|(VALUE|NUM|REF|NULL|DIV/0)!).*"))
          || (c == '/' && line.startsWith("//", i))) {
        return line.substring(0, i);
      }
    }
    return line;
  }

  /** The text between spaces, separators, brackets and quotes. */
  static List<String> of(String text) {
    List<String> tokens = new ArrayList<>(2);
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || isSeparator(text, i)) {
        if (i > start) {
          tokens.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return tokens;
  }

  private static boolean isSeparator(String text, int index) {
    char c = text.charAt(index);
    if (c == '\'') {
      // Inside 32'h it belongs to the number.
      return index == 0
          || !Character.isDigit(text.charAt(index - 1))
          || index + 1 == text.length()
          || !Character.isLetter(text.charAt(index + 1));
    }
    return !HexFormat.isHexDigit(c)
        && (c == '\t' || Character.isSpaceChar(c) || PUNCTUATION.indexOf(c) >= 0);
  }

  /** The separator that cuts a line into the most cells, or a space if none does. */
  static char separatorOf(String line) {
    char best = ' ';
    int most = 1;
    for (char separator : "\t;,|".toCharArray()) {
      int cells = split(line, separator).size();
      if (cells > most) {
        best = separator;
        most = cells;
      }
    }
    return best;
  }

  /** A table's cells, empty ones included. Quotes and brackets hold a cell together. */
  static List<String> cells(String line, char separator) {
    List<String> cells = split(line, separator);
    if (separator == ' ') {
      cells.removeIf(cell -> of(cell).isEmpty());
    }
    return cells;
  }

  private static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int depth = 0;
    int start = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"';
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
      if (c == separator && !quoted && depth <= 0) {
        cells.add(line.substring(start, i));
        start = i + 1;
      }
    }
    cells.add(line.substring(start));
    return cells;
  }
}
