package muller.words;

import static java.nio.charset.StandardCharsets.US_ASCII;

import muller.code.Word;

/**
 * The ways to write words. Reading tells the first four apart, and knows the last four by their
 * content.
 */
public enum WordFormat {
  HEX,
  BIN,
  VERILOG,
  VECTOR,
  DEC,
  MEMB,
  MEMH,
  /** Only read: a {@code $readmemh} file of bytes, whose addresses count bytes too. */
  MEMH_BYTES,
  RAW,
  COE,
  MIF,
  IHEX,
  /** Only read. */
  ELF;

  /** Whether this is the form of a whole file, and not of each word. */
  public boolean isFileFormat() {
    return this == MEMH_BYTES || this == COE || this == MIF || this == IHEX || this == ELF;
  }

  public boolean isWritten() {
    return this != MEMH_BYTES && this != ELF;
  }

  public boolean isReadmem() {
    return this == MEMH || this == MEMB;
  }

  /** Whether a word's place in the output says its address. */
  public boolean keepsAddresses() {
    return this == RAW || isFileFormat() || isReadmem();
  }

  public byte[] print(Word word) {
    if (this == RAW) {
      byte[] bytes = new byte[Word.byteCount(word.width())];
      word.copyTo(bytes, 0);
      return bytes;
    }
    return text(word).getBytes(US_ASCII);
  }

  public String text(Word word) {
    return switch (this) {
      case HEX, RAW -> word.toString();
      case BIN -> "0b" + MEMB.text(word);
      case VERILOG -> word.width() + "'h" + word.hexDigits();
      case VECTOR -> lowFirst(word).toString();
      case DEC -> word.toBigInteger().toString();
      case MEMB -> lowFirst(word).reverse().toString();
      case MEMH, MEMH_BYTES, COE, MIF, IHEX, ELF -> word.hexDigits();
    };
  }

  private static StringBuilder lowFirst(Word word) {
    StringBuilder bits = new StringBuilder(word.width());
    for (int position = 0; position < word.width(); position++) {
      bits.append(word.bit(position));
    }
    return bits;
  }
}
