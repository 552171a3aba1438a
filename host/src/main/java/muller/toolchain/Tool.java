package muller.toolchain;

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
import muller.base.Scratch;
import org.apache.commons.codec.digest.DigestUtils;

/** The external programs. The variable MULLER_ plus a constant's name chooses its executable. */
public enum Tool {
  YOSYS("yosys", "yosys", "-V"),
  NEXTPNR("nextpnr-ice40", "nextpnr-ice40", "--version"),
  ICEPACK("icepack", "fpga-icestorm", ""),
  ICEBOX_VLOG("icebox_vlog", "fpga-icestorm fpga-icestorm-chipdb", ""),
  VERILATOR("verilator", "verilator", "--version"),
  CXX("g++", "g++", "--version"),
  IVERILOG("iverilog", "iverilog", "-V"),
  IVERILOG_VPI("iverilog-vpi", "iverilog", ""),
  VVP("vvp", "iverilog", "-V"),
  ICEPROG("iceprog", "fpga-icestorm", ""),
  OPENFPGALOADER("openFPGALoader", "openfpgaloader", "--Version");

  private static final Duration VERSION_DEADLINE = Duration.ofSeconds(60);
  private static final Map<Path, String> VERSIONS = new ConcurrentHashMap<>();

  private final String program;
  private final String debianPackages;
  private final String versionFlag;

  Tool(String program, String debianPackages, String versionFlag) {
    this.program = program;
    this.debianPackages = debianPackages;
    this.versionFlag = versionFlag;
  }

  public String program() {
    return program;
  }

  private String variable() {
    return "MULLER_" + name();
  }

  private String chosen() {
    String choice = System.getenv(variable());
    return choice == null || choice.isEmpty() ? program : choice;
  }

  public Optional<Path> find() {
    String name = chosen();
    Stream<String> folders =
        name.contains("/") || name.contains(File.separator)
            ? Stream.of("")
            : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
    return folders
        .flatMap(folder -> Stream.of(name, name + ".exe").flatMap(file -> executable(folder, file)))
        .findFirst();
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
    return find()
        .orElseThrow(
            () ->
                Failure.noAnswer(
                    "%s was not found. Install it (Debian, Ubuntu: sudo apt-get install %s), or set %s to its path."
                        .formatted(chosen(), debianPackages, variable())));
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
      return outcome.require(program).strip().lines().findFirst().orElse("unknown");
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
    return Runner.run(command(arguments), folder, log, Runner.BUILD_DEADLINE).require(program);
  }
}
