package muller.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import muller.base.Failure;
import muller.base.OutputFile;
import muller.base.Text;
import muller.catalog.Catalog;
import muller.check.Claim;
import muller.check.ExpectedBuild;
import muller.code.Word;
import muller.firmware.Image;
import muller.flow.Bitstream;
import muller.link.Connection;
import muller.link.Link;
import muller.report.HtmlPage;
import muller.report.JunitXml;
import muller.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that tests a board. However it ends, it writes the reports that were asked for. */
abstract class BoardRun extends Subcommand {
  private static final Set<String> OUTPUTS =
      Set.of("--json", "--junit", "--html", "--save-failures", "--vcd");
  private static final Set<String> WORD_CHOICES =
      Set.of(
          "--words",
          "--input",
          "--seed",
          "--weights",
          "--burst",
          "--channel",
          "--format",
          "--column",
          "--messages",
          "--four-bit-errors",
          "--jitter",
          "--image");

  @Mixin BitstreamOptions source;
  @Mixin PortOptions where;

  @Option(names = "--json", paramLabel = "FILE", description = "Write the report as JSON.")
  private @Nullable Path json;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the report as JUnit XML.")
  private @Nullable Path junit;

  @Option(names = "--html", paramLabel = "FILE", description = "Write the report as one web page.")
  private @Nullable Path html;

  private final Set<Path> claimed = new HashSet<>();
  private Optional<Connection> connection = Optional.empty();
  private final List<Claim> claims = new ArrayList<>();

  /** Does the work, calling {@link #using} for each connection that the report should describe. */
  abstract void perform();

  abstract List<Claim> claims();

  abstract Report report(Report.Run run);

  /** Options that the run chose for itself, and that repeating it needs. */
  String chosenOptions() {
    return "";
  }

  final Connection connect(Image job) {
    return where.connect(source, job, console());
  }

  final void using(Connection opened, Consumer<Connection> work) {
    try (opened) {
      connection = Optional.of(opened);
      if (!where.virtual) {
        source
            .expected(console())
            .flatMap(Bitstream::buildId)
            .ifPresent(id -> claims.add(new ExpectedBuild(id).judge(opened.link().identity())));
      }
      if (claims.stream().allMatch(Claim::holds)) {
        work.accept(opened);
      }
    }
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
    claims.addAll(claims());
    Report.Run run =
        new Report.Run(
            spec.name(),
            commandLine(spec.name(), name -> !OUTPUTS.contains(name)) + chosenOptions(),
            Optional.ofNullable(source.firmware.board.name),
            connection
                .filter(open -> where.virtual)
                .map(open -> Catalog.openFamilyOf(source.board()).netlists().subject()),
            connection.map(Connection::hardware).orElseGet(where::hardware),
            connection.map(open -> open.link().identity()),
            connection.flatMap(Connection::build),
            connection.map(open -> open.link().faults()).orElse(Link.Faults.NONE),
            (System.nanoTime() - start) / 1e9,
            claims,
            error);
    Report report = report(run);
    if (connection.isPresent()) {
      console().print(report.text());
    }
    files.forEach((file, format) -> file.write(format.apply(report)));
    if (error.isPresent()) {
      throw error.get();
    }
    return run.verdict().exitCode();
  }

  /** The command line that sends one word to the same design. */
  final String replay(Word word) {
    return "echo "
        + word
        + " | "
        + commandLine("verify", name -> !OUTPUTS.contains(name) && !WORD_CHOICES.contains(name))
        + " --input -";
  }

  private String commandLine(String command, Predicate<String> kept) {
    return ("muller " + command + " " + Text.shellCommand(given(kept))).strip();
  }
}
