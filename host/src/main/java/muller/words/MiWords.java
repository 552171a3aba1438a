package muller.words;

import static muller.base.Text.quote;

import java.io.IOException;
import java.util.List;
import muller.base.Failure;
import muller.code.Word;

/**
 * The words of a Gowin .mi file: one a line with the high digit first, and in AddrHex after a hex
 * address and a colon. Lattice's Bin and Hex differ only in their header.
 */
final class MiWords extends SparseImage {
  /** How the words below a header are written. */
  enum Body {
    BIN,
    HEX,
    ADDRHEX;

    boolean isReadAs(WordFormat readmem) {
      return this == HEX ? readmem == WordFormat.MEMH : this == BIN && readmem == WordFormat.MEMB;
    }
  }

  private final Lines lines;
  private final DigitCounts counts;
  private final int width;
  private final Body body;
  private final Declarations header;
  private long address = -1;

  MiWords(Lines lines, int width, Body body, Declarations header) {
    super(width);
    this.lines = lines;
    this.counts = new DigitCounts(lines, width, false);
    this.width = width;
    this.body = body;
    this.header = header;
  }

  @Override
  void readAll() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String content = Tokens.withoutComment(line);
      if (Tokens.holdsText(content)) {
        Word word = entry(content);
        if (putWord(address, word) != null) {
          throw lines.mistake("address 0x%x is given twice. Keep one word.".formatted(address));
        }
      }
    }
    counts.requireWholeEnds("If the file was not cut short, write all its digits.");
  }

  private Word entry(String content) {
    int colon = body == Body.ADDRHEX ? content.indexOf(':') : -1;
    address =
        body == Body.ADDRHEX
            ? Digits.address(digits(content.substring(0, Math.max(0, colon))), 16)
            : address + 1;
    String digits = digits(content.substring(colon + 1));
    Word word = counts.word(digits, body == Body.BIN ? 2 : 16);
    if (word == null || address < 0) {
      throw notAnEntry(content);
    }
    if (!header.statesWidth()
        && digits.length() < (body == Body.BIN ? width : Word.hexLength(width))) {
      throw lines.mistake(
          "found %s, which is short of %d bits, and the header states no width. Add #Data_width=%<d if that is it."
              .formatted(quote(digits), width));
    }
    if (address >= header.depth()) {
      throw lines.mistake(
          "address %d (0x%<x) is beyond the header's depth of %d words. Raise that."
              .formatted(address, header.depth()));
    }
    return word;
  }

  /** Empty unless the text is one number. */
  private String digits(String text) {
    List<String> tokens = Tokens.of(text);
    String number = tokens.size() == 1 ? tokens.get(0).replace("_", "") : "";
    boolean prefixed = number.regionMatches(true, 0, body == Body.BIN ? "0b" : "0x", 0, 2);
    return prefixed ? number.substring(2) : number;
  }

  private Failure notAnEntry(String content) {
    return lines.mistake(
        "found %s; expected %sone %s number of at most %d bits, as the header states."
            .formatted(
                quote(content.strip()),
                body == Body.ADDRHEX ? "a hex address, a colon and " : "",
                body == Body.BIN ? "binary" : "hex",
                width));
  }
}
