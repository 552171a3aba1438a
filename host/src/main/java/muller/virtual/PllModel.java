package muller.virtual;

import muller.base.Failure;
import muller.base.Setting;

/**
 * How a simulated PLL falls short of an ideal one.
 *
 * @param jitterPs from the shortest period to the longest
 * @param speed its frequency over the one that its dividers ask for; 0 is a dead clock
 */
public record PllModel(int jitterPs, double speed, boolean locks, long seed) {
  private static final int MAX_JITTER_PS = 3_000;

  public static final PllModel IDEAL = new PllModel(0, 1, true, 1);

  public PllModel {
    if (jitterPs < 0 || jitterPs > MAX_JITTER_PS) {
      throw Failure.badInput(
          "%s is out of range. Give 0 to %d picoseconds."
              .formatted(Setting.JITTER.as(jitterPs), MAX_JITTER_PS));
    }
  }
}
