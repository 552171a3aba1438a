package muller.report;

import static muller.base.Text.label;

import java.util.List;
import muller.base.OutputFile;
import muller.base.Resources;
import muller.link.Hardware;

/** A report as one page that loads nothing and runs no script. */
public final class HtmlPage {
  private HtmlPage() {}

  public static String of(Report report) {
    String verdict = report.outcome("%s on a %s board");
    Xml page = new Xml();
    page.open("html").with("lang", "en").open("head").empty("meta").with("charset", "utf-8");
    page.empty("meta").with("name", "viewport").with("content", "width=device-width");
    page.empty("meta")
        .with("http-equiv", "Content-Security-Policy")
        .with("content", "default-src 'none'; style-src 'unsafe-inline'");
    page.leaf("title", "muller " + report.run.command() + ": " + verdict);
    page.leaf("style", Resources.text("report.css")).close().open("body");

    page.open("header").with("class", report.isOnlyFigures() ? "figures" : label(report.verdict()));
    page.leaf("h1", verdict).leaf("p", report.headline);
    if (report.run.isOn(Hardware.VIRTUAL)) {
      page.leaf("strong", "Simulated. No figure on this page was measured on silicon.");
    }
    report.failures().forEach(failure -> page.leaf("p", "Failed: " + failure));
    report.run.error().ifPresent(error -> page.leaf("pre", error.getMessage()));
    page.close().open("dl");
    report.facts.forEach((name, fact) -> page.leaf("dt", name).leaf("dd", fact));
    page.leaf("dt", "Tools").open("dd");
    report.tools.forEach((tool, version) -> page.leaf("div", tool + ": " + version));
    page.close().leaf("dt", "Repeat").open("dd").leaf("code", report.run.repeat()).close().close();

    for (Report.Section section : report.sections) {
      page.open("section").leaf("h2", section.title());
      section.lines().forEach(line -> page.leaf(line.contains("\n") ? "pre" : "p", line));
      section.plot().ifPresent(plot -> plot.draw(page.open("svg")));
      section.table().ifPresent(table -> table(page, table));
      page.close();
    }
    return "<!DOCTYPE html>\n<!-- " + OutputFile.SIGNATURE + " -->\n" + page.close().close();
  }

  private static void table(Xml page, Table table) {
    page.open("table");
    for (int row = 0; row < table.rows().size(); row++) {
      List<String> cells = table.rows().get(row);
      page.open("tr");
      for (int column = 0; column < cells.size(); column++) {
        page.open(row == 0 ? "th" : "td")
            .with("class", table.isNumeric(column) ? "number" : "text");
        page.close(cells.get(column));
      }
      page.close();
    }
    page.close();
  }
}
