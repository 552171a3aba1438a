package muller.words;

import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;

/** The remedies that several readers and writers give. */
final class Advice {
  static final String OTHER_FORMS =
      Setting.FORMAT + " reads other forms, and " + Setting.COLUMN + " picks from a table.";
  static final String ONE_PART =
      "If Muller printed this, add %s to encode, or %s to decode."
          .formatted(Setting.ONLY.as("codeword"), Setting.ONLY.as("message"));
  static final String CODE =
      "Choose %s or %s for words of that width".formatted(Setting.CODE, Setting.DATA_BITS);
  static final String SPARSE = "You can write mif, or memh with " + Setting.ONLY + ".";

  private Advice() {}

  static String commas(WordFormat readmem) {
    return "If the words are separated by commas, change those to spaces with tr , ' ' and pass %s. %s picks from a table."
        .formatted(format(readmem), Setting.COLUMN);
  }

  static String otherWidth(String statement, long stated, int width) {
    return "%s is %d, and %d-bit words are expected. %s, or another file."
        .formatted(statement, stated, width, CODE);
  }

  static Failure remark(String comment, String expected, Lines lines) {
    return lines.mistake(
        "found %s; expected %s. If this is only a remark, begin it with //."
            .formatted(Text.quote(comment), expected));
  }

  /** Empty unless these are the digits of a wider word. */
  static String ifWider(String digits, int radix) {
    int bits = digits.length() * Integer.numberOfTrailingZeros(radix);
    boolean wider = (radix == 2 || radix == 16) && Digits.word(digits, radix, bits + 1) != null;
    return wider
        ? " This one has %d bits. If they are data, pass %s; if some pad a stored word, give %s."
            .formatted(bits, Setting.DATA_BITS.as(bits), Setting.WORD_BYTES)
        : "";
  }

  static String format(WordFormat format) {
    return Setting.FORMAT.as(Text.label(format));
  }
}
