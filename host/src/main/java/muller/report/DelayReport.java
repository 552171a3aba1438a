package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.rounded;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muller.check.latency.DelaySearch;
import muller.check.latency.Estimate;
import muller.check.latency.Period;
import muller.check.latency.WordPair;
import muller.link.Hardware;

/** The decode delay's part of a latency report. */
record DelayReport(Report report, DelaySearch search, String how) {
  /** The keys that every latency report has. */
  static void addEmptyKeys(Report report) {
    Stream.of("static_ns", "passes_at_ns", "fails_at_ns", "delay_ns", "uncertainty_ns", "by_output")
        .forEach(report.json::putNull);
  }

  static String headline(DelaySearch search) {
    return (search.stages() == 0 ? "decode delay " : "delay of the slowest stage ")
        + search.estimate(Period.PORTS).map(DelayReport::text).orElseGet(() -> bounds(search));
  }

  static String text(Estimate estimate) {
    return decimal(estimate.ns(), 2) + " +/- " + ns(estimate.uncertaintyNs());
  }

  private static String bounds(DelaySearch search) {
    Optional<String> above = search.longestFailure().map(period -> "more than " + ns(period.ns()));
    Optional<String> within = search.shortestPass().map(period -> "at most " + ns(period.ns()));
    return above.isPresent() && within.isPresent()
        ? above.get() + " and " + within.get()
        : above.or(() -> within).orElse("unknown");
  }

  private static String ns(double value) {
    return decimal(value, 2) + " ns";
  }

  void add(List<String> remarks) {
    report
        .json
        .put("static_ns", rounded(search.staticNs(), 3))
        .put("enable_ns", rounded(search.enableNs(), 3));
    search
        .shortestPass()
        .ifPresent(period -> report.json.put("passes_at_ns", rounded(period.ns(), 3)));
    search
        .longestFailure()
        .ifPresent(period -> report.json.put("fails_at_ns", rounded(period.ns(), 3)));
    List<String> lines = new ArrayList<>();
    Optional<Estimate> whole = search.estimate(Period.PORTS);
    whole.ifPresent(estimate -> describe(estimate, lines));
    if (whole.isEmpty() && report.run.error().isEmpty()) {
      lines.add(
          "This is only a bound: the decoder did not fail before the PLL or the measurement circuit"
              + " reached its limit, or it never passed.");
    }
    lines.add(
        "The shortest period at which nothing fails is %s. nextpnr's static estimate is %s."
            .formatted(bounds(search), ns(search.staticNs())));
    search
        .shortestPass()
        .filter(period -> search.stages() > 0)
        .ifPresent(period -> describePipeline(period, lines));
    search.longestFailure().flatMap(Period::firstLate).ifPresent(late -> describe(late, lines));
    lines.add(
        "Only some transitions were tried, so the result is a lower bound on the worst case, "
            + (report.run.isOn(Hardware.PHYSICAL)
                ? "for this chip at its present voltage and temperature."
                : "for the routed netlist with nextpnr's delays. Silicon varies with voltage and"
                    + " temperature."));
    lines.addAll(remarks);
    report.sections.add(
        new Report.Section(
            "1. Decode delay (" + how + ")",
            lines,
            Optional.empty(),
            Optional.of(DelayPlots.rates(search))));
    report.sections.add(
        new Report.Section(
            "Delay of each output (" + how + ")",
            List.of(
                "If you leave outputs unconnected, take the slowest that you use. A core built"
                    + " without the others may be faster still."),
            Optional.of(outputs()),
            Optional.of(DelayPlots.outputs(search))));
    report.sections.add(
        new Report.Section(
            "The periods tried (" + how + ")",
            List.of(
                "The chip counted each frequency against its crystal. A period stops early once many transitions fail. The last two columns check the measurement circuit: a control path that bypasses the decoder, and the registers' clock enables, which take %s by nextpnr's estimate."
                    .formatted(ns(search.enableNs()))),
            Optional.of(periods()),
            Optional.empty()));
  }

  private void describe(Estimate estimate, List<String> lines) {
    put(report.json, estimate);
    WordPair pair = estimate.slowest();
    String skew =
        estimate.skewNs().isPresent()
            ? "the data sheet's clock skew of " + ns(estimate.skewNs().getAsDouble())
            : "nothing for the clock's skew, which is not known for this device";
    lines.add(
        "Register to register, all outputs: %s, or %s MHz. That is interpolated as the period at which half of the slowest transition's captures fail."
            .formatted(text(estimate), decimal(1e3 / estimate.ns(), 1)));
    lines.add(
        "The uncertainty is the sum of half the %s step between periods, half the %s of observed jitter, and %s. It leaves out the crystal's own error, other placements, other chips, voltage and temperature."
            .formatted(ns(estimate.stepNs()), ns(estimate.jitterNs()), skew));
    lines.add(
        "The slowest transition of the input: from %s (%s) to %s (%s)."
            .formatted(
                pair.previous(),
                count(pair.previousErrors(), "error"),
                pair.received(),
                count(pair.errors(), "error")));
  }

  private static void put(ObjectNode json, Estimate estimate) {
    json.put("delay_ns", rounded(estimate.ns(), 3))
        .put("uncertainty_ns", rounded(estimate.uncertaintyNs(), 3));
    json.putObject("uncertainty_from")
        .put("step_ns", rounded(estimate.stepNs(), 3))
        .put("jitter_ns", rounded(estimate.jitterNs(), 3))
        .put(
            "skew_ns",
            estimate.skewNs().isPresent() ? rounded(estimate.skewNs().getAsDouble(), 3) : null);
    WordPair pair = estimate.slowest();
    json.putObject("slowest_pair")
        .put("previous", pair.previous().toString())
        .put("previous_errors", pair.previousErrors())
        .put("received", pair.received().toString())
        .put("errors", pair.errors());
  }

  private void describePipeline(Period fastest, List<String> lines) {
    double latency = search.stages() * fastest.ns();
    report
        .json
        .put("max_clock_mhz", rounded(fastest.countedMhz(), 2))
        .put("latency_ns", rounded(latency, 3));
    lines.add(
        "With a word in every cycle, the highest clock frequency that passes is %s MHz. Its %d stages then take %s."
            .formatted(decimal(fastest.countedMhz(), 1), search.stages(), ns(latency)));
  }

  private void describe(Period.Late late, List<String> lines) {
    List<String> bits = late.mismatch().differingBits();
    lines.add(
        "At the longest period that failed: %s, on the transition from %s to %s."
            .formatted(String.join(" ", bits), late.pair().previous(), late.pair().received()));
    bits.forEach(
        report
                .json
                .putObject("first_failure")
                .put("previous", late.pair().previous().toString())
                .put("received", late.pair().received().toString())
                .putArray("differs")
            ::add);
  }

  private Table outputs() {
    ObjectNode json = report.json.putObject("by_output");
    ObjectNode details = report.json.putObject("output_details");
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("output", "delay", "errors in its slowest transition")));
    for (String port : Period.PORTS) {
      Optional<Estimate> estimate = search.estimate(List.of(port));
      json.put(port, estimate.map(found -> rounded(found.ns(), 3)).orElse(null));
      estimate.ifPresent(found -> put(details.putObject(port), found));
      rows.add(
          List.of(
              port,
              estimate.map(DelayReport::text).orElse("outside the periods tried"),
              estimate
                  .map(
                      found ->
                          found.slowest().previousErrors() + ", then " + found.slowest().errors())
                  .orElse("")));
    }
    return new Table(rows);
  }

  private Table periods() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "period, ns",
                    "MHz",
                    "transitions",
                    "failed",
                    "slowest fails, %",
                    "control",
                    "enables")));
    var steps = report.json.putArray("steps");
    for (Period period : search.periods()) {
      rows.add(
          List.of(
              rounded(period.ns(), 2).setScale(2).toPlainString(),
              rounded(period.countedMhz(), 1).setScale(1).toPlainString(),
              count(period.pairs()),
              count(period.latePairs()),
              count(Math.round(100 * period.share(Period.PORTS))),
              period.controlPassed() ? "passes" : "fails",
              period.enablesInTime() ? "in time" : "late"));
      steps
          .addObject()
          .put("period_ns", rounded(period.ns(), 3))
          .put("counted_mhz", rounded(period.countedMhz(), 3))
          .put("pairs", period.pairs())
          .put("late", period.latePairs())
          .put("failure_rate", rounded(period.share(Period.PORTS), 3))
          .put("control_passed", period.controlPassed())
          .put("enables_in_time", period.enablesInTime());
    }
    return new Table(rows);
  }
}
