package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.label;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import muller.check.upsets.UpsetAnalysis;
import muller.code.Layout;
import muller.code.Protection;
import muller.faults.FailureRates;
import muller.faults.FailureRates.Input;
import muller.faults.FailureRates.Origin;
import muller.faults.LutEffects.Totals;

/** The failure rates of {@code muller upsets}, and what they rest on. */
final class RateSections {
  private static final double DAYS_PER_YEAR = 365.25;

  /** A double loses its digits below this. */
  private static final double LEAST_SHOWN = 1e-290;

  private static final String SATURATED =
      "\nA > marks a memory that loses over a tenth of its words in each interval. It fails far"
          + " sooner than such a rate says: scrub more often.";

  private static final List<String> ASSUMPTIONS =
      List.of(
          "Assumed: upsets hit each bit independently, at a steady rate.",
          "Assumed: every word is in use, and is scrubbed once in each interval.",
          "Assumed: every upset of a silent LUT bit is a failure, though it may be repaired before"
              + " a word reads it.");

  private static final List<String> LEFT_OUT =
      List.of(
          "Routing bits are left out. An FPGA has many more of them than LUT bits, so the logic's"
              + " true rate is higher.",
          "Also left out: the encoder, the memory's controller, a pipeline's control logic, carry"
              + " logic, flip-flops, transients (SETs), functional interrupts (SEFIs), and how"
              + " often one strike flips several bits.");

  private RateSections() {}

  static void add(Report report, FailureRates rates, UpsetAnalysis analysis) {
    Layout layout = analysis.subject().design().layout();
    Protection chosen = Protection.of(layout);
    Totals totals = Totals.of(analysis.bits());
    double logic = rates.logicPerDay(totals.silent());
    long silentAtWorst = Totals.of(analysis.bitsAtWorst()).silent();
    double accumulation = rates.accumulationPerDay(chosen);
    report
        .json
        .put("accumulation_per_day", accumulation)
        .put("accumulation_fit", FailureRates.fit(accumulation))
        .put("logic_per_day", logic)
        .put("logic_fit", FailureRates.fit(logic))
        .put("flagged_per_day", rates.logicPerDay(totals.flagged()))
        .put("logic_per_day_at_worst", rates.logicPerDay(silentAtWorst));
    addInputs(report, rates, chosen, totals);

    List<List<String>> rows = new ArrayList<>();
    ArrayNode json = report.json.putArray("accumulation_by_code");
    int k = layout.k();
    List<Protection> codes =
        List.of(chosen, Protection.none(k), Protection.secded(k), Protection.tmr(k));
    for (Protection each : codes) {
      double perDay = rates.accumulationPerDay(each);
      json.addObject()
          .put("code", each.name())
          .put("stored_bits", each.storedBits())
          .put("per_day", perDay)
          .put("fit", FailureRates.fit(perDay))
          .put("saturated", rates.saturates(each));
      String failure = "memory: %s, %d bits per word".formatted(each.name(), each.storedBits());
      rows.add(
          rates.saturates(each)
              ? List.of(failure, "> " + scientific(perDay), "", "")
              : row(failure, perDay));
    }
    rows.add(logicRow("logic: silent LUT bits", rates, totals.silent()));
    rows.add(logicRow("logic: those silent on a clean word", rates, totals.silentOnClean()));
    rows.add(logicRow("logic: flagged LUT bits", rates, totals.flagged()));
    if (analysis.undecided() > 0) {
      rows.add(logicRow("logic: silent at worst, as only sampled", rates, silentAtWorst));
    }
    report.addTable(
        "Failure rates: computed, not measured",
        List.of(
            "A memory fails when a word collects more errors between two scrubs than its code"
                + " corrects. A FIT is one failure in 1e9 hours."
                + (codes.stream().anyMatch(rates::saturates) ? SATURATED : "")),
        List.of("failure", "per day", "FIT", "mean years between"),
        rows.stream());
    report.sections.add(new Report.Section("What the rates leave out", LEFT_OUT));
    ASSUMPTIONS.forEach(report.json.putArray("assumptions")::add);
    LEFT_OUT.forEach(report.json.putArray("left_out")::add);
  }

  private static void addInputs(Report report, FailureRates rates, Protection code, Totals totals) {
    record Named(String key, String text, Input input) {}
    List<Named> inputs =
        List.of(
            new Named("rate", "upsets per stored bit per day", rates.memoryRate()),
            new Named("logic_rate", "upsets per LUT bit per day", rates.logicRate()),
            new Named("depth", "words in the memory", rates.depth()),
            new Named("scrub_seconds", "scrub interval in seconds", rates.scrubSeconds()),
            new Named("stored_bits", "stored bits per word", computed(code.storedBits())),
            new Named("t", "errors corrected in each codeword", computed(code.t())),
            new Named("silent", "silent LUT bits", computed(totals.silent())));
    ObjectNode json = report.json.putObject("inputs");
    for (Named each : inputs) {
      json.putObject(each.key)
          .put("value", each.input.value())
          .put("origin", label(each.input.origin()));
    }
    report.addTable(
        "Inputs of the failure rates",
        ASSUMPTIONS,
        List.of("input", "value", "origin"),
        inputs.stream()
            .map(
                each ->
                    List.of(each.text, exactly(each.input.value()), label(each.input.origin()))));
  }

  private static Input computed(long value) {
    return new Input((double) value, Origin.COMPUTED);
  }

  private static String exactly(double value) {
    return value == Math.rint(value)
        ? count((long) value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toString().toLowerCase(Locale.ROOT);
  }

  private static List<String> logicRow(String failure, FailureRates rates, long lutBits) {
    double perDay = rates.logicPerDay(lutBits);
    return perDay == 0 ? List.of(failure, "0", "0", "") : row(failure, perDay);
  }

  private static List<String> row(String failure, double perDay) {
    return perDay < LEAST_SHOWN
        ? List.of(failure, "< " + scientific(LEAST_SHOWN), "", "")
        : List.of(
            failure,
            scientific(perDay),
            scientific(FailureRates.fit(perDay)),
            scientific(1 / (perDay * DAYS_PER_YEAR)));
  }

  private static String scientific(double value) {
    return String.format(Locale.ROOT, "%.2e", value);
  }
}
