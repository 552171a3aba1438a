package muller.toolchain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Scratch;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * An external program.
 *
 * @param names its usual name, and those that other distributions give it
 * @param variable names another executable for it
 * @param versionFlag empty if it tells no version
 * @param tried the oldest version that the tests run and the newest, or none if that does not
 *     matter
 */
public record Tool(
    List<String> names,
    String variable,
    String debianPackages,
    String versionFlag,
    List<String> tried) {
  public static final Tool YOSYS =
      new Tool("yosys", "MULLER_YOSYS", "yosys", "-V", List.of("0.23", "0.69"));
  public static final Tool VERILATOR =
      new Tool(
          "verilator", "MULLER_VERILATOR", "verilator", "--version", List.of("5.006", "5.052"));
  public static final Tool IVERILOG =
      new Tool("iverilog", "MULLER_IVERILOG", "iverilog", "-V", List.of("11.0", "13.0"));
  public static final Tool VVP = new Tool("vvp", "MULLER_VVP", "iverilog", "-V", List.of());
  public static final Tool CXX = new Tool("g++", "MULLER_CXX", "g++", "--version", List.of());

  private static final Duration VERSION_DEADLINE = Duration.ofSeconds(60);
  private static final Map<Path, String> VERSIONS = new ConcurrentHashMap<>();

  public Tool(
      String program,
      String variable,
      String debianPackages,
      String versionFlag,
      List<String> tried) {
    this(List.of(program), variable, debianPackages, versionFlag, tried);
  }

  public String program() {
    return names.get(0);
  }

  /** A program that a user named, and that no variable or package stands for. */
  public static Tool usersOwn(String program) {
    return new Tool(program, "", "", "", List.of());
  }

  /** The failure for output of this tool that Muller cannot make sense of. */
  public Failure notUnderstood(String what) {
    return Failure.noAnswer(
        "the output of %s was not understood: %s. %s"
            .formatted(program(), what, untried().orElse("Please report it, with the command.")));
  }

  /** The output of a run that succeeded. */
  public String outputOf(Runner.Outcome outcome) {
    return outcome.succeeded()
        ? outcome.output()
        : outcome.require(program(), untried().orElse("muller doctor checks the tools."));
  }

  /** What to say of a version outside those that were tried. */
  public Optional<String> untried() {
    if (tried.isEmpty() || find().isEmpty()) {
      return Optional.empty();
    }
    Version found = new Version(version());
    String oldest = tried.get(0);
    String newest = tried.get(tried.size() - 1);
    if (!found.isOlderThan(oldest) && !found.isNewerThan(newest)) {
      return Optional.empty();
    }
    return Optional.of(
        "%s %s is %s than any that was tried: %s to %s. %s names another."
            .formatted(
                program(),
                found.number(),
                found.isOlderThan(oldest) ? "older" : "newer",
                oldest,
                newest,
                variable));
  }

  /** A JSON file that this tool wrote. */
  public JsonNode json(Path file) {
    try {
      return Json.read(file);
    } catch (IOException e) {
      throw notUnderstood(file.getFileName() + " is missing, or is not JSON");
    }
  }

  private List<String> chosen() {
    String choice = System.getenv(variable);
    return choice == null || choice.isEmpty() ? names : List.of(choice);
  }

  public Optional<Path> find() {
    List<String> files = chosen().stream().flatMap(name -> Stream.of(name, name + ".exe")).toList();
    Stream<String> folders =
        files.get(0).contains("/") || files.get(0).contains(File.separator)
            ? Stream.of("")
            : Stream.concat(
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)),
                Stream.of(setUpFolder()));
    return folders
        .flatMap(folder -> files.stream().flatMap(file -> executable(folder, file)))
        .findFirst();
  }

  /** Where scripts/setup puts the tools that the distribution lacks. */
  private static String setUpFolder() {
    String data = System.getenv().getOrDefault("XDG_DATA_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (data.isEmpty() ? home + "/.local/share" : data) + "/muller/bin";
  }

  private static Stream<Path> executable(String folder, String name) {
    try {
      Path file = Path.of(folder).resolve(name).toAbsolutePath();
      return Files.isRegularFile(file) && Files.isExecutable(file) ? Stream.of(file) : Stream.of();
    } catch (InvalidPathException e) {
      return Stream.of();
    }
  }

  public Path path() {
    String remedy =
        variable.isEmpty()
            ? "Install it on the PATH, or give its path in the board file."
            : "Install it (Debian, Ubuntu: sudo apt-get install %s), or set %s to its path. docs/install.md has other ways."
                .formatted(debianPackages, variable);
    return find()
        .orElseThrow(
            () -> Failure.noAnswer(String.join(" or ", chosen()) + " was not found. " + remedy));
  }

  /** The first line of the tool's own answer, or a digest of a tool that has none. */
  public String version() {
    return VERSIONS.computeIfAbsent(path(), this::askVersion);
  }

  private String askVersion(Path executable) {
    try (Scratch scratch = Scratch.create()) {
      if (versionFlag.isEmpty()) {
        return "sha256 " + DigestUtils.sha256Hex(Files.readAllBytes(executable)).substring(0, 12);
      }
      Runner.Outcome outcome =
          Runner.run(command(versionFlag), scratch.path(), "version.log", VERSION_DEADLINE);
      return outcome
          .require(program())
          .strip()
          .lines()
          .findFirst()
          .orElseThrow(
              () ->
                  Failure.noAnswer(
                      executable + " names no version. Check that it is " + program() + "."));
    } catch (IOException e) {
      throw Failure.noAnswer("cannot read " + executable + ": " + Failure.reason(e));
    }
  }

  public List<String> command(String... arguments) {
    List<String> command = new ArrayList<>(List.of(path().toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs in a folder and logs to a file there. Returns the output, unless the tool failed. */
  public String run(Path folder, String log, String... arguments) {
    return outputOf(Runner.run(command(arguments), folder, log, Runner.BUILD_DEADLINE));
  }
}
