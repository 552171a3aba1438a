package muller.faults;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Resources;
import muller.circuit.LutNetwork;
import muller.code.Layout;
import muller.code.Word;
import muller.toolchain.Cache;

/**
 * Which bits of a decoder's LUTs are harmful, in that flipping one alone does some {@link Harm} to
 * some word, and words that expose them all.
 *
 * <p>Seeded random words come first, with fault dropping. For each LUT that still has open bits, a
 * {@link Miter} of the sound and the faulty decoder is then searched on all its inputs, as the
 * proof does, within a fixed amount of work.
 *
 * @param harmful for each cell, a mask of its bits
 * @param undecided the same for the bits that no word was found for, and that may yet have one
 */
public record TestPatterns(
    LutNetwork network, List<Word> words, List<Long> harmful, List<Long> undecided) {
  private static final String WORDS = "words";
  private static final String HARMFUL = "harmful";
  private static final String UNDECIDED = "undecided";

  public static TestPatterns find(LutNetwork network, Layout layout, Harm harm) {
    WordSelection selection = new WordSelection(network, layout, harm);
    boolean inLanes = network.cells().stream().anyMatch(cell -> cell.lane() != LutNetwork.NO_LANE);
    long[] undecided =
        inLanes ? new LaneByLaneSearch(selection).run() : new OneLaneSearch(selection).run();
    long[] stored = network.storedBits();
    return new TestPatterns(
        network,
        selection.fewest(),
        IntStream.range(0, stored.length)
            .mapToObj(cell -> stored[cell] & ~selection.open[cell])
            .toList(),
        LongStream.of(undecided).boxed().toList());
  }

  /** Designs with the same logic share an entry, whatever their names and their stages. */
  public static TestPatterns cached(
      LutNetwork network, Layout layout, Harm harm, Cache cache, Progress progress) {
    String key =
        Cache.key(
            Resources.version(),
            layout,
            layout.systematic(),
            harm,
            network.outputs(),
            network.cells().stream().map(LutNetwork.Cell::logic).toList());
    try {
      Path entry =
          cache.entry(
              "patterns",
              key,
              draft -> {
                progress.note(
                    "Finding words that test every bit of the decoder's "
                        + network.lutInputs()
                        + "-input LUTs");
                TestPatterns found = find(network, layout, harm);
                write(draft.resolve(WORDS), found.words.stream().map(Word::toBigInteger));
                write(draft.resolve(HARMFUL), found.harmful.stream());
                write(draft.resolve(UNDECIDED), found.undecided.stream());
              });
      return new TestPatterns(
          network,
          read(entry.resolve(WORDS), word -> Word.of(layout.n(), new BigInteger(word))),
          read(entry.resolve(HARMFUL), Long::valueOf),
          read(entry.resolve(UNDECIDED), Long::valueOf));
    } catch (Failure | IOException unusableCache) {
      // A computer that only tests boards may have no folder to write to.
      Failure.throwIfInterrupted();
      return find(network, layout, harm);
    }
  }

  private static void write(Path file, Stream<? extends Number> numbers) throws IOException {
    Files.write(file, numbers.map(Object::toString).toList());
  }

  private static <T> List<T> read(Path file, Function<String, T> parse) throws IOException {
    return Files.readAllLines(file).stream().map(parse).toList();
  }
}
