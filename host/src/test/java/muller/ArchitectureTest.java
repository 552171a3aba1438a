package muller;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muller.base.Setting;
import muller.catalog.Catalog;
import muller.cli.Cli;
import muller.family.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

class ArchitectureTest {
  private static final Path SOURCES = Path.of("src/main/java/muller");
  private static final List<String> ORDER =
      List.of(
          "base",
          "code",
          "model",
          "words",
          "circuit",
          "memory",
          "core",
          "toolchain",
          "verilog",
          "proof",
          "faults",
          "link",
          "board",
          "gates",
          "programmer",
          "family",
          "catalog",
          "firmware",
          "flow",
          "replay",
          "usb",
          "doctor",
          "virtual",
          "check",
          "report",
          "api",
          "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("muller");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "muller." + name + "..").toArray(String[]::new);
  }

  private static void forbid(List<String> users, String classNames) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("muller\\.(" + classNames + ")")
        .check(PRODUCT);
  }

  /** The source files that hold a pattern, by their paths below the product's package. */
  private static List<String> filesWith(String pattern) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (Pattern.compile(pattern).matcher(Files.readString(file)).find()) {
          found.add(SOURCES.relativize(file).toString());
        }
      }
    }
    return found;
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
    for (int i = 1; i < ORDER.size(); i++) {
      forbid(ORDER.subList(0, i), ORDER.get(i) + "\\..*");
    }
  }

  @Test
  void theGeneratorNeverDecodesWithTheModel() {
    forbid(List.of("circuit", "core"), "model\\..*");
  }

  @Test
  void theProofKnowsNeitherFlatsNorTheGeneratorsEncoding() {
    forbid(
        List.of("verilog", "proof"),
        "circuit\\..*|core\\.(?!ModuleName).*|.*\\.(Geometry|FlatClass|Encoding|Model)");
  }

  @Test
  void usersVerilogIsReadThroughOneEntry() {
    assertThat(
            PRODUCT.that(JavaClass.Predicates.resideInAPackage("muller.verilog")).stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder(
            "UsersDecoder",
            "Reading",
            "DecoderFunction",
            "EncoderFunction",
            "BitProgram",
            "InputSearch");
    forbid(List.of("proof"), "toolchain\\..*");
    forbid(List.of("firmware", "flow", "replay"), "proof\\..*");
  }

  @Test
  void checksAndSimulatorsKnowABoardOnlyAsABench() {
    forbid(List.of("virtual", "check"), "usb\\..*");
    forbid(List.of("check"), "virtual\\..*");
  }

  @Test
  void noCommandsCheckUsesAnothers() {
    slices().matching("muller.check.(*)").should().notDependOnEachOther().check(PRODUCT);
  }

  @Test
  void gatesAndProgrammersStandApart() {
    forbid(List.of("gates"), "(?!base|toolchain|gates).*");
    forbid(List.of("programmer"), "gates\\..*");
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  @Test
  void boardsAreDescriptionsOnly() {
    forbid(List.of("board"), "(?!base|board).*");
  }

  @Test
  void onlyTheCatalogKnowsAFamily() {
    for (Family family : Catalog.FAMILIES) {
      String own = family.getClass().getPackageName();
      noClasses()
          .that()
          .resideOutsideOfPackages(own, "muller.catalog")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(PRODUCT);
    }
  }

  /** The commands' help may name a programmer, for the user to choose. */
  @ParameterizedTest
  @CsvSource({
    "ice40, '(nextpnr-|synth_)ice40|icepack|icebox|iceprog(?! or)|\\bSB_|ICESTORM'",
    "ecp5, '(nextpnr-|synth_)ecp5|ecppack|TRELLIS|DP16KD|EHXPLLL'",
    "gowin, 'himbaechel|synth_gowin|gowin_pack|GOWIN_GND|rPLL|BSRAM'",
    "xilinx, 'vivado -mode|PACKAGE_PIN|xc7a'"
  })
  void nothingElseNamesAFamilysToolsOrCells(String family, String names) throws IOException {
    assertThat(filesWith(names)).isNotEmpty().allMatch(file -> file.startsWith("family/" + family));
  }

  @Test
  void verdictsAreMadeInCheckAlone() throws IOException {
    assertThat(filesWith("new Claim\\(|Verdict\\.(PASS|FAIL)"))
        .isNotEmpty()
        .allMatch(file -> file.startsWith("check/"));
    forbid(
        List.of("cli", "report"),
        "flow\\.DelayInstrument|virtual\\.TimingSimulator|check\\.selftest\\.SelfTest\\$Budget");
    forbid(List.of("report"), "(usb|virtual|toolchain)\\..*|link\\.(Transport|Command)");
  }

  /** Recipe's text is a stored format. Other programs' flags stand at the start of a string. */
  @Test
  void onlyTheCommandLineNamesAFlag() throws IOException {
    String flags =
        Cli.parser().getSubcommands().values().stream()
            .flatMap(command -> command.getCommandSpec().options().stream())
            .map(OptionSpec::longestName)
            .distinct()
            .collect(joining("|"));
    assertThat(filesWith("\"[^\"\n]* (" + flags + ")\\b|\"(" + flags + ") "))
        .contains("core/Recipe.java")
        .allMatch(file -> file.startsWith("cli/") || file.equals("core/Recipe.java"));
  }

  @Test
  void everySettingHasItsFlag() {
    for (Setting setting : Setting.values()) {
      assertThat(Cli.parser().getSubcommands().values())
          .as(setting.name())
          .anyMatch(
              command ->
                  command.getCommandSpec().optionsMap().containsKey(Cli.FLAGS.of(setting, "")));
    }
  }

  @Test
  void theWireProtocolCarriesNoOrdinals() throws IOException {
    assertThat(filesWith("\\.ordinal\\(\\)"))
        .noneMatch(file -> file.matches("(link|firmware|flow)/.*"));
  }

  @Test
  void noMethodServesOnlyTests() {
    Set<String> used =
        PRODUCT.stream()
            .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
            .flatMap(access -> access.getTarget().resolveMember().stream())
            .map(JavaMember::getFullName)
            .collect(Collectors.toSet());
    Stream<JavaMethod> unused =
        PRODUCT.stream()
            .filter(type -> !type.getPackageName().equals("muller.api"))
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> !used.contains(method.getFullName()) && !isCalledFromOutside(method));
    assertThat(unused.map(JavaMethod::getFullName)).isEmpty();
  }

  /** By Java itself or a library, or a record's accessor. */
  private static boolean isCalledFromOutside(JavaMethod method) {
    JavaClass owner = method.getOwner();
    return method.getName().matches("main|values|valueOf")
        || method.getModifiers().contains(JavaModifier.SYNTHETIC)
        || (owner.isRecord() && owner.tryGetField(method.getName()).isPresent())
        || Stream.concat(
                owner.getAllRawSuperclasses().stream(), owner.getAllRawInterfaces().stream())
            .flatMap(parent -> parent.getMethods().stream())
            .anyMatch(inherited -> inherited.getName().equals(method.getName()));
  }
}
