package muller.report;

import java.util.List;
import muller.check.latency.DelaySearch;

/** Reports of searches that a test ran itself. */
public final class DelayReports {
  private DelayReports() {}

  public static String text(Report.Run run, DelaySearch search) {
    Report report = new Report(run, "");
    new DelayReport(report, search, "simulated").add(List.of());
    return report.text();
  }
}
