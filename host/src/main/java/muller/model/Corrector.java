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
}
