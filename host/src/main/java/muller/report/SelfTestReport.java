package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.decimal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import muller.check.selftest.SelfTest;
import muller.code.Code;
import muller.code.Word;

/** The report of {@code muller selftest}. */
public final class SelfTestReport {
  private SelfTestReport() {}

  public static Report of(Report.Run run, SelfTest test, Function<Word, String> replay) {
    SelfTest.Totals totals = test.totals();
    String percent =
        BigDecimal.valueOf(100 * totals.share())
            .round(new MathContext(3))
            .stripTrailingZeros()
            .toPlainString();
    Report report =
        new Report(
            run,
            "%s words generated and checked by the chip, %s mismatches%s; %s%% of all messages"
                .formatted(
                    count(totals.words()),
                    count(totals.mismatches()),
                    totals.wrongSignatures() == 0 ? "" : ", wrong signature",
                    percent));
    report
        .json
        .put("words", totals.words())
        .put("mismatches", totals.mismatches())
        .put("clocks", totals.clocks())
        .put("wrong_signatures", totals.wrongSignatures())
        .put("share", totals.share())
        .put("first_failure", totals.firstFailure().map(Word::toString).orElse(null));
    if (totals.words() == 0) {
      return report;
    }

    List<String> lines = new ArrayList<>();
    lines.add(
        "%s cycles: %s words per cycle."
            .formatted(
                count(totals.clocks()),
                decimal(
                    (double) (totals.words() + totals.partnerWords())
                        / Math.max(1, totals.clocks()),
                    4)));
    if (totals.partnerWords() > 0) {
      lines.add(
          count(totals.partnerWords())
              + " more words were checked, of messages that were paired with the range's ends.");
    }
    String failure =
        totals
            .firstFailure()
            .map(
                word ->
                    "first failing word  " + word + "\nreplay              " + replay.apply(word))
            .orElse("");
    String signature =
        totals.wrongSignatures() == 0
            ? "The signature of the decoder's outputs equals the model's."
            : "The signature of the decoder's outputs differs from the model's in %s runs.%s"
                .formatted(
                    count(totals.wrongSignatures()),
                    totals.mismatches() == 0
                        ? " The chip counted no failure, so its own test logic is broken."
                        : "");
    lines.add(signature);
    totals.firstFailure().ifPresent(word -> lines.add(failure));
    report.evidence = failure;
    Code code = run.identity().orElseThrow().design().code();
    report.sections.add(
        new Report.Section(
            "Outcomes by error weight",
            lines,
            Optional.of(byWeight(code, test)),
            Optional.empty()));
    return report;
  }

  /** The chip counts its failures over all weights together. */
  private static Table byWeight(Code code, SelfTest test) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("errors", "words", "must be", "outcome")));
    test.wordsByWeight()
        .forEach(
            (weight, words) ->
                rows.add(
                    List.of(
                        String.valueOf(weight),
                        count(words),
                        weight == 0 ? "clean" : weight <= code.t() ? "corrected" : "flagged",
                        test.totals().passed() ? "all were" : "not confirmed")));
    return new Table(rows);
  }
}
