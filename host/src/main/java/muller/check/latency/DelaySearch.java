package muller.check.latency;

import static muller.base.Text.decimal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.check.Claim;
import muller.family.PllSweep;
import muller.flow.DelayInstrument;
import muller.link.Connection;
import muller.model.Model;

/**
 * Chooses periods of the PLL, one load of the board each, until the failure rate's rise is known or
 * the loads are spent.
 */
public final class DelaySearch {
  /** With the usual image afterwards, ten writes. */
  static final int FLASH_LOADS = 9;

  static final int SRAM_LOADS = 30;

  /** How far the search reaches out until it has both a pass and a failure. */
  private static final double STRIDE = 1.6;

  /** From a period that fails only sometimes, the rest of the rise lies within the jitter. */
  private static final double SHORT_STRIDE = 1.06;

  private static final double STATIC_MARGIN = 1.03;

  /** How many pairs of consecutive words each period gets, and the seed that chooses them. */
  public record Pairs(int count, long seed) {}

  private final DelayInstrument instrument;
  private final double staticNs;
  private final int maxLoads;
  private final Model model;
  private final SlowestPairs slowest;

  /** By their places in the ladder. */
  private final NavigableMap<Integer, Period> periods = new TreeMap<>();

  /** The places in the order of loading. */
  private final List<Integer> loaded = new ArrayList<>();

  public DelaySearch(DelayInstrument instrument, Pairs pairs, int maxLoads) {
    this.instrument = instrument;
    this.staticNs = instrument.staticNs();
    this.maxLoads = maxLoads;
    this.model = new Model(instrument.reference().firmware().design().layout());
    this.slowest = new SlowestPairs(WordPair.chain(model.encoding(), pairs.count, pairs.seed));
  }

  /** {@code load} sets a board, physical or simulated, to a step. */
  public void run(Function<PllSweep.Step, Connection> load, Progress progress) {
    for (OptionalInt next = OptionalInt.of(placeOf(staticNs));
        next.isPresent() && loaded.size() < maxLoads;
        next = next()) {
      PllSweep.Step step = instrument.ladder().get(next.getAsInt());
      Period period;
      try (Connection connection = load.apply(step)) {
        period = slowest.measure(new Probe(connection.link(), model, 1e3 / step.periodNs()));
      }
      periods.merge(next.getAsInt(), period, Period::renewedBy);
      loaded.add(next.getAsInt());
      progress.note(
          "Step %d of at most %d: at %s ns, %s"
              .formatted(
                  loaded.size(),
                  maxLoads,
                  decimal(period.ns(), 2),
                  period.passed()
                      ? "every capture passes"
                      : !period.isSound()
                          ? "the measurement circuit is at its limit"
                          : Math.round(100 * period.share(Period.PORTS))
                              + "% of the slowest transition's captures fail"));
    }
  }

  /**
   * First any pass, without which there is no verdict. Then the whole decoder's half-way point, the
   * first failure, each port's half-way point, and where all fail.
   */
  private OptionalInt next() {
    Predicate<Period> fails = period -> !period.passed();
    Stream<Predicate<Period>> anyPass = shortestPass().isEmpty() ? Stream.of(fails) : Stream.of();
    Stream<Predicate<Period>> ports =
        Period.PORTS.stream().map(port -> period -> period.share(List.of(port)) >= Estimate.HALF);
    Stream<Predicate<Period>> whole =
        Stream.of(period -> period.share(Period.PORTS) >= Estimate.HALF, fails);
    Stream<Predicate<Period>> all = Stream.of(period -> period.share(Period.PORTS) == 1);
    return Stream.of(anyPass, whole, ports, all)
        .flatMap(questions -> questions)
        .map(this::nextFor)
        .flatMapToInt(OptionalInt::stream)
        .findFirst();
  }

  /**
   * The place that narrows down where periods stop being too short in some way, unless that is
   * known.
   */
  private OptionalInt nextFor(Predicate<Period> tooShort) {
    NavigableMap<Integer, Period> counted = counted();
    // Below all that count, the instrument has given out. Between them, it has only missed one.
    int below =
        periods.entrySet().stream()
            .filter(
                each ->
                    each.getValue().isSound()
                        ? tooShort.test(each.getValue())
                        : counted.lowerKey(each.getKey()) == null)
            .mapToInt(Map.Entry::getKey)
            .max()
            .orElse(-1);
    int above = Objects.requireNonNullElse(counted.higherKey(below), instrument.ladder().size());
    List<Integer> untried =
        IntStream.range(below + 1, above)
            .filter(place -> !periods.containsKey(place))
            .boxed()
            .toList();
    if (untried.isEmpty()) {
      return missedSlowestPairs(above, below) ? OptionalInt.of(above) : OptionalInt.empty();
    }
    int aim = aimBetween(below, above);
    return OptionalInt.of(
        Collections.min(untried, Comparator.comparingInt(place -> Math.abs(place - aim))));
  }

  private int aimBetween(int below, int above) {
    if (below < 0) {
      return placeOf(instrument.ladder().get(above).periodNs() / strideFrom(above));
    }
    return periods.containsKey(above)
        ? (below + above) / 2
        : placeOf(instrument.ladder().get(below).periodNs() * strideFrom(below));
  }

  /** The periods at which the instrument itself worked. No other says anything of the decoder. */
  private NavigableMap<Integer, Period> counted() {
    NavigableMap<Integer, Period> counted = new TreeMap<>(periods);
    counted.values().removeIf(period -> !period.isSound());
    return counted;
  }

  private double strideFrom(int place) {
    boolean near = tried(place).slowest(Period.PORTS).filter(Period.Rate::isPartial).isPresent();
    return near && canSpareALoad() ? SHORT_STRIDE : STRIDE;
  }

  /** The last load may be needed for a period that passes. */
  private boolean canSpareALoad() {
    return loaded.size() + 1 < maxLoads;
  }

  /**
   * Under jitter, a period that was tried before its shorter neighbour showed the slowest pairs may
   * have passed them by luck, with one capture each.
   */
  private boolean missedSlowestPairs(int longer, int shorter) {
    return canSpareALoad()
        && periods.containsKey(longer)
        && loaded.lastIndexOf(longer) < loaded.lastIndexOf(shorter)
        && tried(shorter).rates().values().stream()
            .anyMatch(rate -> rate.isPartial() && !tried(longer).repeated(rate.pair()));
  }

  private Period tried(int place) {
    return Objects.requireNonNull(periods.get(place));
  }

  /** Of the first period that is at least so long, or else of the last. */
  private int placeOf(double ns) {
    List<PllSweep.Step> ladder = instrument.ladder();
    return (int)
        Math.min(ladder.size() - 1, ladder.stream().filter(step -> step.periodNs() < ns).count());
  }

  public double staticNs() {
    return staticNs;
  }

  public double enableNs() {
    return instrument.enableNs();
  }

  public int stages() {
    return instrument.reference().firmware().design().stages();
  }

  /** From the shortest to the longest. */
  public List<Period> periods() {
    return List.copyOf(periods.values());
  }

  public Optional<Estimate> estimate(List<String> ports) {
    return Estimate.of(List.copyOf(counted().values()), ports, instrument.skewNs());
  }

  /** The period from which on everything passed. */
  public Optional<Period> shortestPass() {
    return Optional.ofNullable(counted().higherEntry(lastFailure())).map(Map.Entry::getValue);
  }

  /** Empty if the decoder never failed: then only a bound is known. */
  public Optional<Period> longestFailure() {
    return Optional.ofNullable(periods.get(lastFailure()));
  }

  private int lastFailure() {
    return counted().entrySet().stream()
        .filter(each -> !each.getValue().passed())
        .mapToInt(Map.Entry::getKey)
        .max()
        .orElse(-1);
  }

  /** Jitter may fail some captures above the static estimate, but not half. Empty if none tells. */
  Optional<Claim> claim() {
    List<Period> ample =
        counted().values().stream()
            .filter(period -> period.ns() > STATIC_MARGIN * staticNs)
            .toList();
    if (ample.isEmpty() && shortestPass().isEmpty()) {
      return Optional.empty();
    }
    boolean holds =
        shortestPass().isPresent()
            && ample.stream().allMatch(period -> period.share(Period.PORTS) < Estimate.HALF);
    return Optional.of(
        new Claim(
            "the decoder works at its static estimate", holds, "it fails at a longer period"));
  }

  void requireClaim() {
    if (claim().isPresent()) {
      return;
    }
    Period longest = periods.lastEntry().getValue();
    throw Failure.noAnswer(
        longest.isSound()
            ? "the decoder is slower than the longest period that was tried, %s ns, as its static estimate of %s ns predicts, and the PLL cannot go much slower. Pipeline it, or take a faster board."
                .formatted(decimal(longest.ns(), 2), decimal(staticNs, 2))
            : "no valid clock period is long enough for the decoder: the measurement circuit's own"
                + " enables or control byte came late. Check the board's supply and the PLL's,"
                + " and run again.");
  }
}
