package muller.code;

import java.util.Comparator;
import java.util.stream.IntStream;

/** A code of 2^m bits that is decoded by votes on flats of 2^r. */
public sealed interface Code permits ReedMullerCode, EuclideanCode {

  int r();

  int m();

  /** The minimum distance, the paper's delta. Two classes of flats fewer than that cast votes. */
  int distance();

  Contract contract();

  /** Otherwise a codeword's parity is 0 on every flat that votes, so a class needs no vote. */
  boolean votesOnClasses();

  /** Whether a codeword's lower positions leave this one free. */
  boolean isInformation(int position);

  /** The codeword with a one at this information position and at no other. */
  Word systematicRow(int position);

  /** As users type it. */
  String option();

  /** As the names of Verilog modules begin. */
  String identifier();

  /** The length of a codeword. */
  default int n() {
    return 1 << m();
  }

  /** The length of a message. */
  default int k() {
    return informationPositions().length;
  }

  /** How many errors are always corrected. */
  default int t() {
    return contract().t();
  }

  /** They determine the codeword. Rising. */
  default int[] informationPositions() {
    return IntStream.range(0, n()).filter(this::isInformation).toArray();
  }

  /** Each row of the paper's generator matrix as its monomial: bit i is set if x_i is a factor. */
  default int[] monomials() {
    return IntStream.of(informationPositions())
        .boxed()
        .sorted(Comparator.comparing(Integer::bitCount).thenComparing(Comparator.reverseOrder()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** A monomial's value at every position. */
  default Word row(int monomial) {
    return Word.where(n(), position -> (position & monomial) == monomial);
  }
}
