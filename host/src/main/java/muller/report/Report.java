package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.label;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Json;
import muller.base.OutputFile;
import muller.base.Resources;
import muller.board.BuildInfo;
import muller.link.Identity;
import muller.link.Link;

/** What a run on a board found, in the terms that all four output formats share. */
public final class Report {
  /** An error means that no answer could be had; what was found until then still stands. */
  enum Verdict {
    PASS,
    FAIL,
    ERROR
  }

  /**
   * The circumstances of a run, as far as it got.
   *
   * @param repeat the command line that repeats it
   */
  public record Run(
      String command,
      String repeat,
      String board,
      boolean physical,
      Optional<Identity> identity,
      Optional<BuildInfo> build,
      Link.Faults faults,
      double seconds,
      Optional<Failure> error) {}

  /** A paragraph of findings. The plot appears in HTML alone. */
  record Section(String title, List<String> lines, Optional<Table> table, Optional<Plot> plot) {
    Section(String title, List<String> lines) {
      this(title, lines, Optional.empty(), Optional.empty());
    }
  }

  /** One test case, with what went wrong if it failed. */
  record Case(String name, Optional<String> failure) {
    Case(String name, boolean passed, String failure) {
      this(name, passed ? Optional.empty() : Optional.of(failure));
    }
  }

  final Run run;
  final Map<String, String> facts = new LinkedHashMap<>();
  final List<Section> sections = new ArrayList<>();
  final List<Case> cases = new ArrayList<>();
  final ObjectNode json = Json.document().put("generator", OutputFile.SIGNATURE);
  final String headline;

  Report(Run run, String headline) {
    this.run = run;
    this.headline = headline;
    Link.Faults faults = run.faults;
    facts.put(
        "Board",
        run.board
            + ", "
            + (run.physical ? "physical" : "virtual: simulated, not measured on silicon"));
    run.identity.ifPresent(
        identity -> facts.put("Design", identity.design() + "; build " + identity.buildId()));
    run.build.ifPresent(build -> facts.put("Firmware", build.toString()));
    facts.put(
        "Link",
        count(faults.retries())
            + " retries"
            + (faults.equals(Link.Faults.NONE)
                ? ""
                : "; %d bad replies; the board counted %d framing, %d CRC and %d overflow errors"
                    .formatted(
                        faults.badReplies(), faults.framing(), faults.crc(), faults.overflow())));

    json.put("command", run.command)
        .putNull("verdict")
        .put("hardware", hardware())
        .put("error", run.error.map(Failure::getMessage).orElse(null))
        .put("board", run.board)
        .put("build_id", run.identity.map(Identity::buildId).orElse(null))
        .put("design", run.identity.map(identity -> identity.design().options()).orElse(null))
        .put("repeat", run.repeat)
        .put("link_retries", faults.retries());
    json.putObject("link_errors")
        .put("bad_replies", faults.badReplies())
        .put("framing", faults.framing())
        .put("crc", faults.crc())
        .put("overflow", faults.overflow());
    tools().forEach(json.putObject("tools")::put);
  }

  String hardware() {
    return run.physical ? "physical" : "virtual";
  }

  Map<String, String> tools() {
    return run.build.map(BuildInfo::tools).orElse(Map.of("muller", Resources.version()));
  }

  Verdict verdict() {
    if (run.error.isPresent()) {
      return Verdict.ERROR;
    }
    return cases.stream().allMatch(each -> each.failure.isEmpty()) ? Verdict.PASS : Verdict.FAIL;
  }

  public int exitCode() {
    return run.error
        .map(Failure::exitCode)
        .orElse(verdict() == Verdict.PASS ? 0 : Failure.NEGATIVE);
  }

  public String json() {
    return Json.print(json.put("verdict", label(verdict())));
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    for (Section section : sections) {
      text.append(section.title).append('\n');
      section.lines.forEach(line -> text.append(line.indent(2)));
      section.table.ifPresent(table -> text.append(table.toString().indent(2)));
      text.append('\n');
    }
    facts.forEach((name, fact) -> text.append("%-9s %s\n".formatted(name + ":", fact)));
    return text + verdict().toString() + " (" + hardware() + " board): " + headline + "\n";
  }
}
