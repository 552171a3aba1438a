package muller;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "base",
          "code",
          "model",
          "words",
          "circuit",
          "core",
          "toolchain",
          "proof",
          "link",
          "board",
          "check",
          "report",
          "api",
          "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("muller");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "muller." + name).toArray(String[]::new);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAPackage("muller." + ORDER.get(i))
          .check(PRODUCT);
    }
  }

  @Test
  void theGeneratorNeverDecodesWithTheModel() {
    noClasses()
        .that()
        .resideInAnyPackage("muller.circuit", "muller.core")
        .and()
        .doNotHaveSimpleName("Design")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("muller.model")
        .check(PRODUCT);
  }

  @Test
  void theProofKnowsNeitherFlatsNorTheGeneratorsEncoding() {
    noClasses()
        .that()
        .resideInAPackage("muller.proof")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "muller\\.(circuit\\..*|core\\.(?!ModuleName).*|.*\\.(Geometry|FlatClass|Encoding|Model))")
        .check(PRODUCT);
  }
}
