package muller.words;

import java.util.function.Consumer;
import muller.base.Failure;

/** Gathers bytes into records. Each stays within an aligned 16 bytes, and so within its bank. */
final class IntelHexRecords {
  private static final int RECORD_BYTES = 16;

  private final Consumer<String> out;
  private final byte[] data = new byte[RECORD_BYTES];
  private long start;
  private int length;
  private long bank;

  IntelHexRecords(Consumer<String> out) {
    this.out = out;
  }

  void put(long wordAddress, byte[] word) {
    if (wordAddress >= HexRecord.ADDRESSABLE_BYTES / word.length) {
      throw Failure.badInput(
          "the word at address 0x%x lies beyond the 4 GB that ihex can address. %s"
              .formatted(wordAddress, Advice.SPARSE));
    }
    for (int i = 0; i < word.length; i++) {
      long address = wordAddress * word.length + i;
      if (address != start + length || address % RECORD_BYTES == 0) {
        endRecord();
        start = address;
      }
      data[length++] = word[i];
    }
  }

  void finish() {
    endRecord();
    out.accept(HexRecord.text(HexRecord.END_OF_FILE, 0, data, 0));
  }

  private void endRecord() {
    if (length == 0) {
      return;
    }
    if (start / HexRecord.BANK_BYTES != bank) {
      bank = start / HexRecord.BANK_BYTES;
      byte[] base = {(byte) (bank >> Byte.SIZE), (byte) bank};
      out.accept(HexRecord.text(HexRecord.LINEAR_BASE, 0, base, base.length));
    }
    out.accept(HexRecord.text(HexRecord.DATA, (int) (start % HexRecord.BANK_BYTES), data, length));
    length = 0;
  }
}
