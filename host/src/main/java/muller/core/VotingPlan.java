package muller.core;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;

/**
 * Which flats a tuned decoder uses, and which positions it votes on. The class vote gives the
 * codeword's parity on each flat, so the last bit of a flat follows from the others: that is a
 * level later than a vote, and far fewer LUTs.
 *
 * @param sources the voted positions that others may follow from
 */
record VotingPlan(List<FlatClass> classes, BitSet sources, boolean shallowVotes) {
  /**
   * Bases of six subspaces, found by search for two properties. Six of their flats lie within the
   * information positions. And every four-bit error that ties no class is still affinely
   * independent in x0, x1 and x2 alone, which {@link SyndromeFlags} relies on.
   */
  private static final int[][] RM_2_5_BASES = {
    {20, 1}, {8, 10}, {17, 12}, {23, 18}, {9, 6}, {3, 16}
  };

  /** The fewest positions that annealing found to give all 32, each other one through one flat. */
  private static final int[] GIVE_THE_CODEWORD = {
    1, 2, 3, 4, 5, 7, 12, 13, 14, 16, 18, 19, 20, 24, 29
  };

  /**
   * Ten information positions that give the other six. No fewer can: the votes add only six bits.
   */
  private static final int[] GIVE_THE_MESSAGE = {0, 2, 3, 5, 9, 10, 16, 17, 18, 20};

  /** Any order is correct. This one placed best of six in the benchmark, by under 5%. */
  private static final int[] FAST_ORDER = {0, 5, 2, 3, 4, 1};

  static VotingPlan of(Design design) {
    Code code = design.code();
    boolean searched = code.equals(Code.RM_2_5);
    List<FlatClass> classes =
        searched
            ? Stream.of(RM_2_5_BASES).map(basis -> FlatClass.spannedBy(code.n(), basis)).toList()
            : Geometry.of(code);
    if (design.style() == Style.FAST) {
      return new VotingPlan(
          searched ? IntStream.of(FAST_ORDER).mapToObj(classes::get).toList() : classes,
          new BitSet(),
          true);
    }
    if (!searched) {
      // At distance 4 a vote is one LUT already.
      return new VotingPlan(classes, code.t() == 1 ? new BitSet() : greedySources(classes), false);
    }
    BitSet sources = new BitSet();
    IntStream.of(design.systematic() ? GIVE_THE_MESSAGE : GIVE_THE_CODEWORD).forEach(sources::set);
    // Shallow votes win back the level that following costs.
    return new VotingPlan(classes, sources, !design.systematic());
  }

  /** Again and again, completes the flat that needs the fewest new sources to give a position. */
  private static BitSet greedySources(List<FlatClass> classes) {
    BitSet sources = new BitSet();
    BitSet given = new BitSet();
    while (true) {
      int[] best = {};
      for (FlatClass flats : classes) {
        for (int flat = 0; flat < flats.size(); flat++) {
          int[] open = flats.positions(flat).filter(j -> !sources.get(j)).toArray();
          if (open.length > 0
              && IntStream.of(open).noneMatch(given::get)
              && (best.length == 0 || open.length < best.length)) {
            best = open;
          }
        }
      }
      if (best.length == 0) {
        return sources;
      }
      given.set(best[0]);
      IntStream.of(best).skip(1).forEach(sources::set);
    }
  }

  /** A class whose flat through this position is otherwise all sources. */
  Optional<Integer> classThatGives(int position) {
    return IntStream.range(0, classes.size())
        .filter(
            l ->
                classes
                    .get(l)
                    .positions(classes.get(l).flatAt(position))
                    .allMatch(j -> sources.get(j) != (j == position)))
        .boxed()
        .findFirst();
  }
}
