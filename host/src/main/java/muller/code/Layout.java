package muller.code;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;

/**
 * How data is stored: as one whole codeword, or in shortened codes that interleave as lanes. This
 * is a stored format, and never changes.
 *
 * <p>With L lanes, stored bit j belongs to lane j mod L, and data bit i is stored bit i. A lane
 * with w data bits removes all but the last w of the code's information positions. Its stored bits
 * are those w, and then the other positions, each in rising order.
 *
 * @param dataBits 0 for a whole codeword
 * @param guarded whether a memory adds the {@link Guard} to each word
 */
public record Layout(Code code, boolean systematic, int dataBits, boolean guarded) {
  public static final int MAX_DATA_BITS = 512;

  private static final List<Code> DISTANCE_8 =
      List.of(new ReedMullerCode(1, 4), ReedMullerCode.RM_2_5, ReedMullerCode.RM_3_6);

  /**
   * One codeword's share of the stored word.
   *
   * @param storedBits its bits there
   * @param positions the position of each in the code. Those that are absent are removed.
   */
  public record Lane(List<Integer> storedBits, List<Integer> positions, int dataBits) {}

  /** eg64 has only the order of a lane, with its data first. */
  public static Layout whole(Code code, boolean systematic) {
    return code instanceof EuclideanCode
        ? shortened(code, code.k())
        : new Layout(code, systematic, 0, false);
  }

  public static Layout shortened(Code code, int dataBits) {
    if (dataBits < 1 || dataBits > MAX_DATA_BITS) {
      throw Failure.badInput(
          "%s is out of range. Give 1 to %d; wider data needs several cores."
              .formatted(Setting.DATA_BITS.as(dataBits), MAX_DATA_BITS));
    }
    return new Layout(code, true, dataBits, false);
  }

  /** In the code of distance 8 that stores the fewest bits. */
  public static Layout shortened(int dataBits) {
    return DISTANCE_8.stream()
        .map(code -> shortened(code, dataBits))
        .min(Comparator.comparingInt(Layout::n))
        .orElseThrow();
  }

  public Layout withGuard(boolean wanted) {
    if (wanted) {
      Guard.requireFor(code);
    }
    return new Layout(code, systematic, dataBits, wanted);
  }

  public boolean isWhole() {
    return dataBits == 0;
  }

  /** Whether some lane lacks a position of the code. */
  public boolean isShortened() {
    return dataBits % code.k() != 0;
  }

  /** The length of a message. */
  public int k() {
    return isWhole() ? code.k() : dataBits;
  }

  /** The length of a stored word. */
  public int n() {
    return isWhole() ? code.n() : dataBits + laneCount() * (code.n() - code.k());
  }

  /** How many errors each lane corrects. */
  public int t() {
    return code.t();
  }

  public int laneCount() {
    return (k() + code.k() - 1) / code.k();
  }

  public List<Lane> lanes() {
    return IntStream.range(0, laneCount()).mapToObj(this::lane).toList();
  }

  private Lane lane(int index) {
    int step = laneCount();
    int length = n();
    List<Integer> stored =
        IntStream.iterate(index, bit -> bit < length, bit -> bit + step).boxed().toList();
    if (isWhole()) {
      return new Lane(stored, stored, code.k());
    }
    int removed = code.n() - stored.size();
    IntStream data = IntStream.of(code.informationPositions()).skip(removed);
    IntStream checks =
        IntStream.range(0, code.n()).filter(position -> !code.isInformation(position));
    return new Lane(stored, IntStream.concat(data, checks).boxed().toList(), code.k() - removed);
  }

  /** What is always corrected and flagged, in words for users. */
  public String guarantee() {
    return always()
        + (code.contract().flagsAll()
            ? ""
            : " More errors than that are usually flagged, but not always.");
  }

  private String always() {
    String errors = Text.count(t(), "error");
    if (laneCount() == 1) {
      return "It corrects any %s in a word, and flags any %d.".formatted(errors, t() + 1);
    }
    return "It corrects any %s in each lane (interleaved codeword), and flags any %d in one lane. So it corrects any %s in a word, and any burst of up to %d bits."
        .formatted(errors, t() + 1, errors, t() * laneCount());
  }

  @Override
  public String toString() {
    return isWhole() ? code.toString() : withWidths();
  }

  public String withWidths() {
    return "%s%s%s, %d data bits in %d stored bits"
        .formatted(
            code,
            isShortened() ? " shortened" : "",
            laneCount() == 1 ? "" : " in " + laneCount() + " lanes",
            k(),
            n());
  }
}
