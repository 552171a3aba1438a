package muller.link;

import java.math.BigInteger;
import muller.code.Code;
import muller.code.ErrorPatterns;

/** The sizes of one self-test item, which the firmware's counters are built for. */
public final class SelfTestRun {
  /** Past distance 8 the patterns are too many for a chip, too. */
  public static final int MAX_DISTANCE = 8;

  /** The chip counts a message's low six bits, so a run stays within a block of 64. */
  public static final int BLOCK = 64;

  /** The clocks between two messages, besides the decoder's stages. */
  private static final int DRAIN_CLOCKS = 3;

  private static final int MIN_COUNT_BITS = 19;

  private SelfTestRun() {}

  public static int patterns(Code code, boolean beyond) {
    return ErrorPatterns.countUpTo(code.n(), code.t() + (beyond ? 1 : 0)).intValueExact();
  }

  public static int countBits(Code code) {
    return code.distance() > MAX_DISTANCE
        ? MIN_COUNT_BITS
        : Math.max(MIN_COUNT_BITS, BigInteger.valueOf(patterns(code, true)).bitLength());
  }

  /** The most messages in one run that the counters can hold. */
  public static int maxMessages(Code code, int stages, boolean beyond) {
    return Math.min(
        BLOCK, ((1 << countBits(code)) - 1) / (patterns(code, beyond) + DRAIN_CLOCKS + stages));
  }
}
