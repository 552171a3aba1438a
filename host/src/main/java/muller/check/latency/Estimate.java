package muller.check.latency;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The period at which half of the slowest pair's captures fail. Jitter that is as often long as
 * short does not move it, unless that pair glitches just before it settles.
 *
 * @param stepNs the distance between the two periods that it lies between
 * @param jitterNs the width of the range in which captures failed only sometimes
 */
public record Estimate(
    double ns, double stepNs, double jitterNs, OptionalDouble skewNs, WordPair slowest) {
  static final double HALF = 0.5;

  /**
   * From sound periods, the shortest first. Empty unless some fail that often, and a longer one
   * does not.
   */
  static Optional<Estimate> of(List<Period> periods, List<String> ports, OptionalDouble skewNs) {
    int last =
        IntStream.range(0, periods.size())
            .filter(i -> periods.get(i).share(ports) >= HALF)
            .max()
            .orElse(-1);
    if (last < 0 || last + 1 == periods.size()) {
      return Optional.empty();
    }
    Period shorter = periods.get(last);
    Period longer = periods.get(last + 1);
    double step = longer.ns() - shorter.ns();
    double ns =
        shorter.ns()
            + step * (shorter.share(ports) - HALF) / (shorter.share(ports) - longer.share(ports));
    // Glitches blur the curve's short side, so its long side gives the width.
    double lastFailure =
        periods.stream()
            .filter(period -> period.share(ports) > 0)
            .mapToDouble(Period::ns)
            .max()
            .orElseThrow();
    boolean sharp = shorter.share(ports) == 1 && lastFailure < ns;
    return Optional.of(
        new Estimate(
            ns,
            step,
            sharp ? 0 : 2 * Math.max(0, lastFailure - ns) + step,
            skewNs,
            shorter.slowest(ports).orElseThrow().pair()));
  }

  /** To either side. The parts are bounds, so they are added as they are. */
  public double uncertaintyNs() {
    return stepNs / 2 + jitterNs / 2 + skewNs.orElse(0);
  }
}
