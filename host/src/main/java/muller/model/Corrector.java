package muller.model;

import muller.code.Word;

/** A majority-logic decoder as the literature has it: right up to t errors, silent beyond. */
interface Corrector {
  Word correct(Word z, Trace trace);

  /** The paper's mu: 1 if more than half of the votes are. A tie gives 0. */
  static int majority(int[] votes) {
    int ones = 0;
    for (int vote : votes) {
      ones += vote;
    }
    return 2 * ones > votes.length ? 1 : 0;
  }

  /** The last level: z + eta. */
  static Word sum(Word z, int[] eta, int level, Trace trace) {
    Word.Builder sum = new Word.Builder(z.width());
    int[] c = new int[eta.length];
    for (int j = 0; j < eta.length; j++) {
      c[j] = z.bit(j) ^ eta[j];
      sum.add(j, c[j]);
    }
    trace.record(level, "c", Trace.WHOLE, c);
    return sum.build();
  }
}
