package muller.model;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;
import muller.code.Word;

/** The five function levels of Bertram, Hauck and Huber (section III-B), with their letters. */
final class ImprovedCorrector implements Corrector {
  private final FlatClass[] classes;
  private final Word ones;
  private final boolean votesOnClasses;

  ImprovedCorrector(Code code) {
    classes = Geometry.of(code).toArray(FlatClass[]::new);
    ones = code.row(0);
    votesOnClasses = code.votesOnClasses();
  }

  @Override
  public Word correct(Word z, Trace trace) {
    Word[] sigma = new Word[classes.length];
    int[] mu = new int[classes.length];
    Word[] odd = new Word[classes.length];
    for (int l = 0; l < classes.length; l++) {
      // Level 1: the check-sum of every flat, held at each of the flat's positions.
      sigma[l] = classes[l].checkSums(z);

      // Level 2: a codeword has one parity on all flats of a class, and most flats still show it.
      // In eg64 that parity is 0, which leaves nothing to do here and in level 3.
      mu[l] = votesOnClasses && 2 * sigma[l].weight() > z.width() ? 1 : 0;

      // Level 3: a flat that was outvoted holds an odd number of errors.
      odd[l] = new Word.Builder(z.width()).add(sigma[l]).addTimes(mu[l], ones).build();
    }

    // Level 4: a position is in error if most of the flats through it are odd.
    Word eta = Word.majority(odd);

    // Level 5.
    Word c = z.plus(eta);

    if (trace != Trace.NONE) {
      traceByFlat(trace, 1, "sigma", sigma);
      if (votesOnClasses) {
        trace.record(2, "mu", Trace.WHOLE, mu);
        traceByFlat(trace, 3, "sigma_bar", odd);
      }
      IntStream.range(0, z.width())
          .forEach(
              j ->
                  trace.record(
                      4, "votes", j, Stream.of(odd).mapToInt(votes -> votes.bit(j)).toArray()));
      trace.record(4, "eta", Trace.WHOLE, bits(eta));
      trace.record(5, "c", Trace.WHOLE, bits(c));
    }
    return c;
  }

  private void traceByFlat(Trace trace, int level, String name, Word[] values) {
    for (int l = 0; l < classes.length; l++) {
      FlatClass flats = classes[l];
      IntStream onePositionEach =
          IntStream.range(0, flats.size()).flatMap(i -> flats.positions(i).limit(1));
      trace.record(level, name, l, onePositionEach.map(values[l]::bit).toArray());
    }
  }

  private static int[] bits(Word word) {
    return IntStream.range(0, word.width()).map(word::bit).toArray();
  }
}
