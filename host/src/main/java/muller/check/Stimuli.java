package muller.check;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import muller.base.Failure;
import muller.base.Setting;
import muller.code.Encoding;
import muller.code.ErrorPatterns;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/**
 * The words that a verification sends.
 *
 * @param count negative if it is not known beforehand
 * @param bitErrorRate present if the errors come from a binary symmetric channel
 */
public record Stimuli(Iterator<Stimulus> words, long count, OptionalDouble bitErrorRate) {
  public static final long DEFAULT_WORDS = 10_000;

  private static final long MAX_LISTED_PATTERNS = 6_000;

  private static final int SAMPLES_PER_WEIGHT = 500;
  private static final int WEIGHTS_BEYOND = 3;
  private static final Stimulus PAPER_EXAMPLE =
      new Stimulus(Word.of(32, 0xd9c0a63cL), Word.of(32, 0x59c0a63fL));

  /** A word to decode and, if that is known, the codeword that it was before its errors. */
  public record Stimulus(Word received, @Nullable Word sent) {}

  public static Stimuli replaying(Iterator<Word> words, long count) {
    Iterator<Stimulus> stimuli =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return words.hasNext();
          }

          @Override
          public Stimulus next() {
            return new Stimulus(words.next(), null);
          }
        };
    return new Stimuli(stimuli, count, OptionalDouble.empty());
  }

  /** Errors on random codewords, all drawn from one seed. */
  public static final class Generator {
    private final Encoding encoding;
    private final Layout layout;
    private final int n;
    private final SplittableRandom random;

    public Generator(Encoding encoding, long seed) {
      this.encoding = encoding;
      this.layout = encoding.layout();
      this.n = layout.n();
      this.random = new SplittableRandom(seed);
    }

    /**
     * The paper's example, every pattern of the weights that have few enough, and samples of the
     * weights from there to t + 3. The directed words follow, and then more samples. Fewer words
     * than the patterns take are samples of every weight.
     *
     * @param words negative for just that plan
     */
    public Stimuli standard(long words, List<Word> directed) {
      int listedWeight = ErrorPatterns.heaviestWithin(MAX_LISTED_PATTERNS, n, layout.t());
      int examples = layout.isWhole() && layout.code().equals(ReedMullerCode.RM_2_5) ? 1 : 0;
      // Every lane can be at its limit at once.
      int heaviest = Math.min(n, layout.t() * layout.laneCount() + WEIGHTS_BEYOND);
      long planned =
          examples
              + ErrorPatterns.countUpTo(n, listedWeight).longValueExact()
              + (long) SAMPLES_PER_WEIGHT
                  * Math.min(heaviest - listedWeight, layout.t() + 2 * WEIGHTS_BEYOND);
      if (words >= 0 && words < planned) {
        return weights(IntStream.rangeClosed(0, heaviest).boxed().toList(), words);
      }
      Iterator<Word> listed = ErrorPatterns.upTo(n, listedWeight);

      return numbered(
          words >= 0 ? words : planned + directed.size(),
          index -> {
            if (index >= planned && index - planned < directed.size()) {
              return new Stimulus(directed.get((int) (index - planned)), null);
            }
            if (index < examples) {
              return PAPER_EXAMPLE;
            }
            int lightest = index < planned ? listedWeight + 1 : 0;
            return corrupted(
                listed.hasNext()
                    ? listed.next()
                    : pattern(lightest + (int) (index % (heaviest + 1 - lightest))));
          });
    }

    public Stimuli weights(List<Integer> weights, long words) {
      weights.forEach(weight -> requireWithinWord(Setting.WEIGHTS, weight, 0));
      return numbered(
          words, index -> corrupted(pattern(weights.get((int) (index % weights.size())))));
    }

    /** Each word's errors share a lane, where they are hardest. */
    public Stimuli weightsInOneLane(List<Integer> weights, long words) {
      List<Layout.Lane> lanes = layout.lanes();
      return numbered(
          words,
          index -> {
            List<Integer> bits = lanes.get(random.nextInt(lanes.size())).storedBits();
            return corrupted(
                Word.withOnes(
                    n,
                    ErrorPatterns.random(
                            bits.size(), weights.get((int) (index % weights.size())), random)
                        .ones()
                        .map(bits::get)
                        .toArray()));
          });
    }

    /** A burst's first and last bits are wrong, and those between are so at random. */
    public Stimuli bursts(int length, long words) {
      requireWithinWord(Setting.BURST, length, 1);
      return numbered(
          words,
          index -> {
            int first = random.nextInt(n - length + 1);
            int last = first + length - 1;
            return corrupted(
                Word.where(
                    n,
                    j ->
                        j == first
                            || j == last
                            || (j > first && j < last && random.nextBoolean())));
          });
    }

    public Stimuli channel(double bitErrorRate, long words) {
      if (!(bitErrorRate >= 0 && bitErrorRate <= 1)) {
        throw Failure.badInput(
            Setting.CHANNEL.as(bitErrorRate) + " is not a probability. Give 0 to 1, such as 0.05.");
      }
      Stimuli noisy =
          numbered(
              words, index -> corrupted(Word.where(n, j -> random.nextDouble() < bitErrorRate)));
      return new Stimuli(noisy.words, words, OptionalDouble.of(bitErrorRate));
    }

    private void requireWithinWord(Setting option, int bits, int least) {
      if (bits < least || bits > n) {
        throw Failure.badInput(
            "%s %d does not fit %s. Give %d to %d.".formatted(option, bits, layout, least, n));
      }
    }

    private Word pattern(int weight) {
      return ErrorPatterns.random(n, weight, random);
    }

    private Stimulus corrupted(Word error) {
      Word sent = encoding.encode(Word.random(encoding.messageWidth(), random));
      return new Stimulus(sent.plus(error), sent);
    }

    private static Stimuli numbered(long count, LongFunction<Stimulus> stimulus) {
      return new Stimuli(
          LongStream.range(0, count).mapToObj(stimulus).iterator(), count, OptionalDouble.empty());
    }
  }
}
