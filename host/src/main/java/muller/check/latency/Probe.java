package muller.check.latency;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import muller.check.Decoding;
import muller.code.Word;
import muller.link.Command;
import muller.link.Link;
import muller.model.Answer;
import muller.model.Mismatch;
import muller.model.Model;

/** Launches and captures words on a latency image, at one period. */
final class Probe {
  private static final int FRAME_BYTES = 72;
  private static final int FRAMES_IN_FLIGHT = 3;
  private static final int ENABLE_LATE_BIT = 4;
  private static final int UNLOCKED_BIT = 8;

  private record Frame(List<Word> words, List<Optional<WordPair>> ends) {}

  private final Link link;
  private final Model model;
  private final Decoding wire;
  private final int wordBytes;
  final double countedMhz;

  /** Whether every control byte so far, and every enable, came in time. */
  boolean controlPassed = true;

  boolean enablesInTime = true;

  Probe(Link link, Model model, double expectedMhz) {
    this.link = link;
    this.model = model;
    this.wire = new Decoding(model.encoding().layout());
    this.wordBytes = Word.byteCount(model.encoding().layout().n());
    this.countedMhz = ClockCount.confirmedMhz(link, expectedMhz);
  }

  /** Hands over each pair's capture, for as long as more are wanted. */
  void run(List<WordPair> pairs, BooleanSupplier wanted, BiConsumer<WordPair, Mismatch> onCapture) {
    int size = wire.answerBytes() + 1;
    List<Frame> frames = frames(pairs);
    link.exchange(
        Command.PROBE,
        frames.stream().takeWhile(frame -> wanted.getAsBoolean()).iterator(),
        frame -> wire.payload(frame.words, word -> word),
        (frame, reply) -> {
          Link.requireLength(reply, frame.words.size() * size);
          for (int i = 0; i < frame.words.size(); i++) {
            Word word = frame.words.get(i);
            int status = reply[(i + 1) * size - 2];
            if ((status & UNLOCKED_BIT) != 0) {
              throw ClockCount.noLock(countedMhz);
            }
            enablesInTime &= (status & ENABLE_LATE_BIT) == 0;
            controlPassed &= reply[(i + 1) * size - 1] == (byte) word.bitsFrom(0);
            Answer actual = wire.answerAt(reply, i * size);
            frame
                .ends
                .get(i)
                .ifPresent(
                    pair -> onCapture.accept(pair, new Mismatch(word, model.decode(word), actual)));
          }
        },
        link.windowFor(FRAMES_IN_FLIGHT, FRAME_BYTES / wordBytes, wordBytes, size));
  }

  /** A frame runs unbroken, so a pair must lie within one. Pairs that follow on share a word. */
  private List<Frame> frames(List<WordPair> pairs) {
    int most = Math.max(2, FRAME_BYTES / wordBytes);
    List<Frame> frames = new ArrayList<>();
    Frame frame = null;
    for (WordPair pair : pairs) {
      boolean followsOn =
          frame != null && frame.words.get(frame.words.size() - 1).equals(pair.previous());
      if (frame == null || frame.words.size() + (followsOn ? 1 : 2) > most) {
        frame = new Frame(new ArrayList<>(), new ArrayList<>());
        frames.add(frame);
        followsOn = false;
      }
      if (!followsOn) {
        frame.words.add(pair.previous());
        frame.ends.add(Optional.empty());
      }
      frame.words.add(pair.received());
      frame.ends.add(Optional.of(pair));
    }
    return frames;
  }
}
