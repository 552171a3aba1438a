package muller.report;

import static muller.base.Text.decimal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import muller.check.latency.DelaySearch;
import muller.check.latency.Estimate;
import muller.check.latency.Period;

/** The charts of the decode delay. */
final class DelayPlots {
  private static final String BAND = "#cfe3fb";

  private DelayPlots() {}

  static Plot rates(DelaySearch search) {
    Optional<Estimate> whole = search.estimate(Period.PORTS);
    // The search's first, wide strides would squeeze the curve into a line. The table has them.
    List<Period> periods =
        search.periods().stream()
            .filter(
                period ->
                    period.isSound()
                        && whole
                            .map(
                                estimate ->
                                    Math.abs(period.ns() - estimate.ns())
                                        <= 2 * estimate.uncertaintyNs())
                            .orElse(true))
            .toList();
    DoubleSummaryStatistics range =
        Stream.of(
                DoubleStream.of(search.staticNs()),
                periods.stream().mapToDouble(Period::ns),
                whole.stream().flatMapToDouble(DelayPlots::ends))
            .flatMapToDouble(each -> each)
            .summaryStatistics();
    Plot plot =
        new Plot(
            "Failure rate against period",
            270,
            Plot.Axis.covering("period, ns", range.getMin(), range.getMax()),
            Plot.Axis.covering("slowest transition fails, %", 0, 100));
    whole.ifPresent(
        estimate -> {
          plot.box(
              estimate.ns() - estimate.uncertaintyNs(),
              estimate.ns() + estimate.uncertaintyNs(),
              0,
              100,
              BAND);
          plot.line(estimate.ns(), 0, estimate.ns(), 100, Plot.PLAIN);
          plot.note(
              estimate.ns(), 20, "end", "estimate, " + DelayReport.text(estimate), Plot.PLAIN);
        });
    plot.marker(search.staticNs(), "static estimate, " + decimal(search.staticNs(), 2) + " ns");
    for (int i = 1; i < periods.size(); i++) {
      plot.line(
          periods.get(i - 1).ns(),
          percent(periods.get(i - 1)),
          periods.get(i).ns(),
          percent(periods.get(i)),
          Plot.QUIET);
    }
    periods.forEach(
        period -> plot.dot(period.ns(), percent(period), period.passed() ? Plot.GOOD : Plot.BAD));
    return plot;
  }

  private static double percent(Period period) {
    return 100 * period.share(Period.PORTS);
  }

  private static DoubleStream ends(Estimate estimate) {
    return DoubleStream.of(
        estimate.ns() - estimate.uncertaintyNs(), estimate.ns() + estimate.uncertaintyNs());
  }

  static Plot outputs(DelaySearch search) {
    List<Optional<Estimate>> estimates =
        Period.PORTS.stream().map(port -> search.estimate(List.of(port))).toList();
    double most =
        estimates.stream()
            .flatMap(Optional::stream)
            .flatMapToDouble(DelayPlots::ends)
            .reduce(search.staticNs(), Math::max);
    Plot plot =
        new Plot(
            "Delay of each output",
            200,
            Plot.Axis.covering("delay, ns", 0, most),
            new Plot.Axis("", estimates.size() - 0.4, -0.6, List.of()));
    for (int i = 0; i < estimates.size(); i++) {
      int row = i;
      estimates
          .get(i)
          .ifPresent(
              estimate -> {
                plot.box(0, estimate.ns(), row - 0.35, row + 0.35, BAND);
                plot.line(
                    estimate.ns() - estimate.uncertaintyNs(),
                    row,
                    estimate.ns() + estimate.uncertaintyNs(),
                    row,
                    Plot.PLAIN);
                plot.dot(estimate.ns(), row, Plot.PLAIN);
              });
      plot.note(0, row, "start", Period.PORTS.get(row), Plot.QUIET);
    }
    plot.marker(search.staticNs(), "static estimate");
    return plot;
  }
}
