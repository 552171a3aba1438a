package muller.words;

import static java.nio.charset.StandardCharsets.US_ASCII;

import muller.code.Word;

/** The ways to write a word. The first four are told apart on reading; the others must be named. */
public enum WordFormat {
  HEX,
  BIN,
  VERILOG,
  VECTOR,
  DEC,
  MEMB,
  MEMH,
  RAW;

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
      case MEMH -> word.hexDigits();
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
