package muller.words;

import static muller.base.Text.quote;

import java.util.Optional;
import java.util.stream.Stream;
import muller.base.Text;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** How a MIF's numbers are written, or a column of Vivado's logic analyser (ILA). */
enum Radix {
  BINARY("BIN", 2),
  OCTAL("OCT", 8),
  UNSIGNED("UNS", 10),
  SIGNED("DEC", 10),
  HEX("HEX", 16);

  private static final String ROW_LABEL = "Radix - ";

  final String inMif;
  final int base;

  Radix(String inMif, int base) {
    this.inMif = inMif;
    this.base = base;
  }

  static Optional<Radix> ofMif(String name) {
    return Stream.of(values()).filter(radix -> radix.inMif.equalsIgnoreCase(name)).findAny();
  }

  /** The row's label is lost when its first column is moved or deleted, but the cell remains. */
  static boolean isDeclaredIn(String row, String cell) {
    return Tokens.unquoted(row).startsWith(ROW_LABEL)
        || Stream.of(values()).anyMatch(radix -> radix.name().equals(Tokens.unquoted(cell)));
  }

  static Radix ofIla(String cell, Lines place) {
    return Text.constant(Radix.class, Tokens.unquoted(cell).replace(ROW_LABEL, ""))
        .orElseThrow(() -> place.mistake("the radix is " + quote(cell) + ". Export it as HEX."));
  }

  @Nullable Word word(String digits, int width) {
    return this == SIGNED ? Digits.signed(digits, width) : Digits.word(digits, base, width);
  }
}
