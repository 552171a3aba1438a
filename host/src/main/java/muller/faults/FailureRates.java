package muller.faults;

import muller.code.Protection;

/**
 * How often single-event upsets make a scrubbed memory and its decoder fail. Upsets hit each bit
 * independently, at a steady rate.
 *
 * @param memoryRate upsets per stored bit and day
 * @param logicRate the same for a bit of a LUT
 */
public record FailureRates(Input memoryRate, Input logicRate, Input depth, Input scrubSeconds) {
  public static final double SECONDS_PER_DAY = 86_400;

  private static final double SATURATING_SHARE = 0.1;
  private static final double HOURS_PER_DAY = 24;
  private static final double HOURS_OF_A_FIT = 1e9;

  /** Where a figure comes from. */
  public enum Origin {
    GIVEN,
    COMPUTED,
    ASSUMED
  }

  /** A figure that the rates rest on. */
  public record Input(double value, Origin origin) {}

  /**
   * The words per day that collect more errors between two scrubs than can be corrected. A bit that
   * is hit twice counts as still wrong, which errs on the safe side.
   */
  public double accumulationPerDay(Protection protection) {
    return depth.value * shareLost(protection) / scrubDays();
  }

  /**
   * Whether so many words are lost in each interval that the rate understates the danger: it counts
   * each only once, however early it is lost.
   */
  public boolean saturates(Protection protection) {
    return shareLost(protection) > SATURATING_SHARE;
  }

  private double shareLost(Protection protection) {
    double chanceOfAHit = -Math.expm1(-memoryRate.value * scrubDays());
    return protection.failureChance(chanceOfAHit);
  }

  private double scrubDays() {
    return scrubSeconds.value / SECONDS_PER_DAY;
  }

  /** The upsets per day among so many LUT bits. */
  public double logicPerDay(long lutBits) {
    return lutBits * logicRate.value;
  }

  public static double fit(double perDay) {
    return perDay / HOURS_PER_DAY * HOURS_OF_A_FIT;
  }
}
