package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.label;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Json;
import muller.base.OutputFile;
import muller.base.Resources;
import muller.base.Text;
import muller.check.Claim;
import muller.check.Verdict;
import muller.core.Recipe;
import muller.link.BuildInfo;
import muller.link.Hardware;
import muller.link.Identity;
import muller.link.Link;

/** What a run found, in the terms that all four output formats share. */
public final class Report {

  /**
   * The circumstances of a run, as far as it got.
   *
   * @param repeat the command line that repeats it
   * @param board as the user named it, unless a port was enough
   * @param simulated what this run's virtual board was made from
   * @param hardware empty if the figures are computed, with no board
   */
  public record Run(
      String command,
      String repeat,
      Optional<String> board,
      Optional<String> simulated,
      Optional<Hardware> hardware,
      Optional<Identity> identity,
      Optional<BuildInfo> build,
      Link.Faults faults,
      double seconds,
      List<Claim> claims,
      Optional<Failure> error) {
    public Verdict verdict() {
      return Verdict.of(claims, error);
    }

    boolean isOn(Hardware kind) {
      return hardware.equals(Optional.of(kind));
    }

    String boardName() {
      return board.orElse("unnamed board");
    }
  }

  /** A paragraph of findings. The plot appears in HTML alone. */
  record Section(String title, List<String> lines, Optional<Table> table, Optional<Plot> plot) {
    Section(String title, List<String> lines) {
      this(title, lines, Optional.empty(), Optional.empty());
    }
  }

  final Run run;
  final Map<String, String> facts = new LinkedHashMap<>();
  final Map<String, String> tools = new LinkedHashMap<>();
  final List<Section> sections = new ArrayList<>();

  final ObjectNode json = Json.document().put("generator", OutputFile.SIGNATURE);
  final String headline;

  /** What a reader needs to follow up a claim that failed. */
  String evidence = "";

  Report(Run run, String headline) {
    this.run = run;
    this.headline = headline;
    Link.Faults faults = run.faults;
    run.hardware.ifPresent(this::addBoardFacts);

    json.put("command", run.command)
        .putNull("verdict")
        .put("hardware", hardware())
        .put("error", run.error.map(Failure::getMessage).orElse(null))
        .put("board", run.board.orElse(null))
        .put("simulated", run.simulated.orElse(null))
        .put("users_decoder", run.identity.map(Identity::usersDecoder).orElse(null))
        .put("build_id", run.identity.map(Identity::buildId).orElse(null))
        .put(
            "design",
            run.identity
                .map(identity -> Recipe.of(identity.design(), identity.usersDecoder()))
                .orElse(null))
        .put("repeat", run.repeat)
        .put("link_retries", faults.retries());
    json.putObject("link_errors")
        .put("bad_replies", faults.badReplies())
        .put("framing", faults.framing())
        .put("crc", faults.crc())
        .put("overflow", faults.overflow());
    json.putObject("tools");
    run.build
        .map(BuildInfo::tools)
        .orElse(Map.of("muller", Resources.version()))
        .forEach(this::addTool);
  }

  private void addBoardFacts(Hardware hardware) {
    Link.Faults faults = run.faults;
    facts.put(
        "Board",
        run.boardName()
            + ", "
            + switch (hardware) {
              case PHYSICAL -> "physical";
              case VIRTUAL -> "virtual: simulated, not measured on silicon";
              case REMOTE -> "remote: a chip or a simulator, which Muller cannot tell from here";
            }
            + run.simulated.map(subject -> " (from the " + subject + ")").orElse(""));
    run.identity.ifPresent(
        identity -> facts.put("Design", identity.describe() + "; build " + identity.buildId()));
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
  }

  /** Figures alone pass no design, so such a run is never shown as a pass. */
  boolean isOnlyFigures() {
    return run.hardware.isEmpty() && verdict().exitCode() == 0;
  }

  /** The format gets the verdict, and the kind of board. */
  String outcome(String withBoard) {
    return run.hardware.isPresent()
        ? withBoard.formatted(verdict(), hardware())
        : (isOnlyFigures() ? "DONE" : verdict()) + " (computed, with no board)";
  }

  void addTable(String title, List<String> lines, List<String> header, Stream<List<String>> rows) {
    sections.add(new Section(title, lines, Optional.of(Table.of(header, rows)), Optional.empty()));
  }

  String hardware() {
    return run.hardware.map(Text::label).orElse("none");
  }

  void addTool(String name, String version) {
    tools.put(name, version);
    json.withObject("/tools").put(name, version);
  }

  Verdict verdict() {
    return run.verdict();
  }

  List<String> failures() {
    return run.claims.stream()
        .filter(claim -> !claim.holds())
        .map(claim -> claim.name() + ": " + claim.otherwise())
        .toList();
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
    failures().forEach(failure -> text.append("Failed:   " + failure + "\n"));
    return text + outcome("%s (%s board)") + ": " + headline + "\n";
  }
}
