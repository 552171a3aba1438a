package muller.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.ReedMullerCode;

/**
 * The searches behind {@link VotingPlan}'s tables. {@code make search} runs them, and prints what
 * they find beside the merit of the table in use. Many tables are equally good, so they need not be
 * the same.
 */
public final class PlanSearch {
  private static final Code CODE = ReedMullerCode.RM_2_5;
  private static final int CLASSES = 6;

  private final SplittableRandom random = new SplittableRandom(1);

  public static void main(String[] arguments) {
    PlanSearch search = new PlanSearch();
    int[][] bases = search.bases(50_000);
    System.out.printf(
        "RM_2_5_BASES: found %s at cost %d; in use, cost %d%n",
        Arrays.deepToString(bases), cost(bases), cost(VotingPlan.RM_2_5_BASES));
    System.out.printf(
        "GIVE_THE_CODEWORD: found %s; in use, %d positions%n",
        search.sources(IntStream.range(0, 32).toArray()), VotingPlan.GIVE_THE_CODEWORD.length);
    System.out.printf(
        "GIVE_THE_MESSAGE: found %s; in use, %d positions%n",
        search.sources(ReedMullerCode.RM_2_5.informationPositions()),
        VotingPlan.GIVE_THE_MESSAGE.length);
  }

  private static List<FlatClass> classes(int[][] bases) {
    return Stream.of(bases).map(basis -> FlatClass.spannedBy(CODE.n(), basis)).toList();
  }

  /**
   * Ten for each determinant that the flags need, and one for each flat short of six within the
   * information positions.
   */
  static int cost(int[][] bases) {
    List<FlatClass> classes = classes(bases);
    long within =
        classes.stream()
            .flatMap(flats -> IntStream.range(0, flats.size()).mapToObj(flats::positions))
            .filter(flat -> flat.allMatch(j -> Integer.bitCount(j) <= CODE.r()))
            .count();
    return 10 * SyndromeFlags.determinantsFor(classes).size() + (int) Math.max(0, CLASSES - within);
  }

  /** Draws a few subspaces anew, again and again, and keeps what is no worse. */
  int[][] bases(int steps) {
    int[][] best = completed(List.of());
    int least = cost(best);
    for (int step = 0; step < steps; step++) {
      List<int[]> kept = new ArrayList<>(List.of(best));
      for (int dropped = 0; dropped <= step % 3; dropped++) {
        kept.remove(random.nextInt(kept.size()));
      }
      int[][] next = completed(kept);
      int cost = cost(next);
      if (cost <= least) {
        best = next;
        least = cost;
      }
    }
    return best;
  }

  /**
   * Adds random subspaces that meet the others only in 0. Starts again if there seems to be none.
   */
  private int[][] completed(List<int[]> start) {
    List<int[]> bases = new ArrayList<>(start);
    for (int tries = 1; bases.size() < CLASSES; tries++) {
      if (tries % 5_000 == 0) {
        bases = new ArrayList<>(start);
      }
      int[] basis = random.ints(2, 1, CODE.n()).toArray();
      if (basis[0] != basis[1]
          && bases.stream().allMatch(other -> (members(other) & members(basis)) == 0)) {
        bases.add(basis);
      }
    }
    return bases.toArray(int[][]::new);
  }

  private static long members(int[] basis) {
    return 1L << basis[0] | 1L << basis[1] | 1L << (basis[0] ^ basis[1]);
  }

  /**
   * Anneals a set of voted positions of RM(2,5), from which each other wanted one follows through
   * one flat.
   */
  BitSet sources(int[] wanted) {
    long[] flats =
        classes(VotingPlan.RM_2_5_BASES).stream()
            .flatMap(each -> IntStream.range(0, each.size()).mapToObj(each::mask))
            .mapToLong(mask -> mask.bitsFrom(0))
            .toArray();
    long all = IntStream.of(wanted).mapToLong(j -> 1L << j).sum();
    LongUnaryOperator voted =
        sources ->
            sources
                | (all
                    & ~LongStream.of(flats)
                        .map(flat -> flat & ~sources)
                        .filter(open -> Long.bitCount(open) == 1)
                        .reduce(0, (a, b) -> a | b));
    long current = all;
    long best = all;
    int steps = 400_000;
    for (int step = 0; step < steps; step++) {
      long next = current ^ 1L << wanted[random.nextInt(wanted.length)];
      int worse =
          Long.bitCount(voted.applyAsLong(next)) - Long.bitCount(voted.applyAsLong(current));
      current =
          random.nextDouble() < Math.exp(-worse / (0.6 - 0.4 * step / steps)) ? next : current;
      best =
          Long.bitCount(voted.applyAsLong(current)) < Long.bitCount(best)
              ? voted.applyAsLong(current)
              : best;
    }
    return BitSet.valueOf(new long[] {best});
  }
}
