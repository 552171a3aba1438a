package muller.report;

import static muller.base.Text.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muller.base.Json;
import muller.base.Setting;
import muller.check.verify.KnownLuts;
import muller.circuit.LutNetwork;
import muller.faults.LutCoverage;

/** What the report of {@code muller verify} says of the decoder's LUT bits. */
final class LutSections {
  private static final int SHOWN_SUSPECTS = 10;
  private static final String COVERAGE = "LUT coverage";

  private LutSections() {}

  static void addCoverage(
      Report report, List<LutCoverage> forms, KnownLuts luts, Setting.Spelling spelling) {
    String origin = spelling.appliedTo(luts.origin());
    if (forms.isEmpty()) {
      report.json.putNull("lut_coverage");
      report.sections.add(new Report.Section(COVERAGE, List.of(origin)));
      report.facts.put("LUT bits", "unknown, so no coverage is claimed");
      return;
    }
    LutCoverage.Counts all =
        forms.stream().map(LutCoverage::counts).reduce(LutCoverage.Counts::plus).orElseThrow();
    ArrayNode json =
        report
            .json
            .putObject("lut_coverage")
            .<ObjectNode>setAll(Json.of(all))
            .put("assumed", luts.assumed())
            .putArray("by_form");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("LUT inputs", "LUTs", "bits", "harmful", "tested", "undecided")));
    for (LutCoverage form : forms) {
      LutCoverage.Counts counts = form.counts();
      json.addObject().put("lut_inputs", form.lutInputs()).setAll(Json.of(counts));
      rows.add(
          Table.counts(
              form.lutInputs(),
              counts.luts(),
              counts.bits(),
              counts.harmful(),
              counts.tested(),
              counts.undecided()));
    }
    report.sections.add(
        new Report.Section(
            COVERAGE,
            List.of(
                "A LUT configuration bit is harmful if flipping it alone gives a wrong output for"
                    + " some word. Routing is not counted.",
                origin),
            Optional.of(new Table(rows)),
            Optional.empty()));
    String figures =
        "%s of %s harmful bits tested, %s undecided"
            .formatted(count(all.tested()), count(all.harmful()), count(all.undecided()));
    boolean complete = all.tested() == all.harmful() && all.undecided() == 0 && all.harmful() > 0;
    report.facts.put(
        "LUT bits",
        (complete ? "every harmful LUT bit was tested (" + count(all.harmful()) + ")" : figures)
            + (luts.assumed() ? ", if the chip has the LUTs as generated" : "")
            + "; routing is not counted");
  }

  /** Returns the lines that it adds. */
  static List<String> addSuspects(Report report, List<LutCoverage> forms) {
    List<String> lines = new ArrayList<>();
    if (forms.isEmpty()) {
      lines.add("No LUT bit can be named, as the decoder's LUTs are unknown.");
    } else {
      List<LutCoverage.Suspect> suspects =
          forms.stream().flatMap(form -> form.suspects().stream()).toList();
      ArrayNode json = report.json.putArray("suspects");
      suspects.forEach(
          suspect ->
              json.addObject()
                  .put("lut", suspect.lut().name())
                  .put("bit", suspect.bit())
                  .put("output", suspect.lut().signal().isEmpty() ? null : suspect.lut().signal())
                  .put("lut_inputs", suspect.lut().pins().size()));
      lines.add(
          suspects.isEmpty()
              ? "No single LUT bit explains every failing word and no passing one."
              : "Flipped alone, %s would explain every failing word and no passing one:"
                  .formatted(
                      suspects.size() == 1
                          ? "this bit"
                          : "each of these " + count(suspects.size()) + " bits"));
      suspects.stream().limit(SHOWN_SUSPECTS).map(LutSections::describe).forEach(lines::add);
      if (suspects.size() > SHOWN_SUSPECTS) {
        lines.add(
            "  and "
                + count(suspects.size() - SHOWN_SUSPECTS)
                + " more, which the JSON report lists");
      }
    }
    report.sections.add(new Report.Section("Suspect LUT bits", lines));
    return lines;
  }

  private static String describe(LutCoverage.Suspect suspect) {
    LutNetwork.Cell lut = suspect.lut();
    return "  bit %d of the LUT%d %s%s"
        .formatted(
            suspect.bit(),
            lut.pins().size(),
            lut.name(),
            lut.signal().isEmpty() ? "" : ", which drives " + lut.signal());
  }
}
