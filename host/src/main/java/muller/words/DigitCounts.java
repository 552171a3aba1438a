package muller.words;

import static muller.base.Text.quote;

import muller.code.Word;
import org.jspecify.annotations.Nullable;

/**
 * What the lengths of an image's numbers show. If none is full, they may be those of a narrower
 * memory. If only a last one is short, the file may be cut, or that word may lack either end.
 */
final class DigitCounts {
  private final Lines lines;
  private final int width;
  private int widestBits;
  private long lineOfLast;
  private @Nullable String shortLast;
  private boolean lastIsBytes;
  private boolean dropsZeros;
  private @Nullable String shortEnd;
  private long lineOfShortEnd;

  DigitCounts(Lines lines, int width, boolean sawFullWord) {
    this.lines = lines;
    this.width = width;
    this.widestBits = sawFullWord ? width : 0;
  }

  /** In other radixes than 2 and 16, only a table of bytes shows. */
  @Nullable Word word(String digits, int radix) {
    Word word = Digits.word(digits, radix, width);
    lineOfLast = word == null ? lineOfLast : lines.number();
    if (word != null && (radix == 2 || radix == 16)) {
      int bits = digits.length() * Integer.numberOfTrailingZeros(radix);
      widestBits = Math.max(widestBits, bits);
      dropsZeros |= shortLast != null;
      shortLast = bits < width ? digits : null;
      lastIsBytes = bits % Byte.SIZE == 0 && word.weight() > 0;
    } else if (word != null && widestBits < width) {
      int used = word.toBigInteger().bitLength();
      widestBits = Math.max(widestBits, used > Byte.SIZE ? width : used > 4 ? Byte.SIZE : 0);
    }
    return word;
  }

  void endSection() {
    if (shortLast != null && (lastIsBytes || lines.breaksOffIn(lineOfLast))) {
      shortEnd = shortLast;
      lineOfShortEnd = lineOfLast;
    }
    shortLast = null;
  }

  void requireWholeEnds(String remedy) {
    endSection();
    if (shortEnd != null && !dropsZeros && widestBits >= width) {
      throw lines.mistakeAt(
          lineOfShortEnd,
          "it ends inside a word: %s is short of %d bits, and may lack either end. %s"
              .formatted(quote(shortEnd), width, remedy));
    }
  }

  void requireFullWidth(WordFormat confirming) {
    if (widestBits >= Byte.SIZE && widestBits < width) {
      throw lines.mistakeAt(
          lineOfLast,
          "%s If they only lack leading zeros, pass %s."
              .formatted(
                  Advice.otherWidth("its words' width", widestBits, width),
                  Advice.format(confirming)));
    }
  }
}
