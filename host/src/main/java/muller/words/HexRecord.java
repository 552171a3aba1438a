package muller.words;

import static muller.base.Text.quote;

import java.util.Arrays;
import java.util.HexFormat;

/** One line of Intel HEX: a colon, then length, offset, type, data and checksum, in hex. */
final class HexRecord {
  static final int DATA = 0;
  static final int END_OF_FILE = 1;
  static final int SEGMENT_BASE = 2;
  static final int LINEAR_BASE = 4;

  /** How many bytes a record's 16-bit offset reaches. */
  static final int BANK_BYTES = 1 << 16;

  static final long ADDRESSABLE_BYTES = 1L << 32;

  /** The data's length for each type from 1. Types 3 and 5 say where a program starts. */
  private static final int[] FIXED_LENGTHS = {0, 2, 4, 2, 4};

  private static final int HEAD_BYTES = 4;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final byte[] bytes;

  private HexRecord(byte[] bytes) {
    this.bytes = bytes;
  }

  static String text(int type, int offset, byte[] data, int length) {
    byte[] bytes = {(byte) length, (byte) (offset >> Byte.SIZE), (byte) offset, (byte) type};
    bytes = Arrays.copyOf(bytes, HEAD_BYTES + length + 1);
    System.arraycopy(data, 0, bytes, HEAD_BYTES, length);
    bytes[bytes.length - 1] = checksum(bytes);
    return ":" + HEX.formatHex(bytes) + "\n";
  }

  static HexRecord parse(String line, Lines place) {
    byte[] bytes = bytesOf(line);
    if (bytes.length <= HEAD_BYTES) {
      throw place.mistake(
          "found " + quote(line) + "; expected an Intel HEX record: a colon and pairs of digits.");
    }
    HexRecord record = new HexRecord(bytes);
    int present = bytes.length - HEAD_BYTES - 1;
    if (record.length() != present) {
      throw place.mistake(
          "the record announces %d bytes and holds %d. It is damaged; export the file again."
              .formatted(record.length(), present));
    }
    if (bytes[bytes.length - 1] != checksum(bytes)) {
      throw place.mistake(
          "the checksum is %02X and should be %02X. The record is damaged; export the file again."
              .formatted(bytes[bytes.length - 1], checksum(bytes)));
    }
    int type = record.type();
    if (type > FIXED_LENGTHS.length || (type != DATA && present != FIXED_LENGTHS[type - 1])) {
      throw place.mistake(
          "Intel HEX has no record of type %02X with %d bytes. Export the file again."
              .formatted(type, present));
    }
    return record;
  }

  private static byte[] bytesOf(String line) {
    try {
      return line.startsWith(":") ? HEX.parseHex(line.substring(1)) : new byte[0];
    } catch (IllegalArgumentException notPairsOfDigits) {
      return new byte[0];
    }
  }

  /** What the last byte must be for all of them to sum to zero. */
  private static byte checksum(byte[] bytes) {
    int sum = 0;
    for (int i = 0; i < bytes.length - 1; i++) {
      sum += bytes[i];
    }
    return (byte) -sum;
  }

  int length() {
    return bytes[0] & 0xff;
  }

  int offset() {
    return twoBytesAt(1);
  }

  int type() {
    return bytes[3] & 0xff;
  }

  byte data(int index) {
    return bytes[HEAD_BYTES + index];
  }

  /** The number in a record that sets a base address. */
  long base() {
    return twoBytesAt(HEAD_BYTES);
  }

  private int twoBytesAt(int index) {
    return (bytes[index] & 0xff) << Byte.SIZE | (bytes[index + 1] & 0xff);
  }
}
