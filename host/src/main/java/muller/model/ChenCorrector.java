package muller.model;

import static muller.model.Corrector.majority;

import java.util.List;
import java.util.stream.IntStream;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;
import muller.code.Word;

/** Chen's two-step decoder, in the four function levels of the paper's section II-B. */
final class ChenCorrector implements Corrector {
  private final List<FlatClass> classes;

  ChenCorrector(Code code) {
    classes = Geometry.of(code);
  }

  /** The paper decodes each flat anew for every position in it; the answers are all the same. */
  @Override
  public Word correct(Word z, Trace trace) {
    int voters = classes.size();
    int[][] mu = new int[voters][voters + 2];
    int[] votes = new int[voters];
    for (int j = 0; j < voters; j++) {
      int[] parity = new int[voters + 2];
      for (int flat = 0; flat < parity.length; flat++) {
        parity[flat] = z.dot(classes.get(j).mask(flat));
      }
      for (int flat = 0; flat < parity.length; flat++) {
        // Level 1: check-sums of the (r+1)-flats that join this r-flat to a parallel one.
        for (int l = 0; l < voters; l++) {
          votes[l] = parity[flat] ^ parity[l < flat ? l : l + 1];
        }
        trace.record(1, "sigma", j * parity.length + flat, votes);
        // Level 2: an r-flat is odd if most of those are.
        mu[j][flat] = majority(votes);
      }
    }

    // Level 3: a position is in error if most of the r-flats through it are odd.
    int[] eta = new int[z.width()];
    for (int i = 0; i < eta.length; i++) {
      for (int j = 0; j < voters; j++) {
        votes[j] = mu[j][classes.get(j).flatAt(i)];
      }
      trace.record(2, "mu", i, votes);
      eta[i] = majority(votes);
    }
    trace.record(3, "eta", Trace.WHOLE, eta);

    // Level 4.
    int[] c = IntStream.range(0, eta.length).map(i -> z.bit(i) ^ eta[i]).toArray();
    trace.record(4, "c", Trace.WHOLE, c);
    return Word.where(c.length, i -> c[i] == 1);
  }
}
