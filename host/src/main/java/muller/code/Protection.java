package muller.code;

import java.util.Collections;
import java.util.List;

/**
 * A way to store a word, as far as its failure rate goes: in codewords that each correct t errors.
 *
 * @param codewords the stored bits of each
 */
public record Protection(String name, int t, List<Integer> codewords) {
  public static Protection of(Layout layout) {
    return new Protection(
        layout.code().toString(),
        layout.t(),
        layout.lanes().stream().map(lane -> lane.storedBits().size()).toList());
  }

  public static Protection none(int dataBits) {
    return new Protection("Unprotected", 0, List.of(dataBits));
  }

  /** An extended Hamming code, or Hsiao's: c check bits serve 2^(c - 1) stored bits. */
  public static Protection secded(int dataBits) {
    int checkBits = 1;
    while (1 << (checkBits - 1) < dataBits + checkBits) {
      checkBits++;
    }
    return new Protection("SECDED", 1, List.of(dataBits + checkBits));
  }

  /** Three copies, with a vote on each bit. */
  public static Protection tmr(int dataBits) {
    return new Protection("TMR", 1, Collections.nCopies(dataBits, 3));
  }

  public int storedBits() {
    return codewords.stream().mapToInt(Integer::intValue).sum();
  }

  /**
   * The chance of more than t errors in some codeword. It is summed from positive terms, as one
   * minus the chance of success would round to 0 below 1e-16.
   */
  public double failureChance(double bitErrorChance) {
    double chance = 0;
    for (int n : codewords) {
      double inCodeword = 0;
      for (int errors = t + 1; errors <= n; errors++) {
        inCodeword +=
            ErrorPatterns.count(n, errors).doubleValue()
                * Math.pow(bitErrorChance, errors)
                * Math.pow(1 - bitErrorChance, n - errors);
      }
      chance += (1 - chance) * inCodeword;
    }
    return chance;
  }
}
