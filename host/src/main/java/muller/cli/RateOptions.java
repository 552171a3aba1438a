package muller.cli;

import java.math.BigDecimal;
import java.util.Optional;
import muller.base.Failure;
import muller.faults.FailureRates;
import muller.faults.FailureRates.Input;
import muller.faults.FailureRates.Origin;
import muller.memory.MemoryDefaults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The radiation, and the memory that is exposed to it. */
final class RateOptions {
  private static final long MAX_DEPTH = 1L << 40;
  private static final double LEAST = 1e-100;
  private static final double MOST = 1e12;

  // These are decimals, as Java would read 1d, meant as a day, as the double 1.
  @Option(
      names = "--rate",
      paramLabel = "R",
      description =
          "The SEU rate in the memory, in upsets per bit per day, such as 4e-7. With it, failure"
              + " rates are computed. There is no default: take it from your device's test report.")
  private @Nullable BigDecimal rate;

  @Option(
      names = "--logic-rate",
      paramLabel = "R",
      description =
          "The SEU rate in the configuration memory, which holds the LUTs. Default: --rate.")
  private @Nullable BigDecimal logicRate;

  @Option(names = "--depth", paramLabel = "WORDS", description = "The memory's size. Default: 256.")
  private @Nullable Long depth;

  @Option(
      names = "--scrub-seconds",
      paramLabel = "S",
      description =
          "The scrub interval: the time from one scrub of a word to its next. Default: 86400, a"
              + " day.")
  private @Nullable BigDecimal scrubSeconds;

  Optional<FailureRates> rates() {
    if (rate == null) {
      if (logicRate != null || depth != null || scrubSeconds != null) {
        throw Failure.badInput(
            "failure rates need --rate, in upsets per bit per day. Muller knows no device's rate:"
                + " take it from a radiation test report.");
      }
      return Optional.empty();
    }
    if (depth != null) {
      MemoryDefaults.requireDepth(depth, MAX_DEPTH);
    }
    Input memoryRate = inRange("--rate", rate, LEAST);
    return Optional.of(
        new FailureRates(
            memoryRate,
            // Logic in flash cells has a rate of 0.
            logicRate == null ? assumed(memoryRate.value()) : inRange("--logic-rate", logicRate, 0),
            depth == null
                ? assumed(MemoryDefaults.STANDARD.depth())
                : new Input(depth, Origin.GIVEN),
            scrubSeconds == null
                ? assumed(FailureRates.SECONDS_PER_DAY)
                : inRange("--scrub-seconds", scrubSeconds, LEAST)));
  }

  private static Input assumed(double value) {
    return new Input(value, Origin.ASSUMED);
  }

  private static Input inRange(String option, BigDecimal given, double least) {
    if (given.doubleValue() < least || given.doubleValue() > MOST) {
      throw Failure.badInput(
          "%s %s is out of range. Give %.0e to %.0e.".formatted(option, given, least, MOST));
    }
    return new Input(given.doubleValue(), Origin.GIVEN);
  }
}
