package muller.words;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words of a Xilinx COE file. A semicolon ends a statement, and begins a comment. */
final class CoeWords implements WordSource {
  private static final Set<String> RADIX_KEYWORDS = Set.of("memory_initialization_radix", "radix");
  private static final Set<String> DATA_KEYWORDS =
      Set.of("memory_initialization_vector", "coefdata", "memdata");
  private static final Pattern VECTOR_ON_THIS_LINE =
      Pattern.compile("(?i)\\s*memory_initialization_vector\\s*=");
  private static final Pattern FOREIGN_COMMENT = Pattern.compile("#|//");

  private final Lexer lexer;
  private final int width;
  private final DigitCounts counts;
  private final boolean named;
  private int radix;
  private boolean afterWord;

  /** If the user has named the format, the words may be short, and lack their closing semicolon. */
  CoeWords(Lines lines, int width, boolean named) throws IOException {
    this.counts = new DigitCounts(lines, width, false);
    this.named = named;
    this.lexer = new Lexer(lines);
    this.width = width;
    String keyword = keyword();
    for (; !DATA_KEYWORDS.contains(keyword); keyword = keyword()) {
      if (!keyword.matches("[a-z]\\w*")) {
        throw lexer.unexpected(keyword, "memory_initialization_vector= and the words.");
      }
      readSetting(keyword);
    }
    if (radix == 0) {
      throw lexer.unexpected(keyword, "memory_initialization_radix= with 2, 10 or 16 above it.");
    }
    require("=", "= after " + keyword + ".");
  }

  /** Other settings describe the core, not its content. */
  private void readSetting(String keyword) throws IOException {
    require("=", "= after " + keyword + ".");
    String value = token();
    if (RADIX_KEYWORDS.contains(keyword)) {
      if (radix != 0 || !value.matches("2|8|10|16")) {
        throw lexer.unexpected(value, "one radix: 2, 8, 10 or 16.");
      }
      radix = Integer.parseInt(value);
    }
    require(";", "; after the value of " + keyword + ".");
    if (!lexer.isAt(VECTOR_ON_THIS_LINE)) {
      lexer.skipLine();
    }
  }

  @Override
  public @Nullable Word next() throws IOException {
    String token = token();
    if (afterWord && token.isEmpty()) {
      counts.requireWholeEnds("The file was cut short.");
      if (named) {
        return null;
      }
      throw lexer.unexpected(
          token, "the closing ;. If it is whole, pass " + Advice.format(WordFormat.COE) + ".");
    }
    if (afterWord && token.equals(",")) {
      token = token();
    }
    if (token.equals(";")) {
      lexer.skipLine();
      String rest = keyword();
      if (!rest.isEmpty()) {
        throw lexer.unexpected(
            rest, "only comments, since a ; above ended the words. Separate words with commas.");
      }
      if (!named) {
        counts.requireFullWidth(WordFormat.COE);
      }
      return null;
    }
    Word word = counts.word(token, radix);
    if (word == null) {
      throw lexer.unexpected(
          token,
          "a number of at most %d bits in radix %d, or the closing ;.%s"
              .formatted(width, radix, Advice.ifWider(token, radix)));
    }
    afterWord = true;
    return word;
  }

  private String keyword() throws IOException {
    String token = token();
    for (; token.equals(";"); token = token()) {
      lexer.skipLine();
    }
    return token.toLowerCase(Locale.ROOT);
  }

  private void require(String symbol, String expected) throws IOException {
    String token = token();
    if (!token.equals(symbol)) {
      throw lexer.unexpected(token, expected);
    }
  }

  private String token() throws IOException {
    lexer.skipSpace();
    while ((lexer.peek() == '#' || lexer.peek() == '/') && lexer.isAt(FOREIGN_COMMENT)) {
      lexer.skipLine();
      lexer.skipSpace();
    }
    return lexer.token(c -> c == ',' || c == ';' || c == '=' || c == '#' || c == '/');
  }
}
