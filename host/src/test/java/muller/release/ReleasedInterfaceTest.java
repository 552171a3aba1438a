package muller.release;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import muller.Wide;
import muller.base.Json;
import muller.base.Progress;
import muller.base.Text;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.Node;
import muller.cli.Cli;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.OptionSpec;

/** Programs written against a release keep working. */
class ReleasedInterfaceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyCommandKeepsItsFlagsAndNeedsNoNewOne(Release release) throws IOException {
    List<String> flags = new ArrayList<>();
    Cli.parser()
        .getSubcommands()
        .forEach(
            (command, parser) -> {
              for (OptionSpec option : parser.getCommandSpec().options()) {
                for (String name : option.names()) {
                  String flag = command + " " + name + " " + option.arity();
                  flags.add(flag);
                  if (option.required()) {
                    flags.add(flag + " required");
                  }
                }
              }
            });
    List<String> released = release.lines("flags.txt");
    Set<String> commands =
        released.stream().map(flag -> flag.split(" ")[0]).collect(Collectors.toSet());
    assertThat(flags)
        .containsAll(released.stream().filter(flag -> !flag.endsWith("required")).toList());
    assertThat(flags)
        .filteredOn(flag -> flag.endsWith("required") && commands.contains(flag.split(" ")[0]))
        .isSubsetOf(released);
  }

  static List<String> commands() throws IOException {
    List<String> rows = new ArrayList<>();
    for (Release release : Release.values()) {
      rows.addAll(release.lines("commands.txt"));
    }
    return rows;
  }

  /** With the steps that docs/changelog.md gives. */
  private static String upgraded(String command) {
    return command.startsWith("prove") && !command.contains("--require-proof")
        ? command + " --no-require-proof"
        : command;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandKeepsItsExitCodeAndOutput(String row) {
    String[] cells = row.split("\\|", -1);
    Cli.Run run = piping(cells[1], upgraded(cells[2]).replace("DIR", folder.toString()));
    // As docs/changelog.md says, an image now begins with a comment.
    assertThat(run.expect(Integer.parseInt(cells[0])).out().replaceFirst("^// Muller.*\n", ""))
        .startsWith(cells[3]);
  }

  @ParameterizedTest
  @EnumSource
  void generatedFilesModulesPortsAndParametersKeepTheirNames(Release release) throws IOException {
    Map<String, List<String>> designs =
        release.lines("generated.txt").stream()
            // The manual names the file NAME_lut.v, but none of the modules in it.
            .filter(line -> !line.matches(".*: (module|port|parameter) \\w+_lut\\b.*"))
            .collect(Collectors.groupingBy(line -> line.split(": ")[0]));
    for (Map.Entry<String, List<String>> design : designs.entrySet()) {
      List<String> names = generatedNames(design.getKey());
      assertThat(names).containsAll(design.getValue());
      // A new input would float in users' designs.
      for (String module :
          design.getValue().stream().filter(name -> name.contains(": module ")).toList()) {
        String inputs = module.replace(": module ", ": port ") + " input ";
        assertThat(names).filteredOn(name -> name.startsWith(inputs)).isSubsetOf(design.getValue());
      }
    }
  }

  private List<String> generatedNames(String design) throws IOException {
    Path core = Files.createTempDirectory(folder, "core");
    List<String> names = new ArrayList<>();
    muller(design.startsWith("--") ? "generate" : "", design, "-o", core)
        .expect(0)
        .out()
        .lines()
        .forEach(file -> names.add("file " + core.relativize(Path.of(file))));
    Yosys.run(core, "read_verilog -lib rtl/*.v", "write_json ports.json");
    for (var module : Json.read(core.resolve("ports.json")).path("modules").properties()) {
      names.add("module " + module.getKey());
      for (var parameter : module.getValue().path("parameter_default_values").properties()) {
        String value = parameter.getValue().asText();
        names.add(
            "parameter %s %s = %s"
                .formatted(
                    module.getKey(),
                    parameter.getKey(),
                    value.matches("[01]+") ? new BigInteger(value, 2) : '"' + value.strip() + '"'));
      }
      for (var port : module.getValue().path("ports").properties()) {
        names.add(
            "port %s %s %d %s"
                .formatted(
                    module.getKey(),
                    port.getValue().path("direction").asText(),
                    port.getValue().path("bits").size(),
                    port.getKey()));
      }
    }
    return names.stream().map(name -> design + ": " + name).toList();
  }

  @Test
  void theBusRegistersKeepTheirNamesAndPlaces() throws IOException {
    muller("generate --data-bits 32 --module ecc -o", folder).expect(0);
    String released = Files.readString(Release.THIRD.file("ecc.h"));
    StringBuilder program = new StringBuilder("#include <stddef.h>\n#include \"ecc.h\"\n");
    Pattern.compile("#define (ECC_\\w+) (\\w+)")
        .matcher(released)
        .results()
        .forEach(
            macro ->
                program.append(
                    "static_assert(%s == %s);\n".formatted(macro.group(1), macro.group(2))));
    Pattern.compile("volatile uint32_t (\\w+);")
        .matcher(released)
        .results()
        .map(member -> member.group(1))
        .forEach(
            member ->
                program.append(
                    "static_assert(offsetof(ecc_registers_t, %s) == ECC_%s_OFFSET);\n"
                        .formatted(member, member.toUpperCase(Locale.ROOT))));
    assertThat(program.toString().lines()).hasSize(27);
    Files.writeString(folder.resolve("released.cpp"), program);
    assertThat(Tool.CXX.run(folder, "cc.log", "-std=c++17", "-c", "released.cpp")).isEmpty();
  }

  /** Fewer stages are accepted wherever the most are, so long codes try only the most. */
  @Wide
  @Test
  void everyNumberOfStagesStillGivesThatLatency() throws IOException {
    for (String row : Release.FIRST.lines("stages.txt")) {
      String[] cells = row.split(" ");
      Code code = new ReedMullerCode(Integer.parseInt(cells[0]), Integer.parseInt(cells[1]));
      Design design =
          new Design(
              Layout.whole(code, cells[4].equals("systematic")),
              Text.constant(Algorithm.class, cells[2]).orElseThrow(),
              Text.constant(Style.class, cells[3]).orElseThrow(),
              0);
      int most = Integer.parseInt(cells[5]);
      if (code.m() > 6) {
        // Chen's long decoders take most of a minute, and have no part that the shorter ones lack.
        if (design.algorithm() != Algorithm.CHEN) {
          Cores.requireBuildable(design.withStages(most), Target.GENERIC, Progress.SILENT);
        }
        continue;
      }
      for (int stages = code.m() <= 4 || code.equals(ReedMullerCode.RM_2_5) ? 1 : most;
          stages <= most;
          stages++) {
        Circuit decoder =
            Cores.decoder(design.withStages(stages), Target.GENERIC, "core").flattened();
        for (Circuit.Port port : decoder.outputs()) {
          assertThat(registersBefore(port.bits().get(0))).as(row).isEqualTo(stages);
        }
      }
    }
  }

  private static int registersBefore(Node output) {
    int registers = 0;
    for (Node node = output; !node.inputs().isEmpty(); node = node.inputs().get(0)) {
      registers += node.gate() instanceof Gate.Register ? 1 : 0;
    }
    return registers;
  }

  @ParameterizedTest
  @EnumSource
  void theJavaApiIsCompatibleAndTheComparisonSeesALostClass(Release release) throws IOException {
    assertThat(brokenClasses(release, "Decoded", "Generator", "ReedMuller")).isEmpty();
    assertThat(brokenClasses(release, "Decoded", "ReedMuller")).contains("muller.api.Generator");
  }

  private List<String> brokenClasses(Release release, String... names) throws IOException {
    Path classes = Path.of("target/classes");
    Path jar = Files.createTempFile(folder, "api", ".jar");
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry("muller/api/" + name + ".class"));
        Files.copy(classes.resolve("muller/api/" + name + ".class"), zip);
      }
    }
    var options = new JarArchiveComparatorOptions();
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    return new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(release.file("api.jar").toFile(), "released"),
                new JApiCmpArchive(jar.toFile(), "now"))
            .stream()
            .filter(ReleasedInterfaceTest::breaksUsers)
            .map(type -> type.getFullyQualifiedName())
            .toList();
  }

  /** japicmp also counts members that only the package can see. */
  private static boolean breaksUsers(JApiClass type) {
    Stream<JApiCompatibility> members =
        Stream.of(type.getMethods(), type.getConstructors(), type.getFields())
            .flatMap(List::stream)
            .filter(
                member ->
                    member
                        .getAccessModifier()
                        .getOldModifier()
                        .filter(access -> access == AccessModifier.PUBLIC)
                        .isPresent())
            .map(JApiCompatibility.class::cast);
    return type.getCompatibilityChanges().stream()
            .anyMatch(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        || members.anyMatch(member -> !member.isBinaryCompatible() || !member.isSourceCompatible());
  }
}
