package muller.firmware;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;

/**
 * The masks that make a word's neighbours in core_runner.v. Each is a codeword, so that the data
 * differs, and two add errors to every lane, so that the flags do.
 */
final class Neighbours {
  private static final int MAX_STEPS = 20_000;

  /** A search can take seconds, and every script of a build needs its result. */
  private static final Map<Layout, List<Word>> MASKS = new ConcurrentHashMap<>();

  private Neighbours() {}

  static List<Word> masks(Layout layout) {
    return MASKS.computeIfAbsent(layout, Neighbours::search);
  }

  private static List<Word> search(Layout layout) {
    Encoding encoding = new Encoding(layout);
    List<Word> codewords = messages(encoding).stream().map(encoding::encode).toList();
    // Stored bit j is in lane j mod L, so the lowest L bits are one in each.
    int lanes = layout.laneCount();
    return List.of(
        codewords.get(0),
        codewords.get(1),
        codewords.get(2).plus(Word.where(layout.n(), j -> j < lanes)),
        codewords.get(0).plus(Word.where(layout.n(), j -> j < lanes * (layout.t() + 1))));
  }

  /**
   * Three that between them change every output bit, if a seeded search finds such. It starts from
   * three that span the message of all ones and message 1, which is enough for a whole codeword.
   */
  private static List<Word> messages(Encoding encoding) {
    int k = encoding.messageWidth();
    Word striped = Word.where(k, bit -> bit % 2 == 1 || k == 1);
    List<Word> best =
        List.of(
            striped,
            Word.where(k, bit -> bit % 2 == 0),
            Word.where(k, bit -> bit == 0 || bit % 2 == 1));
    long fewest = flaws(encoding, best);
    Random random = new Random(1);
    for (int step = 0; step < MAX_STEPS && fewest > 0; step++) {
      List<Word> tried = new ArrayList<>(best);
      tried.set(step % 3, tried.get(step % 3).plus(Word.withOnes(k, random.nextInt(k))));
      long flaws = flaws(encoding, tried);
      if (flaws <= fewest && tried.get(step % 3).weight() > 0) {
        best = tried;
        fewest = flaws;
      }
    }
    return best;
  }

  /** Output bits that none changes, and messages that would undo the self-test's own change. */
  private static long flaws(Encoding encoding, List<Word> messages) {
    int k = encoding.messageWidth();
    return unchanged(messages)
        + unchanged(messages.stream().map(encoding::encode).toList())
        + messages.stream()
            .filter(message -> message.weight() == k || message.equals(Word.of(k, 1)))
            .count();
  }

  private static long unchanged(List<Word> three) {
    return IntStream.range(0, three.get(0).width())
        .filter(j -> (three.get(0).bit(j) | three.get(1).bit(j) | three.get(2).bit(j)) == 0)
        .count();
  }
}
