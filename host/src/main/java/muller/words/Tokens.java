package muller.words;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts a line of a word file into its parts. */
final class Tokens {
  /** It stands where a word was meant to, so it is no comment. */
  static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NAME\\?|(VALUE|NUM|REF|NULL|DIV/0)!)");

  private static final String PUNCTUATION = ",;|[](){}\"=`\u201c\u201d\u2018\u2019\ufeff\u200b";

  private Tokens() {}

  static String withoutComment(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if ((c == '#' && !SPREADSHEET_ERROR.matcher(line.substring(i)).lookingAt())
          || (c == '/' && line.startsWith("//", i))) {
        return line.substring(0, i);
      }
    }
    return line;
  }

  /** Empty unless the whole line is one, in any format. A spreadsheet may have put it in quotes. */
  static String comment(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c != '"' && !Lexer.isSpace(c)) {
        return "#/;-".indexOf(c) >= 0 ? trim(line.substring(i)) : "";
      }
    }
    return "";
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
        && (c == '\t' || c == '\n' || Character.isSpaceChar(c) || PUNCTUATION.indexOf(c) >= 0);
  }

  /** Without the spaces at its ends, invisible ones included. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && Lexer.isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && Lexer.isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static String unquoted(String text) {
    return trim(text.replace("\"", ""));
  }

  /** Whether a line has more than separators and a comment. */
  static boolean holdsText(String line) {
    String content = withoutComment(line);
    for (int i = 0; i < content.length(); i++) {
      if (!isSeparator(content, i)) {
        return true;
      }
    }
    return false;
  }
}
