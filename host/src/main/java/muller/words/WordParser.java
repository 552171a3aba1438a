package muller.words;

import java.math.BigInteger;
import java.util.HexFormat;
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

  boolean sawBareBits() {
    return sawBareBits;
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
      return digits(token, 0, 10);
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
  boolean isAmbiguous(String token) {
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
    if (token.length() == start || token.length() - start > 2 * width + 16) {
      return null;
    }
    Word.Builder word = new Word.Builder(width);
    int position = 0;
    for (int i = token.length() - 1; i >= start; i--, position += radix == 16 ? 4 : 1) {
      int digit =
          HexFormat.isHexDigit(token.charAt(i)) ? HexFormat.fromHexDigit(token.charAt(i)) : radix;
      if (digit >= radix) {
        return null;
      }
      if (digit > 0 && radix != 10) {
        if (position + Integer.SIZE - Integer.numberOfLeadingZeros(digit) > width) {
          return null;
        }
        word.add(position, digit);
      }
    }
    if (radix != 10) {
      return word.build();
    }
    BigInteger value = new BigInteger(token.substring(start));
    return value.bitLength() > width ? null : Word.of(width, value);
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

  String expectation() {
    String expected =
        switch (format) {
          case DEC -> "a decimal number below 2^" + width;
          case MEMB -> width + " binary digits";
          case MEMH -> hexDigits + " hex digits";
          default ->
              "a %d-bit word: 0x or 0b and a number, %d hex digits, or %d digits 0 or 1"
                  .formatted(width, hexDigits, width);
        };
    return "expected "
        + expected
        + ". --format reads other forms, and --column picks from a table.";
  }
}
