package muller.faults;

import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;
import muller.code.ErrorPatterns;
import muller.code.Word;

/** Counts the harmful LUT bits of a decoder that corrects one error, and is not one of Muller's. */
public final class SampledBits {
  /** A LUT's inputs are at most four sums of message bits, so these leave no combination out. */
  private static final int BATCHES_OF_MESSAGES = 16;

  private SampledBits() {}

  public static int count(LutNetwork decoder, int k, UnaryOperator<Word> encoder, Harm harm) {
    FaultSimulator simulator = new FaultSimulator(decoder, harm);
    SplittableRandom random = new SplittableRandom(1);
    Set<List<Integer>> found = new HashSet<>();
    for (int batch = 0; batch < BATCHES_OF_MESSAGES; batch++) {
      List<Word> codewords =
          Stream.generate(() -> Word.random(k, random))
              .limit(FaultSimulator.MAX_WORDS)
              .map(encoder)
              .toList();
      for (Iterator<Word> errors = ErrorPatterns.upTo(decoder.inputs(), 1); errors.hasNext(); ) {
        Word error = errors.next();
        simulator.load(
            codewords.stream().map(error::plus).toList(),
            Collections.nCopies(codewords.size(), error.weight() == 0 ? Duty.CLEAN : Duty.CORRECT));
        simulator.expose(decoder.storedBits(), (cell, bit, words) -> found.add(List.of(cell, bit)));
      }
    }
    return found.size();
  }
}
