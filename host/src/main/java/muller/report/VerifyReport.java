package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.label;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import muller.base.Setting;
import muller.base.Text;
import muller.check.verify.Diagnosis;
import muller.check.verify.Verification;
import muller.check.verify.Verification.Outcome;
import muller.code.Word;
import muller.model.Mismatch;

/** The report of {@code muller verify}. */
public final class VerifyReport {
  private static final int SHOWN_MISMATCHES = 3;
  private static final int CURVE_POINTS = 60;

  private VerifyReport() {}

  /** {@code replay} gives the command line that sends one word again. */
  public static Report of(
      Report.Run run,
      Verification result,
      Diagnosis diagnosis,
      long seed,
      Function<Word, String> replay,
      Setting.Spelling spelling) {
    String finding = spelling.appliedTo(diagnosis.sentence());
    Report report =
        new Report(
            run,
            "%s words checked against the model, %s mismatches%s"
                .formatted(
                    count(result.checkedWords()),
                    count(result.mismatches()),
                    result.unspecifiedWords() == 0
                        ? ""
                        : "; "
                            + count(result.unspecifiedWords())
                            + " words with no specified output are not counted"));
    report.facts.put("Seed", String.valueOf(seed));
    report
        .json
        .put("words", result.checkedWords())
        .put("unspecified_words", result.unspecifiedWords())
        .put("mismatches", result.mismatches())
        .put("seed", seed)
        .put("rtl_agrees_with", diagnosis.rtlAgreesWith().map(Text::label).orElse(null))
        .put("diagnosis", result.mismatches() == 0 ? null : finding)
        .putNull("suspects");

    List<String> shown =
        result.firstMismatches().stream()
            .limit(SHOWN_MISMATCHES)
            .map(
                mismatch ->
                    MismatchText.of(mismatch)
                        + "\nreplay    "
                        + replay.apply(mismatch.received())
                        + "\n")
            .toList();
    addOutcomes(report, result);
    result
        .channel()
        .ifPresent(
            channel ->
                addChannel(report, channel, result.checkedWords() + result.unspecifiedWords()));
    LutSections.addCoverage(report, result.coverage(), result.luts(), spelling);
    if (!shown.isEmpty()) {
      report.sections.add(new Report.Section("First mismatches", shown));
      report.sections.add(new Report.Section("Whose fault", List.of(finding)));
      List<String> suspects = LutSections.addSuspects(report, result.coverage());
      report.evidence =
          String.join("\n", shown) + "\n" + finding + "\n" + String.join("\n", suspects);
    }
    ArrayNode mismatches = report.json.putArray("first_mismatches");
    for (Mismatch mismatch : result.firstMismatches()) {
      ObjectNode entry = mismatches.addObject().put("received", mismatch.received().toString());
      mismatch.differingBits().forEach(entry.putArray("differs")::add);
    }
    return report;
  }

  private static void addOutcomes(Report report, Verification result) {
    int apart = result.unspecifiedWords() == 0 ? 0 : 1;
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.of(
                Stream.of("errors", "words"),
                Stream.of(Outcome.values()).map(Text::label),
                Stream.of("unspecified").limit(apart))
            .flatMap(cells -> cells)
            .toList());
    ArrayNode json = report.json.putArray("by_weight");
    for (Verification.Row row : result.rows()) {
      rows.add(
          Stream.of(
                  Stream.of(row.errors(), count(row.words())),
                  row.outcomes().values().stream().map(Text::count),
                  Stream.of(count(row.unspecified())).limit(apart))
              .flatMap(cells -> cells)
              .toList());
      ObjectNode entry =
          json.addObject()
              .put("errors", row.weight() == Verification.UNKNOWN_WEIGHT ? null : row.weight())
              .put("words", row.words());
      row.outcomes().forEach((outcome, words) -> entry.put(label(outcome), words));
      if (apart > 0) {
        entry.put("unspecified", row.unspecified());
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add("Only a mismatch, where the board differs from the model, is a failure.");
    lines.add("With more errors than it always flags, any decoder of this code may miscorrect.");
    if (result.rows().stream().anyMatch(row -> row.weight() == Verification.UNKNOWN_WEIGHT)) {
      lines.add("The row with > has uncorrectable words whose number of errors is not known.");
    }
    if (rows.size() > 1) {
      report.sections.add(
          new Report.Section(
              "Outcomes by error weight", lines, Optional.of(new Table(rows)), Optional.empty()));
    }
  }

  private static void addChannel(Report report, Verification.Channel channel, long words) {
    double rate = channel.bitErrorRate();
    double measured = channel.measuredFailureRate();
    double exact = channel.exactFailureRate(rate);
    double spread = 1.96 * Math.sqrt(exact * Math.max(0, 1 - exact) / Math.max(1, words));
    report
        .json
        .putObject("channel")
        .put("bit_error_rate", rate)
        .put("measured_failure_rate", measured)
        .put("exact_failure_rate", exact);

    double widest = Math.min(1, Math.max(1.5 * rate, 0.001));
    Plot plot =
        new Plot(
            "Measured against exact failure rate",
            280,
            Plot.Axis.covering(
                "bit error rate (the dot is this run, the curve is exact)", 0, widest),
            Plot.Axis.covering(
                "words lost", 0, Math.max(measured, channel.exactFailureRate(widest))));
    for (int i = 0; i < CURVE_POINTS; i++) {
      double from = widest * i / CURVE_POINTS;
      double to = widest * (i + 1) / CURVE_POINTS;
      plot.line(from, channel.exactFailureRate(from), to, channel.exactFailureRate(to), Plot.QUIET);
    }
    plot.dot(rate, measured, Plot.PLAIN);
    report.sections.add(
        new Report.Section(
            "Binary symmetric channel",
            List.of(
                "Failure rate at a bit error rate of %s: measured %s, exact %s (95%% of such runs fall within %s of it)."
                    .formatted(
                        decimal(rate, 12),
                        significant(measured),
                        significant(exact),
                        significant(spread))),
            Optional.empty(),
            Optional.of(plot)));
  }

  private static String significant(double rate) {
    return String.format(Locale.ROOT, "%.4g", rate);
  }
}
