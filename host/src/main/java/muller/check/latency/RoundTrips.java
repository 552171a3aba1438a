package muller.check.latency;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import muller.check.Claim;
import muller.check.Decoding;
import muller.check.Stimuli;
import muller.code.Word;
import muller.core.Design;
import muller.link.Link;
import muller.model.Model;
import org.HdrHistogram.Histogram;

/**
 * Lone words, each sent once the last is answered.
 *
 * @param micros their times from the host and back
 * @param cycles every different count of the decoder's clocks that the firmware gave
 */
public record RoundTrips(Histogram micros, SortedSet<Integer> cycles, int stages, int mismatches) {
  private static final int SIGNIFICANT_DIGITS = 3;
  private static final int WARM_UP = 10;
  private static final int TIMED = 200;

  public static RoundTrips measure(Link link, long seed) {
    Design design = link.identity().design();
    Model model = new Model(design.layout());
    Decoding wire = new Decoding(design.layout());
    var words =
        new Stimuli.Generator(model.encoding(), seed)
            .weights(List.of(design.code().t()), WARM_UP + TIMED)
            .words();
    Histogram micros = new Histogram(SIGNIFICANT_DIGITS);
    SortedSet<Integer> cycles = new TreeSet<>();
    int[] mismatches = {0};
    for (int trip = 0; words.hasNext(); trip++) {
      Word word = words.next().received();
      if (trip == WARM_UP) {
        micros.reset();
      }
      long start = System.nanoTime();
      wire.stream(
          link,
          List.of(word).iterator(),
          same -> same,
          (sent, answer, clocks) -> {
            micros.recordValue((System.nanoTime() - start) / 1000);
            cycles.add(clocks);
            mismatches[0] += model.decode(sent).permits(answer) ? 0 : 1;
          });
    }
    return new RoundTrips(micros, cycles, design.stages(), mismatches[0]);
  }

  public Claim claim() {
    boolean asBuilt = cycles.equals(Set.of(stages));
    return new Claim(
        "the right result comes with the design's latency",
        asBuilt && mismatches == 0,
        asBuilt
            ? mismatches + " results were wrong: run muller verify."
            : "The cycles counted were " + cycles + ", and the design has " + stages + " stages.");
  }
}
