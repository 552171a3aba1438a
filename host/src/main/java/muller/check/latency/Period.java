package muller.check.latency;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import muller.model.Mismatch;

/**
 * What was captured at one period of the fast clock.
 *
 * @param pairs how many of all the pairs were tried once, which stops early if many are late
 * @param rates for each output port, how often its slowest pair came late when it was repeated
 */
public record Period(
    double countedMhz,
    int pairs,
    int latePairs,
    boolean controlPassed,
    boolean enablesInTime,
    Map<String, Rate> rates,
    Optional<Late> firstLate) {
  public static final List<String> PORTS =
      List.of("codeword_o", "message_o", "corrected_o", "uncorrectable_o");

  /** A capture that came too early. */
  public record Late(WordPair pair, Mismatch mismatch) {}

  /** So many of so many captures of one pair were late. */
  public record Rate(WordPair pair, int captures, int late) {
    public double share() {
      return (double) late / captures;
    }

    boolean isPartial() {
      return late > 0 && late < captures;
    }
  }

  /** The later rates, and whatever went wrong either time. */
  Period renewedBy(Period later) {
    return new Period(
        later.countedMhz,
        later.pairs,
        later.latePairs,
        controlPassed && later.controlPassed,
        enablesInTime && later.enablesInTime,
        later.rates,
        firstLate.or(later::firstLate));
  }

  boolean repeated(WordPair pair) {
    return rates.values().stream().anyMatch(rate -> rate.pair.equals(pair));
  }

  public double ns() {
    return 1e3 / countedMhz;
  }

  /** Whether the instrument itself worked, so that what failed was the decoder. */
  public boolean isSound() {
    return controlPassed && enablesInTime;
  }

  public boolean passed() {
    return firstLate.isEmpty() && isSound();
  }

  /** The highest of some ports' rates. A port on which no pair has ever been late has none. */
  public Optional<Rate> slowest(List<String> ports) {
    return ports.stream()
        .map(rates::get)
        .filter(Objects::nonNull)
        .max(Comparator.comparingDouble(Rate::share));
  }

  public double share(List<String> ports) {
    return slowest(ports).map(Rate::share).orElse(0.0);
  }
}
