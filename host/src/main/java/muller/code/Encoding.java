package muller.code;

/**
 * The map between messages and stored words. Plain: message bit i multiplies row i of the paper's
 * generator matrix. Systematic: message bit i stands at the i-th information position, or in a
 * shortened layout at stored bit i.
 */
public final class Encoding {
  private final Layout layout;
  private final Guard guard;
  private final int width;
  private final Word[] rows;
  private final Word[] messageMasks;

  public Encoding(Layout layout) {
    this.layout = layout;
    guard = new Guard(layout);
    width = layout.n();
    rows = new Word[layout.k()];
    messageMasks = new Word[layout.k()];
    if (layout.isWhole()) {
      fillWhole(layout.code());
    } else {
      layout.lanes().forEach(this::fillLane);
    }
  }

  private void fillWhole(Code code) {
    boolean systematic = layout.systematic();
    int[] index = systematic ? code.informationPositions() : code.monomials();
    for (int i = 0; i < index.length; i++) {
      int own = index[i];
      rows[i] = systematic ? code.systematicRow(own) : code.row(own);
      // A monomial's coefficient is the parity over the positions that use only its variables.
      messageMasks[i] =
          Word.where(width, position -> systematic ? position == own : (position & ~own) == 0);
    }
  }

  private void fillLane(Layout.Lane lane) {
    for (int i = 0; i < lane.dataBits(); i++) {
      Word row = layout.code().systematicRow(lane.positions().get(i));
      Word.Builder stored = new Word.Builder(width);
      for (int j = 0; j < lane.positions().size(); j++) {
        stored.add(lane.storedBits().get(j), row.bit(lane.positions().get(j)));
      }
      int dataBit = lane.storedBits().get(i);
      rows[dataBit] = stored.build();
      messageMasks[dataBit] = Word.withOnes(width, dataBit);
    }
  }

  public Layout layout() {
    return layout;
  }

  public int messageWidth() {
    return rows.length;
  }

  /** The stored word of the message that has only this bit set. */
  public Word row(int messageBit) {
    return rows[messageBit];
  }

  public Word encode(Word message) {
    Word.Builder codeword = new Word.Builder(width);
    for (int i = 0; i < rows.length; i++) {
      codeword.addTimes(message.bit(i), rows[i]);
    }
    return codeword.build();
  }

  /** What a memory holds for a message: its codeword, plus the guard if the layout has one. */
  public Word storedAt(long address, Word message) {
    return encode(message).plus(guardAt(address));
  }

  public Word guardAt(long address) {
    return guard.at(address);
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
