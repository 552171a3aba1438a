package muller.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Progress;
import muller.check.Stimuli;
import muller.circuit.LutNetwork;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Layouts;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.faults.VerilogLuts.Bit;
import muller.flow.Rigs;
import muller.model.Expected;
import muller.model.Model;
import muller.toolchain.Cache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words that test a decoder's LUTs, judged on its Verilog by another simulator. */
class TestPatternsTest {
  private static final int SAMPLES = 60_000;

  private static Design design(String code, int dataBits, Style style, int stages) {
    return new Design(Layouts.of(code, dataBits), Algorithm.IMPROVED, style, stages);
  }

  private static TestPatterns patterns(Design design, Target target) {
    return TestPatterns.cached(
        Cores.luts(design, target), design.layout(), Harm.ANY, Cache.standard(), Progress.SILENT);
  }

  private static Set<Bit> named(TestPatterns patterns, List<Long> masks) {
    return IntStream.range(0, masks.size())
        .boxed()
        .flatMap(
            cell ->
                Word.of(Long.SIZE, masks.get(cell))
                    .ones()
                    .mapToObj(bit -> new Bit(patterns.network().cells().get(cell).name(), bit)))
        .collect(Collectors.toSet());
  }

  private static Stream<Word> received(Stimuli stimuli) {
    return Stream.generate(stimuli.words()::next)
        .limit(stimuli.count())
        .map(Stimuli.Stimulus::received);
  }

  /** The words expose each bit that is called harmful, and the other words no further one. */
  private static void assertExact(Design design, Target target, Stream<Word> others)
      throws IOException {
    TestPatterns patterns = patterns(design, target);
    VerilogLuts verilog = new VerilogLuts(design, target);
    Set<Bit> harmful = named(patterns, patterns.harmful());
    assertThat(patterns.undecided()).containsOnly(0L);
    assertThat(harmful).isNotEmpty();
    assertThat(verilog.brokenBy(patterns.words().stream()).equals(harmful))
        .as("the words expose the harmful bits")
        .isTrue();
    assertThat(verilog.brokenBy(others).stream().filter(bit -> !harmful.contains(bit))).isEmpty();
  }

  private static void assertExactOnEveryWord(Design design, Target target) throws IOException {
    int n = design.layout().n();
    assertExact(design, target, LongStream.range(0, 1L << n).mapToObj(word -> Word.of(n, word)));
  }

  private static void assertExactOnSamples(Design design, Target target) throws IOException {
    Layout layout = design.layout();
    List<Integer> weights = IntStream.rangeClosed(0, 4 * layout.laneCount() + 2).boxed().toList();
    assertExact(
        design,
        target,
        received(new Stimuli.Generator(new Encoding(layout), 7).weights(weights, SAMPLES)));
  }

  @ParameterizedTest
  @CsvSource({"14, 0, FAST, 0, ICE40", "24, 0, SMALL, 2, XILINX", "13, 7, FAST, 1, ICE40"})
  void aShortCodesHarmfulBitsAreThoseOfEveryWord(
      String code, int dataBits, Style style, int stages, Target target) throws IOException {
    assertExactOnEveryWord(design(code, dataBits, style, stages), target);
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "25, 4, FAST, 0, ICE40",
    "25, 3, FAST, 1, XILINX",
    "25, 4, SMALL, 0, ICE40",
    "13, 9, SMALL, 0, XILINX"
  })
  void soAreThoseOfAShortenedCodeAndOfThreeLanes(
      String code, int dataBits, Style style, int stages, Target target) throws IOException {
    assertExactOnEveryWord(design(code, dataBits, style, stages), target);
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "25, 0, FAST, 0, XILINX",
    "25, 0, SMALL, 3, ICE40",
    "25, 40, FAST, 2, ICE40",
    "36, 32, FAST, 0, ICE40",
    "36, 17, SMALL, 1, XILINX",
    "36, 45, FAST, 2, XILINX",
    "eg64, 32, FAST, 0, ICE40",
    "eg64, 32, FAST, 2, XILINX",
    "eg64, 39, SMALL, 1, ICE40"
  })
  void noSampleShowsAFurtherBit(String code, int dataBits, Style style, int stages, Target target)
      throws IOException {
    assertExactOnSamples(design(code, dataBits, style, stages), target);
  }

  @AlsoNewest
  @Test
  void theDefaultDecodersWordsExposeWhatErrorPatternsAloneMiss() throws IOException {
    assertExactOnSamples(Design.DEFAULT, Target.ICE40);

    TestPatterns patterns = patterns(Design.DEFAULT, Target.ICE40);
    Layout layout = Design.DEFAULT.layout();
    List<Word> plain =
        received(new Stimuli.Generator(new Encoding(layout), 1).standard(-1, List.of())).toList();
    LutCoverage coverage = new LutCoverage(patterns);
    Model model = new Model(layout);
    for (Word word : plain) {
      Expected due = model.decode(word);
      coverage.add(word, due, due.asAnswer());
    }
    assertThat(coverage.counts().tested())
        .isEqualTo(new VerilogLuts(Design.DEFAULT, Target.ICE40).brokenBy(plain.stream()).size())
        .isLessThan(coverage.counts().harmful());
  }

  @Wide
  @Test
  void whatCannotBeSearchedIsUndecidedAndNeverHarmless() throws IOException {
    Design design = design("26", 8, Style.SMALL, 0);
    TestPatterns patterns = patterns(design, Target.ICE40);
    Set<Bit> open = named(patterns, patterns.undecided());
    assertThat(open).isNotEmpty();
    open.addAll(named(patterns, patterns.harmful()));
    Stream<Word> others =
        received(
            new Stimuli.Generator(new Encoding(design.layout()), 7).weights(List.of(7, 8), 4000));
    assertThat(
            new VerilogLuts(design, Target.ICE40)
                .brokenBy(others).stream().filter(bit -> !open.contains(bit)))
        .isEmpty();
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyTime(@TempDir Path folder) throws IOException {
    LutNetwork luts = Cores.luts(Rigs.TINY, Target.ICE40);
    Cache unusable = new Cache(Files.createFile(folder.resolve("file")), 0);
    assertThat(TestPatterns.cached(luts, Rigs.TINY.layout(), Harm.ANY, unusable, Progress.SILENT))
        .isEqualTo(patterns(Rigs.TINY, Target.ICE40));
  }
}
