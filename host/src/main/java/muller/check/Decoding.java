package muller.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import muller.base.Failure;
import muller.code.Layout;
import muller.code.Word;
import muller.link.Command;
import muller.link.Link;
import muller.model.Answer;

/** Words to the board's decoder and its answers back, in their wire format. */
public final class Decoding {
  /** Long enough that framing costs under a tenth of the line; short enough to be sent again. */
  private static final int REPLY_BYTES_PER_FRAME = 112;

  private static final int CLOCKS_SHIFT = 2;

  /** Takes each subject with the board's answer, and the clocks that the firmware counted. */
  public interface Listener<T> {
    void answered(T subject, Answer answer, int clocks);
  }

  private final int n;
  private final int k;

  public Decoding(Layout layout) {
    n = layout.n();
    k = layout.k();
  }

  public int answerBytes() {
    return Word.byteCount(n) + Word.byteCount(k) + 1;
  }

  public <T> byte[] payload(List<T> batch, Function<T, Word> wordOf) {
    byte[] payload = new byte[batch.size() * Word.byteCount(n)];
    for (int i = 0; i < batch.size(); i++) {
      wordOf.apply(batch.get(i)).copyTo(payload, i * Word.byteCount(n));
    }
    return payload;
  }

  public Answer answerAt(byte[] reply, int offset) {
    int flags = reply[offset + answerBytes() - 1];
    return new Answer(
        Word.fromBytes(n, reply, offset),
        Word.fromBytes(k, reply, offset + Word.byteCount(n)),
        (flags & 1) != 0,
        (flags & 2) != 0);
  }

  public static void requireOffered(Link link) {
    if (!link.identity().offers(Command.DECODE)) {
      throw Failure.noAnswer(
          "the firmware image on the board does not accept words from the host. Load one that does"
              + " with muller flash.");
    }
  }

  public <T> void stream(
      Link link, Iterator<T> subjects, Function<T, Word> wordOf, Listener<T> listener) {
    requireOffered(link);
    int size = answerBytes();
    link.exchange(
        Command.DECODE,
        batches(subjects, Math.max(1, REPLY_BYTES_PER_FRAME / size)),
        batch -> payload(batch, wordOf),
        (batch, reply) -> {
          Link.requireLength(reply, batch.size() * size);
          for (int i = 0; i < batch.size(); i++) {
            int clocks = (reply[(i + 1) * size - 1] & 0xff) >> CLOCKS_SHIFT;
            listener.answered(batch.get(i), answerAt(reply, i * size), clocks);
          }
        },
        link.window(Word.byteCount(n), size));
  }

  /** Sends each word so many times in a row, and hands over all of its answers at once. */
  public <T> void repeat(
      Link link,
      Iterator<T> subjects,
      Function<T, Word> wordOf,
      int times,
      BiConsumer<T, List<Answer>> listener) {
    List<T> repeated = new ArrayList<>();
    subjects.forEachRemaining(subject -> repeated.addAll(Collections.nCopies(times, subject)));
    List<Answer> answers = new ArrayList<>();
    stream(
        link,
        repeated.iterator(),
        wordOf,
        (subject, answer, clocks) -> {
          answers.add(answer);
          if (answers.size() == times) {
            listener.accept(subject, answers);
            answers.clear();
          }
        });
  }

  private static <T> Iterator<List<T>> batches(Iterator<T> items, int size) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public List<T> next() {
        List<T> batch = new ArrayList<>(size);
        while (batch.size() < size && items.hasNext()) {
          batch.add(items.next());
        }
        return batch;
      }
    };
  }
}
