package muller.code;

import java.util.List;
import java.util.stream.IntStream;

/** The delta - 2 classes of r-flats that the decoders vote over. Their subspaces meet only in 0. */
public final class Geometry {
  private static final int[][] PAPER_U = {
    {0, 1, 30, 31}, {0, 2, 24, 26}, {0, 3, 20, 23}, {0, 4, 18, 22}, {0, 5, 25, 28}, {0, 6, 27, 29}
  };
  private static final int[][] PAPER_W = {
    {0, 2, 8, 10, 16, 18, 24, 26},
    {0, 3, 4, 7, 16, 19, 20, 23},
    {0, 4, 8, 12, 18, 22, 26, 30},
    {0, 2, 5, 7, 25, 27, 28, 30},
    {0, 6, 8, 14, 19, 21, 27, 29},
    {0, 1, 8, 9, 22, 30, 23, 31}
  };

  private Geometry() {}

  /** RM(2,5) takes the paper's own choice, so that its tables and trace come out as printed. */
  public static List<FlatClass> of(Code code) {
    if (code.equals(ReedMullerCode.RM_2_5)) {
      return IntStream.range(0, PAPER_U.length)
          .mapToObj(l -> new FlatClass(PAPER_U[l], PAPER_W[l]))
          .toList();
    }
    return constructed(code);
  }

  /**
   * Embeds the r-bit vectors x in the field GF(2^(m-r)), and takes the subspace {(x, ax)} for each
   * of delta - 2 elements a. Two of them meet only in 0, since a field has no zero divisors. For
   * RM(3,6) and eg64, the flats are lines of the plane over GF(8).
   */
  static List<FlatClass> constructed(Code code) {
    int degree = code.m() - code.r();
    int modulus = irreducible(degree);
    return IntStream.range(0, code.distance() - 2)
        .mapToObj(
            a ->
                FlatClass.spannedBy(
                    code.n(),
                    IntStream.range(0, code.r())
                        .map(i -> (1 << (degree + i)) | remainder(a << i, modulus))
                        .toArray()))
        .toList();
  }

  private static int irreducible(int degree) {
    return IntStream.range(1 << degree, 2 << degree)
        .filter(p -> IntStream.range(2, 1 << degree).allMatch(q -> remainder(p, q) != 0))
        .findFirst()
        .orElseThrow();
  }

  /** Polynomials over GF(2), one coefficient a bit. */
  private static int remainder(int dividend, int divisor) {
    int shift = Integer.numberOfLeadingZeros(divisor) - Integer.numberOfLeadingZeros(dividend);
    return shift < 0 ? dividend : remainder(dividend ^ (divisor << shift), divisor);
  }
}
