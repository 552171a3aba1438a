package muller.link;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/**
 * What a memtest image adds to the handshake.
 *
 * @param digest 16 bits that stand for the initial contents that it was built with
 */
public record MemoryIdentity(int depth, int digest) {
  public static final int MAX_DEPTH = 1 << Short.SIZE;

  private static final int DEPTH_OFFSET = 28;
  private static final int DIGEST_OFFSET = 30;
  static final int HELLO_BYTES = 32;

  public void addTo(byte[] hello) {
    ByteBuffer.wrap(hello)
        .order(LITTLE_ENDIAN)
        .putChar(DEPTH_OFFSET, (char) (depth - 1))
        .putChar(DIGEST_OFFSET, (char) digest);
  }

  static MemoryIdentity parse(byte[] hello) {
    ByteBuffer bytes = ByteBuffer.wrap(hello).order(LITTLE_ENDIAN);
    return new MemoryIdentity(bytes.getChar(DEPTH_OFFSET) + 1, bytes.getChar(DIGEST_OFFSET));
  }
}
