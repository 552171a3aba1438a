package muller.words;

import java.io.IOException;
import muller.base.Failure;
import org.jspecify.annotations.Nullable;

/** The words of an Intel HEX file. */
final class IntelHexWords extends ByteImage {
  private static final int PARAGRAPH_BYTES = 16;

  private final Lines lines;

  IntelHexWords(Lines lines, int size, ReadOptions options, Addresses addresses) {
    super(size, options, addresses);
    this.lines = lines;
  }

  @Override
  Failure overlap(String problem) {
    return lines.mistake(problem + "If addresses count words, as in Quartus, export a MIF.");
  }

  @Override
  void readAll() throws IOException {
    long base = 0;
    boolean segmented = false;
    for (HexRecord record = record(); record.type() != HexRecord.END_OF_FILE; record = record()) {
      if (record.type() == HexRecord.DATA) {
        putData(record, base, segmented);
      } else if (record.type() == HexRecord.SEGMENT_BASE
          || record.type() == HexRecord.LINEAR_BASE) {
        segmented = record.type() == HexRecord.SEGMENT_BASE;
        base = record.base() * (segmented ? PARAGRAPH_BYTES : HexRecord.BANK_BYTES);
      }
    }
    if (line() != null) {
      throw lines.mistake(
          "found more after the end-of-file record. If files were joined, keep only the last"
              + " :00000001FF.");
    }
  }

  private HexRecord record() throws IOException {
    String line = line();
    if (line == null) {
      throw lines.mistake(
          "the file ends early, so it may have been cut short; expected the record :00000001FF.");
    }
    return HexRecord.parse(line, lines);
  }

  private @Nullable String line() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Tokens.trim(Tokens.withoutComment(line));
      if (!text.isEmpty() && !text.startsWith(";")) {
        return text;
      }
    }
    return null;
  }

  private void putData(HexRecord record, long base, boolean segmented) {
    long start = base + record.offset();
    long end = segmented ? base + HexRecord.BANK_BYTES : HexRecord.ADDRESSABLE_BYTES;
    // The specification wraps such a record round, and objcopy does not.
    if (start + record.length() > end) {
      throw lines.mistake(
          "the record runs past the end of its segment, where tools disagree. Split it there.");
    }
    for (int i = 0; i < record.length(); i++) {
      put(start + i, record.data(i));
    }
  }
}
