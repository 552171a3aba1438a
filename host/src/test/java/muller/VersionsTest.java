package muller;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import muller.catalog.Catalog;
import muller.toolchain.Tool;
import muller.toolchain.Version;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The installation page lists the versions that the suites run, and that doctor knows as tried. */
@AlsoNewest
class VersionsTest {
  static Stream<Tool> tools() {
    Stream<Tool> routers = Catalog.OPEN_FAMILIES.stream().map(family -> family.nextpnr().tool());
    return Stream.concat(Stream.of(Tool.YOSYS, Tool.VERILATOR, Tool.IVERILOG), routers);
  }

  @ParameterizedTest
  @MethodSource("tools")
  void thePageHasTheVersionsThatWereTried(Tool tool) throws IOException {
    assertThat(Files.readString(Path.of("../docs/install.md")))
        .containsPattern(
            "`%s` \\| %s[^|]*\\| %s \\|"
                .formatted(tool.program(), tool.tried().get(0), tool.tried().get(1)));
  }

  /** The newest tools move on, which is no fault of ours: then the list is due to be renewed. */
  @Wide
  @ParameterizedTest
  @MethodSource("tools")
  void theSuiteRunsNoOlderOnes(Tool tool) {
    String listed = tool.tried().get(Boolean.getBoolean("newest") ? 1 : 0);
    assertThat(new Version(tool.version()).number()).isNotEmpty();
    assertThat(new Version(tool.version()).isOlderThan(listed)).as(tool.version()).isFalse();
    tool.untried().ifPresent(System.out::println);
  }
}
