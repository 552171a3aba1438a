package muller.code;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Error patterns of a given weight: counted, listed or drawn. */
public final class ErrorPatterns {
  private ErrorPatterns() {}

  public static BigInteger count(int n, int weight) {
    BigInteger count = BigInteger.ONE;
    for (int i = 0; i < weight; i++) {
      count = count.multiply(BigInteger.valueOf(n - i)).divide(BigInteger.valueOf(i + 1L));
    }
    return count;
  }

  public static BigInteger countUpTo(int n, int weight) {
    return IntStream.rangeClosed(0, weight)
        .mapToObj(each -> count(n, each))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** The greatest weight, up to a limit, that keeps {@link #upTo} within a budget. */
  public static int heaviestWithin(long budget, int n, int limit) {
    int weight = 0;
    while (weight < limit && countUpTo(n, weight + 1).compareTo(BigInteger.valueOf(budget)) <= 0) {
      weight++;
    }
    return weight;
  }

  /** Every pattern of at most this weight, lightest first. */
  public static Iterator<Word> upTo(int n, int weight) {
    return new Iterator<>() {
      private int[] positions = {};

      @Override
      public boolean hasNext() {
        return positions.length <= weight;
      }

      @Override
      public Word next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        Word pattern = Word.withOnes(n, positions);
        advance();
        return pattern;
      }

      private void advance() {
        for (int i = 0; i < positions.length; i++) {
          if (++positions[i] < (i + 1 < positions.length ? positions[i + 1] : n)) {
            return;
          }
          positions[i] = i;
        }
        positions = IntStream.rangeClosed(0, positions.length).toArray();
      }
    };
  }

  /** Each pattern of the weight is equally likely (Floyd's sampling). */
  public static Word random(int n, int weight, RandomGenerator random) {
    Word pattern = Word.zero(n);
    for (int last = n - weight; last < n; last++) {
      int drawn = random.nextInt(last + 1);
      pattern = pattern.plus(Word.withOnes(n, pattern.bit(drawn) == 0 ? drawn : last));
    }
    return pattern;
  }
}
