package muller.model;

import muller.code.Contract.Duty;
import muller.code.Word;

/** What the contract asks for one word. The data means nothing unless the duty fixes it. */
public record Expected(Word codeword, Word message, Duty duty) {
  public boolean corrected() {
    return duty == Duty.CORRECT;
  }

  /** Software flags every word that it cannot correct, also where hardware need not. */
  public boolean uncorrectable() {
    return !duty.fixesData();
  }

  /** One of the answers that it permits. */
  public Answer asAnswer() {
    return new Answer(codeword, message, corrected(), uncorrectable());
  }

  public boolean permits(Answer answer) {
    return permitsInUse(answer) && (uncorrectable() || codeword.equals(answer.codeword()));
  }

  /** The same for the message and the flags alone. */
  public boolean permitsInUse(Answer answer) {
    return duty.permits(answer.corrected(), answer.uncorrectable())
        && (uncorrectable() || message.equals(answer.message()));
  }
}
