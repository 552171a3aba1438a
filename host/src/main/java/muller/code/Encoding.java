package muller.code;

import java.util.stream.IntStream;

/**
 * The map between messages and codewords. Plain: message bit i multiplies row i of the paper's
 * generator matrix. Systematic: message bit i stands at the i-th information position.
 */
public final class Encoding {
  private final Code code;
  private final Word[] rows;
  private final Word[] messageMasks;

  public Encoding(Code code, boolean systematic) {
    this.code = code;
    IntStream indices = IntStream.of(systematic ? code.informationPositions() : code.monomials());
    int[] index = indices.toArray();
    rows = new Word[index.length];
    messageMasks = new Word[index.length];
    for (int i = 0; i < index.length; i++) {
      int own = index[i];
      rows[i] = systematic ? systematicRow(own) : code.row(own);
      // A monomial's coefficient is the parity over the positions that use only its variables.
      messageMasks[i] =
          Word.where(code.n(), position -> systematic ? position == own : (position & ~own) == 0);
    }
  }

  /** The codeword with a one at this information position and at no other. */
  private Word systematicRow(int position) {
    return IntStream.of(code.informationPositions())
        .filter(monomial -> (monomial & position) == position)
        .mapToObj(code::row)
        .reduce(Word.zero(code.n()), Word::plus);
  }

  public Code code() {
    return code;
  }

  public int messageWidth() {
    return rows.length;
  }

  public Word encode(Word message) {
    Word.Builder codeword = new Word.Builder(code.n());
    for (int i = 0; i < rows.length; i++) {
      codeword.addTimes(message.bit(i), rows[i]);
    }
    return codeword.build();
  }

  /** The message of the one codeword that agrees with a word on the information positions. */
  public Word messageOf(Word word) {
    Word.Builder message = new Word.Builder(rows.length);
    for (int i = 0; i < rows.length; i++) {
      message.add(i, word.dot(messageMasks[i]));
    }
    return message.build();
  }
}
