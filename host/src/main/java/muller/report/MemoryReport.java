package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.label;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muller.check.memtest.MemoryCheck;

/** The report of {@code muller memtest}. */
public final class MemoryReport {
  private static final String EARLIER_RUN =
      "The initial contents are overwritten, and were not read. An earlier run since the board was"
          + " loaded found them to match its image. This run's image was compared with the board's"
          + " by a 16-bit digest alone, which one other image in 65,536 has too. Load the board"
          + " again to compare every word.";

  private MemoryReport() {}

  public static Report of(Report.Run run, MemoryCheck test) {
    Report report =
        new Report(
            run,
            "%s operations on the memory checked against the model, %s mismatches%s"
                .formatted(
                    count(test.operations()),
                    count(test.mismatches()),
                    test.reliedOnEarlierRun() ? "; the initial contents were not read" : ""));
    report
        .json
        .put("operations", test.operations())
        .put("mismatches", test.mismatches())
        .put("first_contents_checked_earlier", test.reliedOnEarlierRun())
        .putNull("depth");
    test.depth()
        .ifPresent(
            depth -> {
              report.json.put("depth", depth);
              report.facts.put("Memory", count(depth) + " words");
            });
    addParts(report, test);
    addFaults(report, test);
    return report;
  }

  private static void addParts(Report report, MemoryCheck test) {
    ArrayNode json = report.json.putArray("by_part");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("part", "checks", "mismatches")));
    test.tallies()
        .forEach(
            (part, tally) -> {
              rows.add(List.of(label(part), count(tally.checks()), count(tally.mismatches())));
              json.addObject()
                  .put("part", label(part))
                  .put("checks", tally.checks())
                  .put("mismatches", tally.mismatches());
            });
    if (rows.size() > 1) {
      report.sections.add(
          new Report.Section(
              "Outcomes by part",
              test.reliedOnEarlierRun() ? List.of(EARLIER_RUN) : List.of(),
              Optional.of(new Table(rows)),
              Optional.empty()));
    }
  }

  private static void addFaults(Report report, MemoryCheck test) {
    ArrayNode json = report.json.putArray("first_mismatches");
    List<String> lines = new ArrayList<>();
    for (MemoryCheck.Fault fault : test.firstFaults()) {
      json.addObject()
          .put("part", label(fault.part()))
          .put("address", fault.address())
          .put("expected", fault.expected())
          .put("actual", fault.actual());
      lines.add(
          "%s, address 0x%x: expected %s; actual %s"
              .formatted(label(fault.part()), fault.address(), fault.expected(), fault.actual()));
    }
    report.evidence = String.join("\n", lines);
    if (!lines.isEmpty()) {
      report.sections.add(new Report.Section("First mismatches of each part", lines));
    }
  }
}
