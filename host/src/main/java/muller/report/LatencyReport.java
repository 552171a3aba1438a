package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import muller.check.DelaySearch;
import muller.check.DelaySearch.Step;
import muller.check.Latency;
import muller.check.RoundTrips;
import org.HdrHistogram.Histogram;

/** The report of {@code muller latency}: three figures that are kept apart. */
public final class LatencyReport {
  /** A lone word and its answer take 0.3 ms on the wire; this much more is the bridge's timer. */
  private static final int TIMER_DOMINATES_MICROS = 8_000;

  private static final double ONE_STEP = 1.03;
  private static final int HISTOGRAM_BARS = 40;

  private LatencyReport() {}

  public static Report of(Report.Run run, Latency latency) {
    Optional<DelaySearch> search = latency.search();
    List<String> remarks = latency.remark().stream().toList();
    String how = run.physical() ? "measured" : "simulated";
    Report report =
        new Report(
            run,
            search
                .map(found -> "decode delay " + bounds(found) + " (" + how + ")")
                .orElse("decode delay not " + how));
    report
        .json
        .put("static_ns", search.map(found -> rounded(found.staticNs(), 3)).orElse(null))
        .put(
            "passes_at_ns",
            search
                .flatMap(DelaySearch::shortestPass)
                .map(step -> rounded(step.periodNs(), 3))
                .orElse(null))
        .put(
            "fails_at_ns",
            search
                .flatMap(DelaySearch::longestFailure)
                .map(step -> rounded(step.periodNs(), 3))
                .orElse(null))
        .putNull("cycles")
        .putNull("round_trip_us");
    remarks.forEach(report.json.putArray("remarks")::add);
    if (search.isPresent() && !search.get().steps().isEmpty()) {
      addDelay(report, search.get(), remarks, how);
    } else if (!remarks.isEmpty()) {
      report.sections.add(new Report.Section("1. Decode delay", remarks));
    }
    latency
        .trips()
        .ifPresent(
            measured -> {
              addCycles(report, measured, how);
              addRoundTrip(report, measured.micros(), how);
            });
    return report;
  }

  private static String bounds(DelaySearch search) {
    Optional<String> above =
        search.longestFailure().map(step -> "more than " + ns(step.periodNs()));
    Optional<String> within = search.shortestPass().map(step -> "at most " + ns(step.periodNs()));
    return above.isPresent() && within.isPresent()
        ? above.get() + " and " + within.get()
        : above.or(() -> within).orElse("unknown");
  }

  private static String ns(double value) {
    return decimal(value, 2) + " ns";
  }

  private static void addDelay(
      Report report, DelaySearch search, List<String> remarks, String how) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Register to register, all outputs: %s. nextpnr's static estimate is %s."
            .formatted(bounds(search), ns(search.staticNs())));
    Optional<DelaySearch.Late> late = search.longestFailure().flatMap(Step::firstLate);
    if (late.isPresent()) {
      List<String> bits = late.get().mismatch().differingBits();
      lines.add(
          "First to fail: %s, when %s followed %s. The control path, with no decoder in it, passed at that period."
              .formatted(
                  String.join(" ", bits), late.get().mismatch().received(), late.get().previous()));
      bits.forEach(
          report
                  .json
                  .putObject("first_failure")
                  .put("previous", late.get().previous().toString())
                  .put("received", late.get().mismatch().received().toString())
                  .putArray("differs")
              ::add);
    } else if (report.run.error().isEmpty()) {
      lines.add(
          "This is only a bound: the decoder did not fail before the PLL's range or the instrument"
              + " gave out.");
    }
    lines.add(
        "Only these word pairs were tried, so the result is a lower bound on the worst case, "
            + (report.run.physical()
                ? "for this chip at its present voltage and temperature."
                : "for nextpnr's delays. Silicon varies with voltage and temperature."));
    lines.addAll(remarks);

    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("period, ns", "pairs", "late", "decoder", "control")));
    var steps = report.json.putArray("steps");
    for (Step step : search.steps()) {
      rows.add(
          List.of(
              rounded(step.periodNs(), 2).setScale(2).toPlainString(),
              count(step.pairs()),
              count(step.latePairs()),
              step.latePairs() == 0 ? "passes" : "fails",
              step.controlPassed() ? "passes" : "fails"));
      steps
          .addObject()
          .put("period_ns", rounded(step.periodNs(), 3))
          .put("pairs", step.pairs())
          .put("late", step.latePairs())
          .put("control_passed", step.controlPassed());
    }
    report.sections.add(
        new Report.Section(
            "1. Decode delay (" + how + ")",
            lines,
            Optional.of(new Table(rows)),
            Optional.of(passFailPlot(search))));
    boolean failedWithTimeToSpare =
        search.steps().stream()
            .anyMatch(step -> !step.passed() && step.periodNs() > ONE_STEP * search.staticNs());
    report.cases.add(
        new Report.Case(
            "the decoder works at its static estimate",
            !failedWithTimeToSpare,
            "it fails at a longer period"));
  }

  private static Plot passFailPlot(DelaySearch search) {
    List<Step> steps = search.steps();
    Plot plot =
        new Plot(
            "Pass or fail against period",
            190,
            Plot.Axis.covering(
                "period, ns",
                Math.min(steps.get(0).periodNs(), search.staticNs()),
                Math.max(steps.get(steps.size() - 1).periodNs(), search.staticNs())),
            new Plot.Axis(
                "", -0.5, 1.5, List.of(new Plot.Tick(0, "fails"), new Plot.Tick(1, "passes"))));
    plot.marker(search.staticNs(), "static estimate, " + ns(search.staticNs()));
    steps.forEach(
        step ->
            plot.dot(step.periodNs(), step.passed() ? 1 : 0, step.passed() ? Plot.GOOD : Plot.BAD));
    return plot;
  }

  private static void addCycles(Report report, RoundTrips trips, String how) {
    int stages = report.run.identity().orElseThrow().design().stages();
    int cycles = trips.cycles().last();
    report.json.put("cycles", cycles);
    boolean asBuilt = trips.cycles().equals(Set.of(stages));
    String line =
        (stages == 0
                ? "0: the core is combinational."
                : cycles + ", counted by the firmware from valid_i to valid_o.")
            + (asBuilt
                ? ""
                : " The counts were "
                    + trips.cycles()
                    + ", and the design has "
                    + stages
                    + " stages.")
            + (trips.mismatches() == 0
                ? ""
                : " " + trips.mismatches() + " answers were wrong: run muller verify.");
    report.sections.add(new Report.Section("2. Latency in clocks (" + how + ")", List.of(line)));
    report.cases.add(
        new Report.Case(
            "the right answer comes after the design's stages",
            asBuilt && trips.mismatches() == 0,
            line));
  }

  private static void addRoundTrip(Report report, Histogram micros, String how) {
    long median = micros.getValueAtPercentile(50);
    long p99 = micros.getValueAtPercentile(99);
    report
        .json
        .putObject("round_trip_us")
        .put("p50", median)
        .put("p99", p99)
        .put("max", micros.getMaxValue());
    List<String> lines = new ArrayList<>();
    lines.add(
        "p50 %s us, p99 %s us, maximum %s us, over %d lone words."
            .formatted(
                count(median), count(p99), count(micros.getMaxValue()), micros.getTotalCount()));
    if (!report.run.physical()) {
      lines.add("These times show how fast the simulator runs, not a USB link.");
    } else if (median >= TIMER_DOMINATES_MICROS) {
      lines.add(
          "The USB bridge's latency timer dominates this. muller doctor shows how to set it to 1"
              + " ms.");
    }
    report.sections.add(
        new Report.Section(
            "3. Link round trip (" + how + ")",
            lines,
            Optional.empty(),
            Optional.of(histogram(micros))));
  }

  private static Plot histogram(Histogram micros) {
    Plot.Axis time =
        Plot.Axis.covering(
            "round trip, ms", micros.getMinValue() / 1e3, micros.getMaxValue() / 1e3);
    double width = (time.to() - time.from()) / HISTOGRAM_BARS;
    long[] bars = new long[HISTOGRAM_BARS];
    micros
        .recordedValues()
        .forEach(
            value ->
                bars[
                        Math.min(
                            HISTOGRAM_BARS - 1,
                            (int) ((value.getValueIteratedTo() / 1e3 - time.from()) / width))] +=
                    value.getCountAtValueIteratedTo());
    Plot plot =
        new Plot(
            "Round-trip histogram",
            220,
            time,
            Plot.Axis.covering(
                "words", 0, (double) Math.max(5, LongStream.of(bars).max().orElse(0))));
    for (int i = 0; i < bars.length; i++) {
      plot.bar(time.from() + i * width, time.from() + (i + 1) * width, (double) bars[i]);
    }
    return plot;
  }
}
