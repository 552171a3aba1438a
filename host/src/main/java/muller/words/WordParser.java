package muller.words;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** Reads the text of one word. Every method gives null for text that is not exactly a word. */
final class WordParser {
  private static final Pattern VERILOG = Pattern.compile("(\\d{1,4})'([hbdHBD])(.+)");
  private static final Pattern REAL_BIT = Pattern.compile("[01](\\.0*([eE][+-]?0+)?|[eE][+-]0+)");

  private final int width;
  private final int hexDigits;
  private final WordFormat format;

  /** The form of the last single number, which settles what a word like 0b110101 is. */
  private @Nullable WordFormat lastForm;

  private boolean sawBareBits;

  WordParser(int width, WordFormat format) {
    this.width = width;
    this.hexDigits = Word.hexLength(width);
    this.format = format;
    this.lastForm = format == WordFormat.MEMH || format == WordFormat.BIN ? format : null;
  }

  /** Call it after each word: bare bits are a vector as well as a line of $readmemb. */
  void requireBitOrder(Lines place) {
    if (sawBareBits && format != WordFormat.VECTOR) {
      throw place.mistake(
          "bare bits can have either order. Pass %s for position 0 first, or %s for the high bit first."
              .formatted(Advice.format(WordFormat.VECTOR), Advice.format(WordFormat.MEMB)));
    }
  }

  /** Whether the word just read from this token was hex without a prefix. */
  boolean lastWasBareHex(String token) {
    return lastForm == WordFormat.MEMH && !token.regionMatches(true, 0, "0x", 0, 2);
  }

  boolean isDecimalWord(String token) {
    return format == WordFormat.DEC && digits(token, 0, 10) != null;
  }

  @Nullable Word parse(String text, List<String> tokens) {
    if (tokens.size() == 1) {
      return number(tokens.get(0).replace("_", ""));
    }
    if (format == WordFormat.DEC || format == WordFormat.MEMB || format == WordFormat.MEMH) {
      return null;
    }
    Word vector = vector(tokens);
    boolean decimalCommas = text.contains(",") && (text.contains(";") || text.contains("\t"));
    return vector == null && decimalCommas ? vector(Tokens.of(text.replace(',', '.'))) : vector;
  }

  private @Nullable Word number(String token) {
    if (token.startsWith("0x") || token.startsWith("0X")) {
      return digits(token, 2, 16);
    }
    if (isAmbiguous(token)) {
      return null;
    }
    if (hasBinaryPrefix(token) && (token.length() != hexDigits || lastForm == WordFormat.BIN)) {
      // Among bare hex, a word that lost or gained a digit must not pass as binary.
      if (lastForm == WordFormat.MEMH && token.length() <= hexDigits + 1) {
        return null;
      }
      lastForm = WordFormat.BIN;
      return digits(token, 2, 2);
    }
    if (token.indexOf('\'') > 0) {
      return verilog(VERILOG.matcher(token));
    }
    if (format == WordFormat.DEC) {
      Word whole = digits(token, 0, 10);
      return whole == null ? Digits.exactReal(token, width) : whole;
    }
    if (format == WordFormat.MEMB) {
      return token.length() == width ? digits(token, 0, 2) : null;
    }
    if (token.length() == hexDigits) {
      lastForm = WordFormat.MEMH;
      return digits(token, 0, 16);
    }
    return format == WordFormat.MEMH ? null : vector(List.of(token));
  }

  /** Such as 0b110101 for 32 bits: both bare hex and binary, with no earlier word to go by. */
  private boolean isAmbiguous(String token) {
    return lastForm == null && token.length() == hexDigits && hasBinaryPrefix(token);
  }

  private static boolean hasBinaryPrefix(String token) {
    return token.length() > 2
        && token.regionMatches(true, 0, "0b", 0, 2)
        && token.chars().skip(2).allMatch(c -> c == '0' || c == '1');
  }

  private @Nullable Word verilog(Matcher literal) {
    if (!literal.matches() || Integer.parseInt(literal.group(1)) != width) {
      return null;
    }
    char base = Character.toLowerCase(literal.group(2).charAt(0));
    return digits(literal.group(3), 0, base == 'h' ? 16 : base == 'b' ? 2 : 10);
  }

  private @Nullable Word digits(String token, int start, int radix) {
    return token.length() - start > 2 * width + 16
        ? null
        : Digits.word(token.substring(start), radix, width);
  }

  private @Nullable Word vector(List<String> tokens) {
    Word.Builder word = new Word.Builder(width);
    int position = 0;
    for (String token : tokens) {
      boolean real =
          token.length() > 1
              && token.charAt(1) != '0'
              && token.charAt(1) != '1'
              && REAL_BIT.matcher(token).matches();
      for (int i = 0; i < (real ? 1 : token.length()); i++) {
        char digit = token.charAt(i);
        if ((digit != '0' && digit != '1') || position == width) {
          return null;
        }
        word.add(position++, digit - '0');
      }
    }
    if (position < width) {
      return null;
    }
    sawBareBits |= tokens.size() < width;
    return word.build();
  }

  /** What to say of tokens that are not a word. */
  String expectation(String text, List<String> tokens) {
    if (isAmbiguous(tokens.get(0))) {
      return "it can be hex or binary. Pass %s or %s."
          .formatted(Advice.format(WordFormat.MEMH), Advice.format(WordFormat.BIN));
    }
    String expected =
        switch (format) {
          case DEC -> "a whole decimal number below 2^" + width + ", with all of its digits";
          case MEMB -> width + " binary digits";
          case MEMH -> hexDigits + " hex digits";
          default ->
              "a %d-bit word: 0x or 0b and a number, %d hex digits, or %d digits 0 or 1"
                  .formatted(width, hexDigits, width);
        };
    String digits = String.join(" ", tokens).replaceFirst("^0[xX]", "");
    boolean wider = digits.length() >= hexDigits && !digits.matches("\\d+");
    return "expected %s.%s %s"
        .formatted(expected, wider ? Advice.ifWider(digits, 16) : "", remedy(text, tokens));
  }

  private String remedy(String text, List<String> tokens) {
    if (format == WordFormat.HEX
        && text.contains(",")
        && tokens.size() > 1
        && tokens.stream().allMatch(token -> token.matches("(0[xX])?\\p{XDigit}{2,}"))) {
      return Advice.commas(WordFormat.MEMH);
    }
    WordParser fresh = new WordParser(width, format);
    long words =
        tokens.stream().filter(token -> fresh.parse(token, List.of(token)) != null).count();
    boolean allNumbers = tokens.stream().allMatch(token -> token.matches("@?\\p{XDigit}+"));
    // Encode prints two fields a line, and decode four; a message is shorter than its codeword.
    boolean mayBeOurs =
        (words > 0 || allNumbers)
            && (tokens.size() == 2 || tokens.size() == 4)
            && tokens.stream().map(String::length).distinct().count() > 1;
    if (mayBeOurs) {
      return Advice.ONE_PART + " " + Advice.OTHER_FORMS;
    }
    return (allNumbers && format == WordFormat.HEX
            ? "For short words, or several per line, pass " + Advice.format(WordFormat.MEMH) + ". "
            : "")
        + Advice.OTHER_FORMS;
  }
}
