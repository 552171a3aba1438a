package muller.proof;

import java.util.stream.IntStream;
import muller.code.Word;

/**
 * eg64 from its definition: the words whose parity is 0 on every line of the plane over GF(8).
 * Position 8y + x is the point (x, y).
 */
final class PlaneCode {
  private static final int SIDE = 8;

  /** z^3 + z + 1, one coefficient a bit. */
  private static final int MODULUS = 0b1011;

  private PlaneCode() {}

  /** One for each point that is no line sum's highest, with its lowest one at that point. */
  static Word[] rows() {
    Span lines = Span.EMPTY;
    for (int b = 0; b < SIDE; b++) {
      lines = lines.with(0xffL << (SIDE * b));
      for (int a = 0; a < SIDE; a++) {
        lines = lines.with(line(a, b));
      }
    }
    Span checks = lines;
    // Bit j of a codeword is the sum of the free bits that are left when j is reduced by the lines.
    return IntStream.range(0, Long.SIZE)
        .filter(point -> (checks.pivots() >> point & 1) == 0)
        .mapToObj(point -> Word.where(Long.SIZE, j -> (checks.reduced(1L << j) >> point & 1) == 1))
        .toArray(Word[]::new);
  }

  /** x = ay + b */
  private static long line(int a, int b) {
    return IntStream.range(0, SIDE).mapToLong(y -> 1L << (SIDE * y + (times(a, y) ^ b))).sum();
  }

  private static int times(int a, int b) {
    int doubled = b << 1 ^ (b >> 2) * MODULUS;
    return a == 0 ? 0 : (a % 2) * b ^ times(a / 2, doubled);
  }
}
