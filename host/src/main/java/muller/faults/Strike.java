package muller.faults;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.circuit.LutNetwork;
import muller.code.Word;
import muller.model.Answer;

/**
 * What a decoder makes of a multi-bit upset that flips a run of adjacent stored bits. The counts
 * are of the places in the word at which the run can lie.
 */
public record Strike(int bits, int corrected, int flagged, int silent) {
  private static final int LONGEST = 8;

  /** A linear decoder treats all messages alike. With any other, a place gets its worst outcome. */
  private static final int MESSAGES = 16;

  /** For runs of 2 to 8 bits. */
  public static List<Strike> on(LutNetwork decoder, int k, UnaryOperator<Word> encoder) {
    SplittableRandom random = new SplittableRandom(1);
    List<Word> messages = Stream.generate(() -> Word.random(k, random)).limit(MESSAGES).toList();
    List<Word> stored = messages.stream().map(encoder).toList();
    return IntStream.rangeClosed(2, Math.min(LONGEST, decoder.inputs()))
        .mapToObj(bits -> of(bits, decoder, messages, stored))
        .toList();
  }

  private static Strike of(int bits, LutNetwork decoder, List<Word> messages, List<Word> stored) {
    int n = decoder.inputs();
    int places = n - bits + 1;
    List<Answer> answers =
        FaultSimulator.soundAnswers(
            decoder,
            IntStream.range(0, places)
                .mapToObj(first -> Word.where(n, j -> j >= first && j < first + bits))
                .flatMap(run -> stored.stream().map(run::plus))
                .toList());
    int flagged = 0;
    int silent = 0;
    for (int place = 0; place < places; place++) {
      List<Answer> here = answers.subList(place * MESSAGES, (place + 1) * MESSAGES);
      if (IntStream.range(0, MESSAGES)
          .anyMatch(
              i ->
                  !here.get(i).uncorrectable() && !here.get(i).message().equals(messages.get(i)))) {
        silent++;
      } else if (here.stream().anyMatch(Answer::uncorrectable)) {
        flagged++;
      }
    }
    return new Strike(bits, places - flagged - silent, flagged, silent);
  }
}
