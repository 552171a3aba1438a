package muller.faults;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.check.Stimuli;
import muller.check.verify.KnownLuts;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Encoding;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;

/**
 * Finds the test patterns of the tuned decoders, for every kind of lane and every number of lanes.
 * It fails if a LUT bit stays undecided, for verify or for upsets, or if one lane takes more words
 * than the manual says. Arguments choose among the codes.
 */
public final class EveryWidthSweep {
  private static final int MAX_WORDS = 12_000;

  private EveryWidthSweep() {}

  private static Stream<Layout> layouts(Code code) {
    int k = code.k();
    // Two lanes of an odd width are of two kinds. The rest have one lane shorter than the others.
    IntStream twoLanes =
        IntStream.iterate(k + 1, width -> width <= 2 * k, width -> width + 2)
            .map(width -> Math.min(width | 1, 2 * k));
    IntStream moreLanes =
        IntStream.iterate(3 * k - 1, width -> width < Layout.MAX_DATA_BITS + k, width -> width + k)
            .map(width -> Math.min(width, Layout.MAX_DATA_BITS));
    Stream<Layout> shortened =
        Stream.of(IntStream.rangeClosed(1, k), twoLanes, moreLanes)
            .flatMap(IntStream::boxed)
            .map(width -> Layout.shortened(code, width));
    return Stream.concat(Stream.of(Layout.whole(code, false), Layout.whole(code, true)), shortened)
        .distinct();
  }

  private static boolean holds(Layout layout, Style style) {
    long start = System.nanoTime();
    Design design = new Design(layout, Algorithm.IMPROVED, style, 0);
    KnownLuts luts =
        new KnownLuts(
            Stream.of(Target.ICE40, Target.XILINX)
                .map(target -> TestPatterns.find(Cores.luts(design, target), layout, Harm.ANY))
                .toList(),
            "",
            false);
    var generator = new Stimuli.Generator(new Encoding(layout), 1);
    long words = generator.standard(-1, luts.words()).count();
    long undecided =
        luts.forms().stream()
            .flatMap(form -> form.undecided().stream())
            .mapToLong(Long::bitCount)
            .sum();
    for (TestPatterns form : luts.forms()) {
      for (Harm harm : Harm.values()) {
        undecided +=
            TestPatterns.find(form.network().withoutCodeword(), layout, harm).undecided().stream()
                .mapToLong(Long::bitCount)
                .sum();
      }
    }
    boolean holds = undecided == 0 && (layout.laneCount() > 1 || words <= MAX_WORDS);
    System.out.printf(
        "%s %s: %d words, %d bits undecided, %.1f s%n",
        holds ? "PASS" : "FAIL", design, words, undecided, (System.nanoTime() - start) / 1e9);
    return holds;
  }

  public static void main(String[] arguments) {
    List<Boolean> results =
        Stream.of(ReedMullerCode.RM_2_5, new ReedMullerCode(3, 6), EuclideanCode.EG_64)
            .filter(code -> arguments.length == 0 || List.of(arguments).contains(code.option()))
            .flatMap(EveryWidthSweep::layouts)
            .flatMap(
                layout -> Stream.of(Style.FAST, Style.SMALL).map(style -> holds(layout, style)))
            .toList();
    System.exit(results.isEmpty() || results.contains(false) ? 1 : 0);
  }
}
