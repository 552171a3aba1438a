package muller.check;

import java.util.ArrayList;
import java.util.List;
import muller.code.Code;
import muller.code.Word;
import muller.core.Design;
import muller.model.Answer;
import muller.model.Model;

/** The words that the chip makes for itself, in its order, and the signature of their answers. */
final class SelfTestWords {
  private static final int POLYNOMIAL = 0x80200003;
  private static final int STATUS_BITS = 3;

  private final Model model;
  private final List<Word> patterns = new ArrayList<>();

  /**
   * For each pattern: the signed bits besides the data, and a mask that is 0 if that is unsigned.
   */
  private final int[] status;

  private final int[] dataMask;

  SelfTestWords(Design design, boolean beyond) {
    Code code = design.code();
    model = design.model();
    list(Word.zero(code.n()), code.n(), code.t() + (beyond ? 1 : 0));
    status = new int[patterns.size()];
    dataMask = new int[patterns.size()];
    // The model is linear: it answers codeword + pattern with that codeword and the pattern's
    // flags.
    for (int i = 0; i < status.length; i++) {
      Answer answer = model.decode(patterns.get(i));
      status[i] =
          patterns.get(i).weight() % 2
              | (answer.corrected() ? 2 : 0)
              | (answer.uncorrectable() ? 4 : 0);
      dataMask[i] = answer.uncorrectable() ? 0 : -1;
    }
  }

  /** A pattern, then for each lower position in turn, all that add that one next. */
  private void list(Word pattern, int below, int spare) {
    patterns.add(pattern);
    for (int position = 0; spare > 0 && position < below; position++) {
      list(pattern.plus(Word.withOnes(pattern.width(), position)), position, spare - 1);
    }
  }

  int perMessage() {
    return patterns.size();
  }

  Word word(long firstMessage, int number) {
    return model
        .encoding()
        .encode(message(firstMessage + number / perMessage()))
        .plus(patterns.get(number % perMessage()));
  }

  int signature(long firstMessage, int messages) {
    int signature = 0;
    for (int i = 0; i < messages; i++) {
      Answer answer = model.decode(model.encoding().encode(message(firstMessage + i)));
      int data =
          folded(answer.message(), STATUS_BITS)
              ^ folded(answer.codeword(), STATUS_BITS + answer.message().width());
      for (int pattern = 0; pattern < status.length; pattern++) {
        signature =
            (signature >>> 1)
                ^ (POLYNOMIAL & -(signature & 1))
                ^ status[pattern]
                ^ (data & dataMask[pattern]);
      }
    }
    return signature;
  }

  private Word message(long value) {
    return Word.of(model.encoding().messageWidth(), value);
  }

  private static int folded(Word word, int offset) {
    return word.ones()
        .map(position -> 1 << ((position + offset) % Integer.SIZE))
        .reduce(0, (a, b) -> a ^ b);
  }
}
