package muller.model;

import static muller.model.Corrector.majority;

import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;
import muller.code.Word;

/** The five function levels of Bertram, Hauck and Huber (section III-B), with their letters. */
final class ImprovedCorrector implements Corrector {
  private final FlatClass[] classes;
  private final int delta;

  ImprovedCorrector(Code code) {
    classes = Geometry.of(code).toArray(FlatClass[]::new);
    delta = code.distance();
  }

  @Override
  public Word correct(Word z, Trace trace) {
    // Level 1: the check-sum of every flat.
    int[][] sigma = new int[classes.length][];
    for (int l = 0; l < classes.length; l++) {
      sigma[l] = new int[delta];
      for (int i = 0; i < delta; i++) {
        sigma[l][i] = z.dot(classes[l].mask(i));
      }
      trace.record(1, "sigma", l, sigma[l]);
    }

    // Level 2: a codeword has one parity on all flats of a class, and most flats still show it.
    int[] mu = new int[classes.length];
    for (int l = 0; l < classes.length; l++) {
      mu[l] = majority(sigma[l]);
    }
    trace.record(2, "mu", Trace.WHOLE, mu);

    // Level 3: a flat that was outvoted holds an odd number of errors.
    int[][] odd = new int[classes.length][];
    for (int l = 0; l < classes.length; l++) {
      odd[l] = new int[delta];
      for (int i = 0; i < delta; i++) {
        odd[l][i] = sigma[l][i] ^ mu[l];
      }
      trace.record(3, "sigma_bar", l, odd[l]);
    }

    // Level 4: a position is in error if most of the flats through it are odd.
    int[] eta = new int[z.width()];
    int[] votes = new int[classes.length];
    for (int j = 0; j < eta.length; j++) {
      for (int l = 0; l < classes.length; l++) {
        votes[l] = odd[l][classes[l].flatAt(j)];
      }
      trace.record(4, "votes", j, votes);
      eta[j] = majority(votes);
    }
    trace.record(4, "eta", Trace.WHOLE, eta);

    return Corrector.sum(z, eta, 5, trace);
  }
}
