package muller.proof;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A subspace of 64-bit vectors, by a basis whose highest bits, the pivots, all differ. Immutable.
 */
final class Span {
  static final Span EMPTY = new Span(new long[0]);

  /** By falling pivot. */
  private final long[] basis;

  private Span(long[] basis) {
    this.basis = basis;
  }

  static Span of(long... vectors) {
    Span span = EMPTY;
    for (long vector : vectors) {
      span = span.with(vector);
    }
    return span;
  }

  /** The vector with every pivot cleared. That is 0 exactly if it lies in the subspace. */
  long reduced(long vector) {
    long rest = vector;
    for (long each : basis) {
      rest ^= (rest & Long.highestOneBit(each)) == 0 ? 0 : each;
    }
    return rest;
  }

  Span with(long vector) {
    long rest = reduced(vector);
    return rest == 0
        ? this
        : new Span(
            LongStream.concat(LongStream.of(basis), LongStream.of(rest))
                .boxed()
                .sorted(Comparator.comparingInt(Long::numberOfLeadingZeros))
                .mapToLong(Long::longValue)
                .toArray());
  }

  Span with(Span other) {
    Span span = this;
    for (long vector : other.basis) {
      span = span.with(vector);
    }
    return span;
  }

  boolean contains(Span other) {
    return LongStream.of(other.basis).allMatch(vector -> reduced(vector) == 0);
  }

  int rank() {
    return basis.length;
  }

  long pivots() {
    return LongStream.of(basis).map(Long::highestOneBit).sum();
  }

  /**
   * Read as linear forms, the basis takes each combination of values on one of 2^rank such
   * arguments.
   */
  long argument(long number) {
    return IntStream.range(0, basis.length)
        .mapToLong(i -> (number >> i & 1) * Long.highestOneBit(basis[i]))
        .sum();
  }

  LongStream arguments() {
    return LongStream.range(0, 1L << rank()).map(this::argument);
  }

  /** The value of each of those forms, a bit each. */
  int valuesAt(long argument) {
    int values = 0;
    for (int i = 0; i < basis.length; i++) {
      values |= (Long.bitCount(basis[i] & argument) % 2) << i;
    }
    return values;
  }
}
