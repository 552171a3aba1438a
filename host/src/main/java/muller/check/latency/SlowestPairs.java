package muller.check.latency;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import muller.model.Mismatch;

/**
 * Finds the slowest word pairs for each output, as they show themselves from period to period, and
 * measures how often they fail.
 */
final class SlowestPairs {
  /**
   * With so many late on every port the period is far too short, and the other pairs would tell
   * nothing new.
   */
  private static final int ENOUGH_LATE = 24;

  private static final int TRIAL_REPEATS = 6;
  private static final int FINALISTS = 3;
  private static final int FINAL_REPEATS = 16;
  private static final int STEADY_CAPTURES = 12;
  private static final int VARYING_CAPTURES = 48;
  private static final int DECIDING_CAPTURES = 256;
  private static final double NEAR_HALF = 0.25;

  private final List<WordPair> pairs;
  private final Map<String, Standings> standings = new HashMap<>();
  private boolean sawJitter;

  SlowestPairs(List<WordPair> pairs) {
    this.pairs = pairs;
  }

  Period measure(Probe probe) {
    Captures all = eachOnce(probe);
    // Under jitter the slowest pair can pass by luck, and never become a suspect.
    Captures again = sawJitter ? eachOnce(probe) : new Captures(probe);
    Captures trial = new Captures(probe);
    trial.repeat(ofEveryPort(this::suspects), TRIAL_REPEATS);
    if (trial.varies()) {
      sawJitter = true;
      trial.repeat(ofEveryPort(port -> suspects(port).limit(FINALISTS)), FINAL_REPEATS);
    }
    // The rate comes from fresh captures: the highest of the trial's would be too high, by luck.
    Map<WordPair, Captures> measured = new HashMap<>();
    Map<String, Period.Rate> rates = new HashMap<>();
    for (String port : Period.PORTS) {
      suspects(port)
          .findFirst()
          .ifPresent(
              pair ->
                  rates.put(
                      port,
                      measured
                          .computeIfAbsent(pair, absent -> new Captures(probe))
                          .rateOf(pair, port)));
    }
    Optional<Period.Late> firstLate =
        Stream.concat(Stream.of(all, again, trial), measured.values().stream())
            .flatMap(captures -> captures.late.stream())
            .findFirst();
    return new Period(
        probe.countedMhz,
        all.count(),
        all.late.size(),
        probe.controlPassed,
        probe.enablesInTime,
        rates,
        firstLate);
  }

  private Captures eachOnce(Probe probe) {
    Captures captures = new Captures(probe);
    probe.run(
        pairs,
        () -> Period.PORTS.stream().anyMatch(port -> captures.lateOn(port) < ENOUGH_LATE),
        captures::add);
    return captures;
  }

  private static List<WordPair> ofEveryPort(Function<String, Stream<WordPair>> chosen) {
    return Period.PORTS.stream().flatMap(chosen).distinct().toList();
  }

  private Stream<WordPair> suspects(String port) {
    return standingsOn(port).suspects().stream();
  }

  private Standings standingsOn(String port) {
    return standings.computeIfAbsent(port, absent -> new Standings());
  }

  /** Counts captures, and enters them in the standings. */
  private final class Captures {
    private final Probe probe;
    private final double ns;
    private final List<WordPair> tried = new ArrayList<>();
    private final List<Period.Late> late = new ArrayList<>();
    private final Map<String, List<WordPair>> lateByPort = new HashMap<>();

    Captures(Probe probe) {
      this.probe = probe;
      this.ns = 1e3 / probe.countedMhz;
    }

    void repeat(List<WordPair> some, int times) {
      probe.run(
          Collections.nCopies(times, some).stream().flatMap(List::stream).toList(),
          () -> true,
          this::add);
    }

    /** Spends the most captures near the half-way point, since those decide the estimate. */
    Period.Rate rateOf(WordPair pair, String port) {
      repeatUpTo(STEADY_CAPTURES, pair);
      if (varies()) {
        repeatUpTo(VARYING_CAPTURES, pair);
      }
      if (Math.abs((double) lateOn(port) / count() - Estimate.HALF) <= NEAR_HALF) {
        repeatUpTo(DECIDING_CAPTURES, pair);
      }
      return new Period.Rate(pair, count(), lateOn(port));
    }

    private void repeatUpTo(int total, WordPair pair) {
      repeat(List.of(pair), Math.max(0, total - count()));
    }

    void add(WordPair pair, Mismatch capture) {
      tried.add(pair);
      List<String> bits = capture.differingBits();
      if (!bits.isEmpty()) {
        late.add(new Period.Late(pair, capture));
      }
      for (String port : Period.PORTS) {
        boolean isLate = bits.stream().anyMatch(bit -> bit.startsWith(port));
        standingsOn(port).add(pair, ns, isLate);
        if (isLate) {
          lateByPort.computeIfAbsent(port, absent -> new ArrayList<>()).add(pair);
        }
      }
    }

    int count() {
      return tried.size();
    }

    /** Whether some pair was late on a port only sometimes. */
    boolean varies() {
      return lateByPort.values().stream()
          .anyMatch(
              onPort ->
                  onPort.stream()
                      .anyMatch(
                          pair ->
                              Collections.frequency(onPort, pair)
                                  < Collections.frequency(tried, pair)));
    }

    int lateOn(String port) {
      return lateByPort.getOrDefault(port, List.of()).size();
    }
  }
}
