package muller.link;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import muller.base.Failure;
import muller.code.Algorithm;
import muller.code.Code;
import muller.core.Design;
import muller.core.Style;
import org.apache.commons.codec.binary.Hex;

/**
 * What a design says of itself in the handshake.
 *
 * @param offered bit c is set if the image has command c
 * @param bufferBits the request buffer has 2^bufferBits entries
 */
public record Identity(Design design, int offered, int bufferBits, int clockHz, String buildId) {
  public static final int PROTOCOL_VERSION = 1;
  public static final int BYTES = 24;
  public static final int BUILD_ID_DIGITS = 16;

  private static final int CLOCK_OFFSET = 12;
  private static final int BUILD_ID_OFFSET = 16;
  private static final int MAX_BUFFER_BITS = 24;

  public boolean offers(Command command) {
    return (offered >> command.code()) % 2 == 1;
  }

  @SuppressWarnings("EnumOrdinal") // The protocol fixes these enums' order.
  public byte[] toBytes() {
    int[] fields = {
      PROTOCOL_VERSION,
      design.code().r(),
      design.code().m(),
      design.algorithm().ordinal(),
      design.style().ordinal(),
      design.stages(),
      design.systematic() ? 1 : 0,
      offered,
      bufferBits
    };
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(LITTLE_ENDIAN);
    Arrays.stream(fields).forEach(field -> bytes.put((byte) field));
    return bytes
        .putInt(CLOCK_OFFSET, clockHz)
        .put(BUILD_ID_OFFSET, HexFormat.of().parseHex(buildId))
        .array();
  }

  @SuppressWarnings("EnumOrdinal")
  static Identity parse(byte[] hello) {
    if (hello.length > 0 && hello[0] != PROTOCOL_VERSION) {
      throw Failure.noAnswer(
          "the design speaks protocol version %d, and this Muller speaks version %d. Load a matching one with muller flash."
              .formatted(hello[0] & 0xff, PROTOCOL_VERSION));
    }
    try {
      Design design =
          new Design(
              new Code(hello[1], hello[2]),
              Algorithm.values()[hello[3]],
              Style.values()[hello[4]],
              hello[5] & 0xff,
              hello[6] == 1);
      return new Identity(
          design,
          hello[7] & 0xff,
          Math.min(hello[8] & 0xff, MAX_BUFFER_BITS),
          ByteBuffer.wrap(hello).order(LITTLE_ENDIAN).getInt(CLOCK_OFFSET),
          Hex.encodeHexString(ByteBuffer.wrap(hello, BUILD_ID_OFFSET, BYTES - BUILD_ID_OFFSET)));
    } catch (IndexOutOfBoundsException | Failure e) {
      throw Failure.noAnswer(
          "the design describes a core that this Muller does not know. Load a known one with muller"
              + " flash.");
    }
  }
}
