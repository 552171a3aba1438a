package muller.code;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The one-step majority-logic code eg64: the extended Euclidean-geometry code of the plane over
 * GF(8), whose lines are the flats. Its words are those of parity 0 on every line. It is no subcode
 * of RM(3,6).
 */
public record EuclideanCode() implements Code {
  public static final Code EG_64 = new EuclideanCode();

  @Override
  public int r() {
    return 3;
  }

  @Override
  public int m() {
    return 6;
  }

  @Override
  public int distance() {
    return 10;
  }

  /**
   * For its speed the decoder gives up a fourth error, and its flags only count odd flats, which
   * does not show every heavier error.
   */
  @Override
  public Contract contract() {
    return new Contract(3, false);
  }

  @Override
  public boolean votesOnClasses() {
    return false;
  }

  @Override
  public boolean isInformation(int position) {
    return !Checks.EQUATIONS.containsKey(position);
  }

  @Override
  public Word systematicRow(int position) {
    return Word.where(
        n(),
        j -> j == position || Checks.EQUATIONS.getOrDefault(j, Word.zero(n())).bit(position) == 1);
  }

  @Override
  public String option() {
    return "eg" + n();
  }

  @Override
  public String identifier() {
    return option();
  }

  @Override
  public String toString() {
    return option();
  }

  /** Worked out on first use. */
  private static final class Checks {
    /** For each check position, the equation that gives it from information positions below it. */
    static final Map<Integer, Word> EQUATIONS = new TreeMap<>();

    static {
      Geometry.of(EG_64)
          .forEach(
              flats -> IntStream.range(0, flats.size()).mapToObj(flats::mask).forEach(Checks::add));
    }

    /** Gaussian elimination. A flat whose parity follows from the earlier ones adds nothing. */
    private static void add(Word flat) {
      Word rest =
          flat.ones()
              .filter(EQUATIONS::containsKey)
              .mapToObj(EQUATIONS::get)
              .reduce(flat, Word::plus);
      rest.ones()
          .max()
          .ifPresent(
              check -> {
                EQUATIONS.replaceAll((other, old) -> old.bit(check) == 1 ? old.plus(rest) : old);
                EQUATIONS.put(check, rest);
              });
    }
  }
}
