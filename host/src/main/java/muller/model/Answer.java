package muller.model;

import muller.code.Word;

/** A decoder's four outputs. The data means nothing when the word is uncorrectable. */
public record Answer(Word codeword, Word message, boolean corrected, boolean uncorrectable) {
  /** Whether another decoder's outputs are the same wherever the contract fixes these. */
  public boolean permits(Answer other) {
    return uncorrectable ? other.uncorrectable && !other.corrected : equals(other);
  }
}
