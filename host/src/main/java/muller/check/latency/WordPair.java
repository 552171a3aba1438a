package muller.check.latency;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import muller.check.Stimuli;
import muller.code.Encoding;
import muller.code.Word;

/**
 * Two words in a row, with their numbers of errors. How long the second takes depends on the first
 * too.
 */
public record WordPair(Word previous, int previousErrors, Word received, int errors) {
  /**
   * A chain of pairs. Most words have t errors, where votes are closest and so every input of a
   * vote can decide it; each is on a new codeword, so half of all check-sums change. The rest make
   * the flags change.
   */
  static List<WordPair> chain(Encoding encoding, int count, long seed) {
    int t = encoding.layout().t();
    var words =
        new Stimuli.Generator(encoding, seed)
            .weightsInOneLane(List.of(t, t, t + 1, t, t, 0, t, t + 1, t - 1, t, t), count + 1L)
            .words();
    List<WordPair> pairs = new ArrayList<>();
    for (Stimuli.Stimulus last = words.next(); words.hasNext(); ) {
      Stimuli.Stimulus next = words.next();
      pairs.add(new WordPair(last.received(), errorsOf(last), next.received(), errorsOf(next)));
      last = next;
    }
    return pairs;
  }

  private static int errorsOf(Stimuli.Stimulus word) {
    return word.received().plus(Objects.requireNonNull(word.sent())).weight();
  }
}
