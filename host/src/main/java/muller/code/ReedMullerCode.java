package muller.code;

import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Setting;

/** RM(r,m), within the range that the paper's decoder covers. */
public record ReedMullerCode(int r, int m) implements Code {
  public static final Code RM_2_5 = new ReedMullerCode(2, 5);
  public static final Code RM_3_6 = new ReedMullerCode(3, 6);

  private static final int MIN_M = 3;
  private static final int MAX_M = 10;

  public ReedMullerCode {
    int nearestM = Math.max(MIN_M, Math.min(m, MAX_M));
    int nearestR = Math.max(1, Math.min(r, nearestM / 2));
    if (r != nearestR || m != nearestM) {
      String reason =
          m > MAX_M
              ? "Muller stops at m = " + MAX_M
              : "two-step majority decoding needs m >= 3 and 1 <= r <= m/2";
      throw Failure.badInput(
          "RM(%d,%d) is out of range: %s. The nearest code that works is %s."
              .formatted(r, m, reason, Setting.CODE.as(nearestR + "," + nearestM)));
    }
  }

  @Override
  public int distance() {
    return 1 << (m - r);
  }

  @Override
  public Contract contract() {
    return new Contract(distance() / 2 - 1, true);
  }

  @Override
  public boolean votesOnClasses() {
    return true;
  }

  @Override
  public boolean isInformation(int position) {
    return Integer.bitCount(position) <= r;
  }

  @Override
  public Word systematicRow(int position) {
    return IntStream.of(informationPositions())
        .filter(monomial -> (monomial & position) == position)
        .mapToObj(this::row)
        .reduce(Word.zero(n()), Word::plus);
  }

  @Override
  public String option() {
    return r + "," + m;
  }

  @Override
  public String identifier() {
    return "rm_" + r + "_" + m;
  }

  @Override
  public String toString() {
    return "RM(" + option() + ")";
  }
}
