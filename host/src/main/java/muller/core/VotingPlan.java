package muller.core;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;
import muller.code.Layout;
import muller.code.ReedMullerCode;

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
   * information positions, and {@link SyndromeFlags} needs only one determinant with them. {@code
   * make search} repeats the searches behind these tables.
   */
  static final int[][] RM_2_5_BASES = {{20, 1}, {8, 10}, {17, 12}, {23, 18}, {9, 6}, {3, 16}};

  /**
   * Lines of the plane over GF(8). The first is the eight positions that shortening removes first,
   * and the first two hold squares that the flags share. The seventh casts no vote: see {@link
   * #tieOnly}.
   */
  private static final int[][] RM_3_6_BASES = {
    {1, 2, 4}, {8, 16, 32}, {9, 18, 36}, {10, 20, 35}, {11, 22, 39}, {12, 19, 38}, {13, 17, 34}
  };

  /** The fewest positions that annealing found to give all 32, each other one through one flat. */
  static final int[] GIVE_THE_CODEWORD = {1, 2, 3, 4, 5, 7, 12, 13, 14, 16, 18, 19, 20, 24, 29};

  /**
   * Ten information positions that give the other six. No fewer can: the votes add only six bits.
   */
  static final int[] GIVE_THE_MESSAGE = {0, 2, 3, 5, 9, 10, 16, 17, 18, 20};

  /** Any order is correct. This one placed best of six in the benchmark, by under 5%. */
  private static final int[] FAST_ORDER = {0, 5, 2, 3, 4, 1};

  /** The classes of flats that a design's decoder votes over. */
  static List<FlatClass> classesOf(Design design) {
    Code code = design.code();
    if (design.style() == Style.PAPER || design.algorithm() != Algorithm.IMPROVED) {
      return Geometry.of(code);
    }
    if (code.equals(ReedMullerCode.RM_2_5)) {
      IntStream order =
          design.style() == Style.FAST
              ? IntStream.of(FAST_ORDER)
              : IntStream.range(0, RM_2_5_BASES.length);
      return order.mapToObj(l -> FlatClass.spannedBy(code.n(), RM_2_5_BASES[l])).toList();
    }
    return code.equals(ReedMullerCode.RM_3_6)
        ? Stream.of(RM_3_6_BASES)
            .limit(code.distance() - 2)
            .map(basis -> FlatClass.spannedBy(code.n(), basis))
            .toList()
        : Geometry.of(code);
  }

  /**
   * Classes that only the flags use. Four errors have six differences, so they tie one of any seven
   * classes. For RM(3,6) that is quicker than the five or more determinants that six classes leave.
   */
  static List<FlatClass> tieOnly(Code code) {
    return code.equals(ReedMullerCode.RM_3_6)
        ? List.of(FlatClass.spannedBy(code.n(), RM_3_6_BASES[RM_3_6_BASES.length - 1]))
        : List.of();
  }

  static VotingPlan of(Design design, IntPredicate removed) {
    List<FlatClass> classes = classesOf(design);
    Layout layout = design.layout();
    BitSet sources = new BitSet();
    // At distance 4 a vote is one LUT already.
    if (design.style() == Style.FAST || layout.t() == 1) {
      return new VotingPlan(classes, sources, true);
    }
    // A removed position is known to be 0, and so is a source for nothing.
    IntStream.range(0, design.code().n()).filter(removed).forEach(sources::set);
    if (design.code().equals(ReedMullerCode.RM_2_5)) {
      IntStream.of(layout.systematic() ? GIVE_THE_MESSAGE : GIVE_THE_CODEWORD)
          .forEach(sources::set);
      // Shallow votes win back the level that following costs.
      return new VotingPlan(classes, sources, !layout.systematic());
    }
    // Shortened codes are used for their data, which should not wait for votes on check bits.
    addSources(classes, sources, j -> layout.isWhole() || design.code().isInformation(j));
    return new VotingPlan(classes, sources, false);
  }

  /** Again and again, completes the flat that needs the fewest new sources to give a position. */
  private static void addSources(List<FlatClass> classes, BitSet sources, IntPredicate allowed) {
    BitSet given = new BitSet();
    while (true) {
      int[] best = {};
      for (FlatClass flats : classes) {
        for (int flat = 0; flat < flats.size(); flat++) {
          int[] open = flats.positions(flat).filter(j -> !sources.get(j)).toArray();
          if (open.length > 0
              && IntStream.of(open).allMatch(j -> allowed.test(j) && !given.get(j))
              && (best.length == 0 || open.length < best.length)) {
            best = open;
          }
        }
      }
      if (best.length == 0) {
        return;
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
