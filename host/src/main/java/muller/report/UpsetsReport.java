package muller.report;

import static muller.base.Text.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muller.base.Json;
import muller.check.upsets.UpsetAnalysis;
import muller.check.verify.Campaign;
import muller.check.verify.Campaign.Injection;
import muller.faults.FailureRates;
import muller.faults.LutEffects.Totals;
import muller.faults.Strike;
import muller.firmware.Subject;

/** The report of {@code muller upsets}. */
public final class UpsetsReport {
  private static final List<String> FIGURES =
      List.of(
          "lut_bits",
          "silent_on_clean",
          "silent",
          "flagged",
          "harmless",
          "exact",
          "accumulation_per_day",
          "logic_per_day",
          "injected",
          "detected");

  private UpsetsReport() {}

  public static Report of(
      Report.Run run,
      Optional<UpsetAnalysis> analysis,
      Optional<FailureRates> rates,
      Optional<Campaign> campaign) {
    Report report =
        new Report(
            run,
            campaign
                .map(UpsetsReport::headline)
                .or(() -> analysis.map(UpsetsReport::headline))
                .orElse("no figures"));
    FIGURES.forEach(report.json::putNull);
    analysis.ifPresent(
        found -> {
          addDesign(report, found.subject());
          found.tools().forEach(report::addTool);
          EffectSections.add(report, found);
          rates.ifPresent(given -> RateSections.add(report, given, found));
          addStrikes(report, found.strikes());
        });
    campaign.ifPresent(tried -> addCampaign(report, tried));
    return report;
  }

  private static String headline(UpsetAnalysis analysis) {
    Totals totals = Totals.of(analysis.bits());
    return "%s%s of %s LUT bits can corrupt data silently, %s of them for a clean word"
        .formatted(
            analysis.undecided() == 0 ? "" : "sampled, so at least ",
            count(totals.silent()),
            count(totals.lutBits()),
            count(totals.silentOnClean()));
  }

  private static String headline(Campaign campaign) {
    int injected = campaign.injections().size();
    return "%d of %d injected faults detected%s"
        .formatted(
            detected(campaign),
            injected,
            injected < campaign.planned() ? "; " + campaign.planned() + " were planned" : "");
  }

  private static long detected(Campaign campaign) {
    return campaign.injections().stream().filter(Injection::detected).count();
  }

  private static void addDesign(Report report, Subject subject) {
    boolean users = subject.users().isPresent();
    report.facts.putIfAbsent("Design", subject.design().describe(users));
    report.json.put("design", subject.recipe()).put("users_decoder", users);
  }

  private static void addStrikes(Report report, List<Strike> strikes) {
    strikes.stream().map(Json::of).forEach(report.json.putArray("strikes")::add);
    report.addTable(
        "Multi-bit upsets in the memory",
        List.of(
            "One strike flips a run of adjacent stored bits in a clean word. The counts are of the"
                + " run's places in the word.",
            "Assumed: bits with adjacent numbers are neighbours in the RAM."),
        List.of("adjacent bits", "corrected", "flagged", "silent"),
        strikes.stream()
            .map(
                each ->
                    Table.counts(each.bits(), each.corrected(), each.flagged(), each.silent())));
  }

  private static void addCampaign(Report report, Campaign campaign) {
    report.facts.put("Seed", String.valueOf(campaign.seed()));
    ArrayNode json =
        report
            .json
            .put("injected", campaign.injections().size())
            .put("detected", detected(campaign))
            .put("seed", campaign.seed())
            .putArray("injections");
    for (Injection each : campaign.injections()) {
      json.addObject()
          .put("lut", each.flipped().lut().name())
          .put("bit", each.flipped().bit())
          .put("effect", EffectSections.keyOf(each.flipped().effect()))
          .put("mismatches", each.mismatches())
          .put("suspects", each.suspects())
          .put("detected", each.detected());
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Each row is a bitstream with one LUT bit flipped. The fault is detected if verify's words"
            + " fail, and name that bit among their suspects.");
    campaign.remark().ifPresent(lines::add);
    report.addTable(
        "Fault injection",
        lines,
        List.of("LUT", "bit", "effect", "mismatches", "suspects", "detected"),
        campaign.injections().stream()
            .map(
                each ->
                    List.of(
                        each.flipped().lut().name(),
                        count(each.flipped().bit()),
                        EffectSections.nameOf(each.flipped().effect()),
                        count(each.mismatches()),
                        count(each.suspects()),
                        each.detected() ? "yes" : "NO")));
  }
}
