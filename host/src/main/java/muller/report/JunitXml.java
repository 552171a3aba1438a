package muller.report;

import static muller.base.Text.decimal;
import static muller.base.Text.label;

import muller.base.OutputFile;

/** A report in the form that CI servers read. */
public final class JunitXml {
  private JunitXml() {}

  public static String of(Report report) {
    String suite = "muller." + report.run.command();
    int errors = report.run.error().isPresent() ? 1 : 0;
    Xml xml = new Xml();
    xml.open(
        "testsuite",
        "name",
        suite,
        "tests",
        report.cases.size() + errors,
        "failures",
        report.cases.stream().filter(each -> each.failure().isPresent()).count(),
        "errors",
        errors,
        "time",
        decimal(report.run.seconds(), 3));
    xml.open("properties")
        .empty("property", "name", "verdict", "value", label(report.verdict()))
        .empty("property", "name", "hardware", "value", report.hardware())
        .close();
    for (Report.Case each : report.cases) {
      xml.open("testcase", "classname", suite + "." + report.hardware(), "name", each.name());
      each.failure()
          .ifPresent(
              failure ->
                  xml.leaf("failure", failure, "message", failure.lines().findFirst().orElse("")));
      xml.close();
    }
    report
        .run
        .error()
        .ifPresent(
            error ->
                xml.open(
                        "testcase",
                        "classname",
                        suite + "." + report.hardware(),
                        "name",
                        "the run completes")
                    .empty("error", "message", error.getMessage())
                    .close());
    xml.leaf("system-out", report.text()).close();
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- "
        + OutputFile.SIGNATURE
        + " -->\n"
        + xml;
  }
}
