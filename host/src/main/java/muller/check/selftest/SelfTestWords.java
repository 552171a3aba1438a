package muller.check.selftest;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import muller.code.Layout;
import muller.code.Word;
import muller.model.Model;

/** The words that the chip makes for one lane, in its order, and the signature of their answers. */
public final class SelfTestWords {
  private static final int POLYNOMIAL = 0x80200003;
  private static final int STATUS_BITS = 3;

  private final Model model;
  private final Layout.Lane lane;
  private final List<Word> patterns = new ArrayList<>();
  private final Map<Integer, Long> countByWeight = new TreeMap<>();

  /**
   * For each pattern: the signed bits besides the data, and a mask that is 0 if that is unsigned.
   */
  private final int[] status;

  private final int[] dataMask;

  public SelfTestWords(Model model, Layout.Lane lane, boolean withExtraError) {
    this.model = model;
    this.lane = lane;
    Layout layout = model.encoding().layout();
    list(Word.zero(layout.n()), lane.storedBits().size(), layout.t() + (withExtraError ? 1 : 0));
    status = new int[patterns.size()];
    dataMask = new int[patterns.size()];
    for (int i = 0; i < status.length; i++) {
      int errors = patterns.get(i).weight();
      boolean uncorrectable = errors > layout.t();
      status[i] = errors % 2 | (uncorrectable ? 4 : errors > 0 ? 2 : 0);
      dataMask[i] = uncorrectable ? 0 : -1;
    }
  }

  /** A pattern, then for each lower position in turn, all that add that one next. */
  private void list(Word pattern, int below, int spare) {
    patterns.add(pattern);
    countByWeight.merge(pattern.weight(), 1L, Long::sum);
    for (int position = 0; spare > 0 && position < below; position++) {
      list(
          pattern.plus(Word.withOnes(pattern.width(), lane.storedBits().get(position))),
          position,
          spare - 1);
    }
  }

  /** How many of one message's patterns have each weight. */
  Map<Integer, Long> countByWeight() {
    return countByWeight;
  }

  int perMessage() {
    return patterns.size();
  }

  Word word(BigInteger firstMessage, SelfTestPlan.Partner partner, int number) {
    int pattern = number % perMessage();
    return codewords(firstMessage, number / perMessage(), partner)
        .get(pattern % 2)
        .plus(patterns.get(pattern));
  }

  public int signature(BigInteger firstMessage, SelfTestPlan.Partner partner, int messages) {
    int signature = 0;
    for (int i = 0; i < messages; i++) {
      int[] data =
          codewords(firstMessage, i, partner).stream()
              .map(model::decode)
              .mapToInt(
                  answer ->
                      folded(answer.message(), STATUS_BITS)
                          ^ folded(answer.codeword(), STATUS_BITS + answer.message().width()))
              .toArray();
      for (int pattern = 0; pattern < status.length; pattern++) {
        signature =
            (signature >>> 1)
                ^ (POLYNOMIAL & -(signature & 1))
                ^ status[pattern]
                ^ (data[pattern & 1] & dataMask[pattern]);
      }
    }
    return signature;
  }

  /** A message's codeword, for its even patterns, and its partner's, for the odd ones. */
  private List<Word> codewords(BigInteger first, int offset, SelfTestPlan.Partner partner) {
    int k = model.encoding().messageWidth();
    BigInteger message = first.add(BigInteger.valueOf(offset));
    return Stream.of(message, partner.of(message, k))
        .map(each -> model.encoding().encode(Word.of(k, each)))
        .toList();
  }

  private static int folded(Word word, int offset) {
    return word.ones()
        .map(position -> 1 << ((position + offset) % Integer.SIZE))
        .reduce(0, (a, b) -> a ^ b);
  }
}
