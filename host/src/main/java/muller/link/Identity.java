package muller.link;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import muller.base.Failure;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Design;
import muller.core.Style;
import org.apache.commons.codec.binary.Hex;

/**
 * What a design says of itself in the handshake.
 *
 * @param usersDecoder whether the logic is the user's, so that only the design's ports apply
 * @param offered bit c is set if the image has command c
 * @param bufferBits the request buffer has 2^bufferBits entries
 */
public record Identity(
    Design design, boolean usersDecoder, int offered, int bufferBits, int clockHz, String buildId) {
  public static final int PROTOCOL_VERSION = 1;
  public static final int BYTES = 24;
  public static final int BUILD_ID_DIGITS = 16;

  private static final int DATA_BITS_OFFSET = 10;
  private static final int CLOCK_OFFSET = 12;
  private static final int BUILD_ID_OFFSET = 16;
  private static final int MAX_BUFFER_BITS = 24;

  // The bits of the layout's byte.
  private static final int SYSTEMATIC = 1;
  private static final int GUARDED = 2;

  /** No Reed-Muller code here has this order, so an earlier Muller refuses the design. */
  private static final int EG64_R = 0;

  // The protocol numbers these by their places here.
  private static final List<Algorithm> ALGORITHMS =
      List.of(Algorithm.IMPROVED, Algorithm.CHEN, Algorithm.REED);
  private static final List<Style> STYLES = List.of(Style.FAST, Style.SMALL, Style.PAPER);

  public String describe() {
    return design.describe(usersDecoder);
  }

  public boolean offers(Command command) {
    return (offered >> command.code()) % 2 == 1;
  }

  public byte[] toBytes() {
    int[] fields = {
      PROTOCOL_VERSION,
      design.code() instanceof EuclideanCode ? EG64_R : design.code().r(),
      design.code().m(),
      ALGORITHMS.indexOf(design.algorithm()),
      STYLES.indexOf(design.style()),
      design.stages(),
      (design.layout().systematic() ? SYSTEMATIC : 0) | (design.layout().guarded() ? GUARDED : 0),
      offered,
      bufferBits,
      usersDecoder ? 1 : 0
    };
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(LITTLE_ENDIAN);
    Arrays.stream(fields).forEach(field -> bytes.put((byte) field));
    return bytes
        .putShort(DATA_BITS_OFFSET, (short) design.layout().dataBits())
        .putInt(CLOCK_OFFSET, clockHz)
        .put(BUILD_ID_OFFSET, HexFormat.of().parseHex(buildId))
        .array();
  }

  static Identity parse(byte[] hello) {
    if (hello.length > 0 && hello[0] != PROTOCOL_VERSION) {
      throw Failure.noAnswer(
          "the design speaks protocol version %d, and this Muller speaks version %d. Load a matching one with muller flash."
              .formatted(hello[0] & 0xff, PROTOCOL_VERSION));
    }
    try {
      Code code =
          hello[1] == EG64_R && hello[2] == EuclideanCode.EG_64.m()
              ? EuclideanCode.EG_64
              : new ReedMullerCode(hello[1], hello[2]);
      int dataBits = ByteBuffer.wrap(hello).order(LITTLE_ENDIAN).getShort(DATA_BITS_OFFSET);
      Layout layout =
          dataBits == 0
              ? Layout.whole(code, (hello[6] & SYSTEMATIC) != 0)
              : Layout.shortened(code, dataBits);
      Design design =
          new Design(layout, ALGORITHMS.get(hello[3]), STYLES.get(hello[4]), hello[5] & 0xff)
              .withGuard((hello[6] & GUARDED) != 0);
      return new Identity(
          design,
          hello[9] == 1,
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

  /** Whether this is the build whose id is, or begins with, these digits. */
  public boolean isBuild(String digits) {
    return buildId.startsWith(digits);
  }
}
