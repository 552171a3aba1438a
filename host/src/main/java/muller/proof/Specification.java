package muller.proof;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Code;
import muller.code.Contract;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.Word;
import muller.verilog.BitProgram;

/**
 * A code from its definition, and its shortened layouts from the manual's. RM(r,m) is the values of
 * polynomials of degree up to r, and eg64 is in {@link PlaneCode}. This knows nothing of votes, and
 * uses none of the generator's flats or encoding.
 */
final class Specification {
  final int n;
  final int k;
  final int lanes;
  final Contract contract;

  /** The stored word of each message that has one bit set. */
  final Word[] rows;

  Specification(Layout layout) {
    Code code = layout.code();
    int length = 1 << code.m();
    int dataBits = layout.dataBits();
    Word[] whole = code instanceof EuclideanCode ? PlaneCode.rows() : monomials(code.r(), length);
    Word free = informationOf(whole);
    int[] information = free.ones().toArray();
    if (layout.systematic()) {
      solveFor(whole, information);
    }
    contract = code.contract();
    k = dataBits == 0 ? whole.length : dataBits;
    lanes = (k + whole.length - 1) / whole.length;
    n = k + lanes * (length - whole.length);
    int[] byRole =
        IntStream.concat(
                IntStream.of(information),
                IntStream.range(0, length).filter(point -> free.bit(point) == 0))
            .toArray();
    rows =
        dataBits == 0
            ? whole
            : IntStream.range(0, k)
                .mapToObj(
                    bit -> {
                      int removed = whole.length - bitsOfLane(bit % lanes, k).length;
                      Word row = whole[removed + bit / lanes];
                      return Word.where(
                          n,
                          j ->
                              j % lanes == bit % lanes
                                  && row.bit(byRole[removed + j / lanes]) == 1);
                    })
                .toArray(Word[]::new);
  }

  private static Word[] monomials(int r, int length) {
    return IntStream.range(0, length)
        .filter(monomial -> Integer.bitCount(monomial) <= r)
        .boxed()
        .sorted(Comparator.comparing(Integer::bitCount).thenComparing(Comparator.reverseOrder()))
        .map(monomial -> Word.where(length, point -> (monomial & ~point) == 0))
        .toArray(Word[]::new);
  }

  /** The points at which some codeword has its lowest one. Each row has that at another. */
  private static Word informationOf(Word[] rows) {
    return Word.withOnes(
        rows[0].width(), Stream.of(rows).mapToInt(row -> row.ones().min().orElseThrow()).toArray());
  }

  /** Gaussian elimination, after which row i alone has a one at the i-th of these points. */
  private static void solveFor(Word[] rows, int[] points) {
    for (int i = 0; i < points.length; i++) {
      int point = points[i];
      int found =
          IntStream.range(i, rows.length)
              .filter(row -> rows[row].bit(point) == 1)
              .findFirst()
              .orElseThrow();
      Word pivot = rows[found];
      rows[found] = rows[i];
      Arrays.setAll(rows, row -> rows[row].bit(point) == 1 ? rows[row].plus(pivot) : rows[row]);
      rows[i] = pivot;
    }
  }

  /** A lane's bits in a stored word or a message of this width. */
  int[] bitsOfLane(int lane, int width) {
    return bitsOfLane(lane, lanes, width);
  }

  static int[] bitsOfLane(int lane, int lanes, int width) {
    return IntStream.iterate(lane, bit -> bit < width, bit -> bit + lanes).toArray();
  }

  /** From the planes of message_o, those of codeword_o and then of message_o. */
  long[][] data(long[][] messages) {
    long[][] planes = new long[n + k][messages[0].length];
    for (int i = 0; i < k; i++) {
      long[] message = messages[i];
      rows[i]
          .ones()
          .forEach(j -> Arrays.setAll(planes[j], column -> planes[j][column] ^ message[column]));
      planes[n + i] = message;
    }
    return planes;
  }

  /** The literals of the codeword whose message is the program's input. */
  int[] codeword(BitProgram program) {
    return IntStream.range(0, n)
        .map(
            j ->
                IntStream.range(0, k)
                    .filter(i -> rows[i].bit(j) == 1)
                    .map(program::input)
                    .reduce(BitProgram.FALSE, program::xor))
        .toArray();
  }
}
