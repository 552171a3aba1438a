package muller.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import muller.code.Contract;
import muller.code.Contract.Duty;
import muller.code.ErrorPatterns;
import muller.code.Word;

/**
 * One lane's code, if its words fit in a long and its cosets can be listed. Bit i is the lane's
 * i-th stored bit.
 */
final class LaneCode {
  static final int MAX_CHECK_BITS = 27;

  final int n;
  final long[] rows;

  /** Each coset has exactly one word that is zero outside these bits. They number the coset. */
  final int[] checkBits;

  /** Every correctable pattern, that of no errors first. */
  final long[] patterns;

  /** The cosets that hold such a pattern. */
  private final BitSet correctable = new BitSet();

  /** Those that hold one of up to t + 1 errors, if the contract asks less of all others. */
  private final BitSet withinOneMore = new BitSet();

  private final Contract contract;
  private final int[] cosetOfBit;

  /** One of so many lanes: the specification's own, or a single one that holds them all. */
  LaneCode(Specification specification, int lane, int lanes) {
    int[] stored = Specification.bitsOfLane(lane, lanes, specification.n);
    n = stored.length;
    rows =
        IntStream.of(Specification.bitsOfLane(lane, lanes, specification.k))
            .mapToLong(
                i -> Word.where(n, j -> specification.rows[i].bit(stored[j]) == 1).bitsFrom(0))
            .toArray();
    Span code = Span.of(rows);
    checkBits = IntStream.range(0, n).filter(j -> (code.pivots() >> j & 1) == 0).toArray();
    cosetOfBit =
        IntStream.range(0, n)
            .map(
                j ->
                    IntStream.range(0, checkBits.length)
                        .map(i -> (int) (code.reduced(1L << j) >> checkBits[i] & 1) << i)
                        .sum())
            .toArray();
    contract = specification.contract;
    patterns = patterns(specification.lanes / lanes, contract.t());
    LongStream.of(patterns).forEach(error -> correctable.set(cosetOf(error)));
    if (!contract.flagsAll()) {
      // One more error than a correctable pattern has.
      correctable.stream()
          .forEach(
              coset -> IntStream.of(cosetOfBit).forEach(bit -> withinOneMore.set(coset ^ bit)));
    }
  }

  private long[] patterns(int interleaved, int t) {
    long[] all = {0};
    for (int lane = 0; lane < interleaved; lane++) {
      int[] bits = Specification.bitsOfLane(lane, interleaved, n);
      long[] others = all;
      LongStream.Builder listed = LongStream.builder();
      ErrorPatterns.upTo(bits.length, t)
          .forEachRemaining(
              error -> {
                long own = error.ones().mapToLong(i -> 1L << bits[i]).sum();
                LongStream.of(others).forEach(other -> listed.add(own | other));
              });
      all = listed.build().toArray();
    }
    return all;
  }

  static boolean isListable(Specification specification) {
    return (specification.n - specification.k) / specification.lanes <= MAX_CHECK_BITS
        && specification.bitsOfLane(0, specification.n).length <= Long.SIZE;
  }

  Duty dutyOf(int coset) {
    int errors =
        coset == 0
            ? 0
            : contract.t() + (correctable.get(coset) ? 0 : withinOneMore.get(coset) ? 1 : 2);
    return contract.duty(errors);
  }

  /** A word of each coset with this duty, unless most cosets have it. */
  Optional<long[]> wordsWith(Duty duty) {
    if (duty == contract.duty(contract.t() + 2)) {
      return Optional.empty();
    }
    IntStream cosets = duty.fixesData() ? correctable.stream() : withinOneMore.stream();
    return Optional.of(
        cosets.filter(coset -> dutyOf(coset) == duty).mapToLong(this::wordOfCoset).toArray());
  }

  long wordOfCoset(int coset) {
    long word = 0;
    for (int i = 0; i < checkBits.length; i++) {
      word |= (long) (coset >> i & 1) << checkBits[i];
    }
    return word;
  }

  int cosetOf(long word) {
    int coset = 0;
    for (long rest = word; rest != 0; rest &= rest - 1) {
      coset ^= cosetOfBit[Long.numberOfTrailingZeros(rest)];
    }
    return coset;
  }

  long encode(long message) {
    long codeword = 0;
    for (long rest = message; rest != 0; rest &= rest - 1) {
      codeword ^= rows[Long.numberOfTrailingZeros(rest)];
    }
    return codeword;
  }

  /** The message bits whose sum a codeword has at one bit. */
  long formOf(int bit) {
    return IntStream.range(0, rows.length).mapToLong(i -> (rows[i] >> bit & 1) << i).sum();
  }

  /** The errors of a correctable word. */
  OptionalLong errorsOf(long word) {
    int coset = cosetOf(word);
    return LongStream.of(patterns).filter(error -> cosetOf(error) == coset).findFirst();
  }

  /** By trying each row in turn against what the later ones span. */
  long messageOf(long codeword) {
    long message = 0;
    for (int i = 0; i < rows.length; i++) {
      if (Span.of(Arrays.copyOfRange(rows, i + 1, rows.length)).reduced(codeword ^ encode(message))
          != 0) {
        message |= 1L << i;
      }
    }
    return message;
  }
}
