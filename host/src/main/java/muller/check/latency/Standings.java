package muller.check.latency;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Ranks word pairs by how slow they are on one output. Under jitter, the captures of a single
 * period are too few to tell close pairs apart, so those of every period count.
 */
final class Standings {
  private static final int SUSPECTS = 10;

  private record Tally(double ns, int captures, int late) {
    Tally plus(Tally other) {
      return new Tally(ns, captures + other.captures, late + other.late);
    }

    /** All late, or none, tells no pair from another. */
    boolean isMixed() {
      return late > 0 && late < captures;
    }

    double share() {
      return (double) late / captures;
    }
  }

  private static final Comparator<Tally> LATEST =
      Comparator.comparingDouble(Tally::ns).thenComparingDouble(Tally::share);

  /** For each pair, by period. */
  private final Map<WordPair, Map<Double, Tally>> tallies = new HashMap<>();

  /** For each pair that was ever late, the longest such period. */
  private final Map<WordPair, Tally> longestLate = new LinkedHashMap<>();

  /** Whether some pair was late only sometimes at one period. */
  private boolean varied;

  void add(WordPair pair, double ns, boolean late) {
    Tally tally = talliesOf(pair).merge(ns, new Tally(ns, 1, late ? 1 : 0), Tally::plus);
    varied |= tally.isMixed();
    if (tally.late > 0) {
      longestLate.merge(pair, tally, (old, now) -> old.ns > now.ns ? old : now);
    }
  }

  /** The pairs that have been late at the longest periods, the slowest first. */
  List<WordPair> suspects() {
    List<WordPair> suspects =
        longestLate.entrySet().stream()
            .sorted(Map.Entry.<WordPair, Tally>comparingByValue(LATEST).reversed())
            .limit(SUSPECTS)
            .map(Map.Entry::getKey)
            .toList();
    // Without jitter no capture is late by luck, though a glitch can pass at a shorter period.
    Comparator<WordPair> slower =
        Comparator.comparingDouble(
                (WordPair pair) -> varied ? 0 : Objects.requireNonNull(longestLate.get(pair)).ns)
            .thenComparingDouble(pair -> leadOverAll(pair, suspects));
    return suspects.stream().sorted(slower.reversed()).toList();
  }

  private double leadOverAll(WordPair pair, List<WordPair> rivals) {
    return rivals.stream().mapToDouble(rival -> lead(pair, rival)).sum();
  }

  /** How much more often a pair was late than a rival was at the same periods. */
  private double lead(WordPair pair, WordPair rival) {
    double lead = 0;
    double weights = 0;
    for (Tally own : talliesOf(pair).values()) {
      Tally other = talliesOf(rival).get(own.ns);
      if (other != null && own.plus(other).isMixed()) {
        int weight = Math.min(own.captures, other.captures);
        lead += weight * (own.share() - other.share());
        weights += weight;
      }
    }
    return weights == 0 ? 0 : lead / weights;
  }

  private Map<Double, Tally> talliesOf(WordPair pair) {
    return tallies.computeIfAbsent(pair, absent -> new HashMap<>());
  }
}
