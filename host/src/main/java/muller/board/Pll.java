package muller.board;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A setting of the iCE40's PLL, with simple feedback. */
public record Pll(int inputHz, int divR, int divF, int divQ) {
  static final double MIN_DETECTOR_HZ = 10e6;
  private static final double MIN_VCO_HZ = 533e6;
  private static final double MAX_VCO_HZ = 1066e6;
  private static final double MIN_OUTPUT_HZ = 16e6;
  private static final double MAX_OUTPUT_HZ = 275e6;
  private static final int[] FILTER_LIMITS_MHZ = {17, 26, 44, 66, 101};

  /** Steps may be this far apart. Wider steps mean that a board is programmed less often. */
  private static final double WIDEST_STEP = 1.028;

  /** Settings across the rated range, from the longest period to the shortest. */
  public static List<Pll> ladder(int inputHz) {
    List<Pll> rated = new ArrayList<>();
    for (int divR = 0; divR < 16; divR++) {
      for (int divF = 0; divF < 128; divF++) {
        for (int divQ = 1; divQ <= 6; divQ++) {
          rated.add(new Pll(inputHz, divR, divF, divQ));
        }
      }
    }
    rated.removeIf(pll -> !pll.isRated());
    rated.sort(Comparator.comparingDouble(Pll::outputHz));
    List<Pll> ladder = new ArrayList<>();
    for (int i = 0; i < rated.size(); i++) {
      if (i == 0
          || i == rated.size() - 1
          || rated.get(i + 1).outputHz() > WIDEST_STEP * ladder.get(ladder.size() - 1).outputHz()) {
        ladder.add(rated.get(i));
      }
    }
    return ladder;
  }

  private boolean isRated() {
    double vco = outputHz() * (1 << divQ);
    return detectorHz() >= MIN_DETECTOR_HZ
        && vco >= MIN_VCO_HZ
        && vco <= MAX_VCO_HZ
        && outputHz() >= MIN_OUTPUT_HZ
        && outputHz() <= MAX_OUTPUT_HZ;
  }

  private double detectorHz() {
    return inputHz / (divR + 1.0);
  }

  public double outputHz() {
    return detectorHz() * (divF + 1) / (1 << divQ);
  }

  public double periodNs() {
    return 1e9 / outputHz();
  }

  int filterRange() {
    return 1
        + (int) IntStream.of(FILTER_LIMITS_MHZ).filter(mhz -> detectorHz() >= mhz * 1e6).count();
  }
}
