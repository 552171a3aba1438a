package muller.check.latency;

import static muller.base.Text.decimal;

import java.util.List;
import muller.base.Failure;
import muller.link.Command;
import muller.link.Link;

/**
 * Has the chip count its fast clock against the crystal, since nothing measured with another clock
 * can be trusted.
 */
final class ClockCount {
  private static final int WINDOW_CLOCKS = 1 << 14;
  private static final int FAST_CLOCKS_PER_COUNT = 32;
  private static final int UNLOCKED_BIT = 0x8000;
  private static final double TOLERANCE = 0.01;

  private ClockCount() {}

  /** The counted frequency, if it is the one that was loaded. */
  static double confirmedMhz(Link link, double expectedMhz) {
    if (!link.identity().offers(Command.COUNT_CLOCK)) {
      throw Failure.noAnswer(
          "the board does not hold the latency image. Check the jumpers, and run again.");
    }
    int result = count(link);
    if ((result & UNLOCKED_BIT) != 0) {
      // It may have been locking still.
      result = count(link);
    }
    double mhz =
        (double) (result & ~UNLOCKED_BIT)
            * FAST_CLOCKS_PER_COUNT
            / WINDOW_CLOCKS
            * link.identity().clockHz()
            / 1e6;
    if (mhz == 0) {
      throw Failure.noAnswer(
          "the fast clock is dead: the chip counted no cycles of it. Check the PLL's supply, and"
              + " pll in the board file.");
    }
    if ((result & UNLOCKED_BIT) != 0) {
      throw noLock(expectedMhz);
    }
    if (Math.abs(mhz / expectedMhz - 1) > TOLERANCE) {
      throw Failure.noAnswer(
          "the chip counted its fast clock at %s MHz, which is more than 1%% off the %s MHz of this step. The earlier step may still be loaded: check the jumpers and the programmer."
              .formatted(decimal(mhz, 2), decimal(expectedMhz, 2)));
    }
    return mhz;
  }

  static Failure noLock(double mhz) {
    return Failure.noAnswer(
        "the PLL reports no lock at %s MHz. Check its supply, and clock_mhz in the board file."
            .formatted(decimal(mhz, 2)));
  }

  private static int count(Link link) {
    int[] result = {0};
    link.exchange(
        Command.COUNT_CLOCK,
        List.of(new byte[1]).iterator(),
        item -> item,
        (item, reply) -> {
          Link.requireLength(reply, 2);
          result[0] = (reply[0] & 0xff) | (reply[1] & 0xff) << Byte.SIZE;
        },
        link.window(1, 2));
    return result[0];
  }
}
