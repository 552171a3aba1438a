package muller.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import muller.base.Failure;
import muller.base.Json;
import muller.check.verify.Diagnosis;
import muller.check.verify.Verification;
import muller.cli.Cli;
import muller.link.Hardware;
import muller.link.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReportFormatsTest {
  private static final String HOSTILE = "<script>alert(1)</script> & \"x\" ]]> \u0001";

  @TempDir Path folder;

  @Test
  void aPageLeadsWithTheVerdictAndTheHardware() throws IOException {
    muller(
            "verify --board icestick --virtual --channel 0.05 --words 300 --html",
            folder.resolve("v.html"))
        .expect(0);
    assertThat(Browser.render(folder.resolve("v.html")))
        .containsSubsequence(
            "<h1>PASS on a virtual board",
            "Simulated",
            "RM(2,5)",
            "yosys: ",
            "muller verify --board icestick",
            "--seed",
            "Outcomes by error weight",
            "<svg",
            "exact failure rate");
    muller("selftest --board icestick --virtual --code 1,3 --html", folder.resolve("s.html"))
        .expect(0);
    assertThat(Browser.render(folder.resolve("s.html")))
        .containsSubsequence(
            "<h1>PASS on a virtual board", "100% of all messages", "Outcomes by error weight");
  }

  @Test
  void usersTextStaysText() throws Exception {
    Report.Run run =
        new Report.Run(
            "verify",
            HOSTILE,
            Optional.of(HOSTILE),
            Optional.empty(),
            Optional.of(Hardware.VIRTUAL),
            Optional.empty(),
            Optional.empty(),
            Link.Faults.NONE,
            1,
            List.of(),
            Optional.of(Failure.noAnswer(HOSTILE)));
    Report report =
        VerifyReport.of(
            run, new Verification(), Diagnosis.RUN_ENDED_EARLY, 1, word -> "", Cli.FLAGS);

    assertThat(Browser.render(Files.writeString(folder.resolve("r.html"), HtmlPage.of(report))))
        .contains("ERROR on a virtual board", "&lt;script&gt;alert(1)");
    assertThat(
            Json.read(Files.writeString(folder.resolve("r.json"), report.json()))
                .path("error")
                .asText())
        .isEqualTo(HOSTILE);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(JunitXml.of(report).getBytes(UTF_8)))
            .getDocumentElement();
    assertThat(suite.getAttribute("errors")).isEqualTo("1");
    assertThat(((Element) suite.getElementsByTagName("error").item(0)).getAttribute("message"))
        .isEqualTo(HOSTILE.replace('\u0001', '?'));
  }
}
