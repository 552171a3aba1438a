package muller.words;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.regex.Pattern;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** Turns digits into numbers. A word is null if its text is not a number that fits. */
final class Digits {
  /** Addresses stay below this, so that counting on from one cannot overflow. */
  static final long ADDRESS_LIMIT = 1L << 62;

  private static final int DIGITS_THAT_FIT_A_LONG = 15;
  private static final int EXACT_BITS_OF_A_DOUBLE = 53;
  private static final Pattern REAL = Pattern.compile("\\d+(\\.\\d*)?([eE][-+]?\\d{1,3})?");

  /** In much of Europe, 14.000 is fourteen thousand. */
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  private Digits() {}

  static @Nullable Word word(String digits, int radix, int width) {
    long value = 0;
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      int digit = HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : radix;
      if (digit >= radix) {
        return null;
      }
      value = value * radix + digit;
    }
    if (digits.length() <= (radix == 2 ? Long.SIZE - 1 : DIGITS_THAT_FIT_A_LONG)) {
      boolean fits = width >= Long.SIZE || value >> width == 0;
      return fits && !digits.isEmpty() ? Word.of(width, value) : null;
    }
    return radix == 2 || radix == 16
        ? bitByBit(digits, Integer.numberOfTrailingZeros(radix), width)
        : fitting(new BigInteger(digits, radix), width);
  }

  private static @Nullable Word bitByBit(String digits, int bitsPerDigit, int width) {
    Word.Builder word = new Word.Builder(width);
    for (int i = digits.length() - 1, position = 0; i >= 0; i--, position += bitsPerDigit) {
      int digit = HexFormat.fromHexDigit(digits.charAt(i));
      if (digit > 0) {
        if (position + Integer.SIZE - Integer.numberOfLeadingZeros(digit) > width) {
          return null;
        }
        word.add(position, digit);
      }
    }
    return word.build();
  }

  private static @Nullable Word fitting(BigInteger value, int width) {
    return value.bitLength() > width ? null : Word.of(width, value);
  }

  /** A decimal number, in two's complement if it is negative. */
  static @Nullable Word signed(String text, int width) {
    if (!text.startsWith("-")) {
      return word(text, 10, width);
    }
    Word magnitude = word(text.substring(1), 10, width);
    if (magnitude == null) {
      return null;
    }
    BigInteger value = magnitude.toBigInteger().negate();
    return value.bitLength() < width ? Word.of(width, value) : null;
  }

  /** A whole number written as a real one, unless writing it so may have rounded it. */
  static @Nullable Word exactReal(String text, int width) {
    if (!REAL.matcher(text).matches() || MAYBE_THOUSANDS.matcher(text).matches()) {
      return null;
    }
    BigDecimal real = new BigDecimal(text);
    BigInteger whole = real.toBigInteger();
    boolean showsUnits = real.scale() >= 0;
    return showsUnits
            && real.compareTo(new BigDecimal(whole)) == 0
            && whole.bitLength() <= EXACT_BITS_OF_A_DOUBLE
        ? fitting(whole, width)
        : null;
  }

  /** Negative if the text is not a number below {@link #ADDRESS_LIMIT}. */
  static long address(String digits, int radix) {
    Word address = word(digits, radix, Long.numberOfTrailingZeros(ADDRESS_LIMIT));
    return address == null ? -1 : address.bitsFrom(0);
  }
}
