package muller.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import muller.base.Failure;
import muller.base.OutputFile;
import muller.base.Text;
import muller.catalog.Catalog;
import muller.check.Claim;
import muller.link.Connection;
import muller.link.Hardware;
import muller.link.Link;
import muller.report.HtmlPage;
import muller.report.JunitXml;
import muller.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command with a verdict. However it ends, it writes the reports that were asked for. */
abstract class ReportingCommand extends Subcommand {
  private static final Set<String> OUTPUTS =
      Set.of("--json", "--junit", "--html", "--save-failures", "--vcd");

  /**
   * Where the run took place.
   *
   * @param virtual whether the simulator is this run's own
   * @param expected what the options say is there, for a run that got no connection
   */
  record Place(
      BoardOptions board,
      boolean virtual,
      Optional<Hardware> expected,
      Optional<Connection> connection) {}

  @Option(names = "--json", paramLabel = "FILE", description = "Write the report as JSON.")
  private @Nullable Path json;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the report as JUnit XML.")
  private @Nullable Path junit;

  @Option(names = "--html", paramLabel = "FILE", description = "Write the report as one HTML page.")
  private @Nullable Path html;

  private final Set<Path> claimed = new HashSet<>();

  abstract void perform();

  abstract Place place();

  abstract List<Claim> claims();

  abstract Report report(Report.Run run);

  /** Options that the run chose for itself, and that repeating it needs. */
  String chosenOptions() {
    return "";
  }

  /** The file that the run reads, which no output may replace. */
  Optional<Path> inputFile() {
    return Optional.empty();
  }

  final OutputFile claim(Path path) {
    if (!claimed.add(withoutLinks(path))) {
      throw Failure.badInput(path + " is named twice. Give each output a file of its own.");
    }
    return new OutputFile(path);
  }

  private static Path withoutLinks(Path path) {
    try {
      return Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
    } catch (IOException e) {
      throw Failure.cannotRead(path, e);
    }
  }

  @Override
  public final Integer call() {
    inputFile().ifPresent(path -> claimed.add(withoutLinks(path)));
    Map<OutputFile, Function<Report, String>> files = new LinkedHashMap<>();
    Optional.ofNullable(json).ifPresent(path -> files.put(claim(path), Report::json));
    Optional.ofNullable(junit).ifPresent(path -> files.put(claim(path), JunitXml::of));
    Optional.ofNullable(html).ifPresent(path -> files.put(claim(path), HtmlPage::of));

    long start = System.nanoTime();
    Optional<Failure> error = Optional.empty();
    try {
      perform();
    } catch (RuntimeException | Error e) {
      // This also clears the interrupt, which would close the files about to be written.
      error =
          Optional.of(
              Thread.interrupted()
                  ? Failure.interrupted()
                  : Muller.explained(e, console()).spelled(Console.FLAGS));
    }
    Place place = place();
    Optional<Connection> connection = place.connection;
    Report.Run run =
        new Report.Run(
            spec.name(),
            commandLine(spec.name(), name -> true) + chosenOptions(),
            Optional.ofNullable(place.board.name),
            connection
                .filter(open -> place.virtual)
                .map(open -> Catalog.openFamilyOf(place.board.board()).netlists().subject()),
            connection.map(Connection::hardware).or(place::expected),
            connection.map(open -> open.link().identity()),
            connection.flatMap(Connection::build),
            connection.map(open -> open.link().faults()).orElse(Link.Faults.NONE),
            (System.nanoTime() - start) / 1e9,
            claims(),
            error);
    Report report = report(run);
    if (connection.isPresent() || error.isEmpty()) {
      console().print(report.text());
    }
    files.forEach((file, format) -> file.write(format.apply(report)));
    if (error.isPresent()) {
      throw error.get();
    }
    return run.verdict().exitCode();
  }

  /** With some of the options that were given, but none of those that name an output. */
  final String commandLine(String command, Predicate<String> kept) {
    List<String> options = given(kept.and(name -> !OUTPUTS.contains(name)));
    return ("muller " + command + " " + Text.shellCommand(options)).strip();
  }
}
