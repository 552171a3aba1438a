package muller.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import muller.code.ErrorPatterns;
import muller.code.Word;

/**
 * RM(r,m) from its definition, the values of polynomials of degree up to r. It knows nothing of
 * flats or votes, and uses none of the generator's encoding.
 */
final class Specification {
  final int n;
  final int k;
  final int t;

  private final boolean systematic;
  private final List<Integer> monomials = new ArrayList<>();
  private final int[] informationPositions;

  Specification(int r, int m, boolean systematic) {
    this.n = 1 << m;
    this.t = (1 << (m - r - 1)) - 1;
    this.systematic = systematic;
    for (int degree = 0; degree <= r; degree++) {
      for (int variables = n - 1; variables >= 0; variables--) {
        if (Integer.bitCount(variables) == degree) {
          monomials.add(variables);
        }
      }
    }
    this.k = monomials.size();
    this.informationPositions =
        IntStream.range(0, n).filter(point -> Integer.bitCount(point) <= r).toArray();
  }

  /** From planes of k coefficients, the planes of codeword_o and then of message_o. */
  long[][] data(long[][] coefficients) {
    long[][] planes = new long[n + k][coefficients[0].length];
    for (int point = 0; point < n; point++) {
      for (int i = 0; i < k; i++) {
        for (int column = 0; isOne(i, point) && column < planes[point].length; column++) {
          planes[point][column] ^= coefficients[i][column];
        }
      }
    }
    for (int i = 0; i < k; i++) {
      planes[n + i] = systematic ? planes[informationPositions[i]] : coefficients[i];
    }
    return planes;
  }

  private boolean isOne(int monomial, int point) {
    return (monomials.get(monomial) & ~point) == 0;
  }

  /** One word from each coset that holds no pattern of t errors or fewer. For n up to 32. */
  Iterator<Word> uncorrectableCosets() {
    // Each coset has exactly one word that is zero on the information positions. Its other bits
    // number the coset, and are linear in the word.
    int[] others = IntStream.range(0, n).filter(point -> !monomials.contains(point)).toArray();
    int[] cosetOfBit = IntStream.range(0, n).map(point -> cosetOf(point, others)).toArray();
    BitSet correctable = new BitSet();
    ErrorPatterns.upTo(n, t)
        .forEachRemaining(
            error ->
                correctable.set(
                    error.ones().reduce(0, (coset, point) -> coset ^ cosetOfBit[point])));
    return IntStream.iterate(
            correctable.nextClearBit(0),
            coset -> coset < 1 << others.length,
            coset -> correctable.nextClearBit(coset + 1))
        .mapToObj(
            coset -> {
              long word = 0;
              for (int i = 0; i < others.length; i++) {
                word |= (long) ((coset >> i) & 1) << others[i];
              }
              return Word.of(n, word);
            })
        .iterator();
  }

  /** Clears the information positions of a one-bit word by adding rows, lowest degree first. */
  private int cosetOf(int point, int[] others) {
    BitSet word = new BitSet();
    word.set(point);
    for (int i = 0; i < k; i++) {
      int row = i;
      if (word.get(monomials.get(row))) {
        IntStream.range(0, n).filter(each -> isOne(row, each)).forEach(word::flip);
      }
    }
    return IntStream.range(0, others.length)
        .filter(i -> word.get(others[i]))
        .map(i -> 1 << i)
        .sum();
  }
}
