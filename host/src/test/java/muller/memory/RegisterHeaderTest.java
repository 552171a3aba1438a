package muller.memory;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.DocsTest;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterHeaderTest {
  private static final Path MANUAL = Path.of("../docs/memories.md");

  @TempDir Path folder;

  private void generate(String module, int width, Path into) {
    muller("generate --module", module, "--data-bits", width, "-o", into).expect(0);
  }

  private String printedBy(String language, String source) throws IOException {
    Files.writeString(folder.resolve("main.c"), "#include <stdio.h>\n" + source);
    String options = "-x " + language + " -I. -Wall -Wextra -pedantic -Werror -o main main.c";
    Tool.CXX.run(folder, "cc.log", options.split(" "));
    List<String> program = List.of(folder.resolve("main").toString());
    return Runner.run(program, folder, "out", Runner.BUILD_DEADLINE).require("main");
  }

  /** The numbers are those of scoreboard.vh. */
  @ParameterizedTest
  @CsvSource({"16, c -std=c99", "64, c++ -std=c++11"})
  void theHeaderNamesTheRegisters(int width, String language) throws IOException {
    generate("dut", width, folder);
    String source =
        """
        #include "dut.h"
        #include "dut.h"
        static long word(volatile void *at) { return (long)(((uintptr_t)at - 4096) / BYTES); }
        int main(void) {
          printf("%ld %ld ", word(dut_registers(4096, 1024)), word(&dut_registers(4096, 19)->inject));
          printf("%d %d %d", DUT_SCRUB_PACE_OFFSET / BYTES, DUT_UNCORRECTABLE, DUT_STARVED);
        }
        """;
    assertThat(printedBy(language + " -DBYTES=" + width / 8, source)).isEqualTo("1024 41 7 2 4");
  }

  @Test
  void theManualHasTheSameTable() {
    for (List<RegisterMap.Row> rows : List.of(RegisterMap.REGISTERS, RegisterMap.EVENTS)) {
      String table =
          rows.stream()
              .map(row -> "| %d | `%s` | %s |\n".formatted(row.number(), row.name(), row.meaning()))
              .collect(joining("", "|---|\n", "\n"));
      assertThat(MANUAL).content().contains(table);
    }
  }

  /** Plain variables give back what was written, as a cache does. */
  @Test
  void theManualsSelfTestFailsBehindACache() throws IOException {
    generate("ecc", 32, folder);
    String caller =
        """
        int main(void) {
          static ecc_registers_t cached;
          uint32_t word;
          printf("%d", self_test(&cached, &word));
        }
        """;
    String selfTest = DocsTest.block(Files.readString(MANUAL), "c");
    assertThat(printedBy("c", selfTest + caller)).isEqualTo("0");
    assertThat(printedBy("c", selfTest.replace("return 0;", "{}") + caller)).isEqualTo("1");
  }

  @Test
  void registersThatKeepNoUnusedBitAreUncached() throws IOException {
    generate("ecc", 32, folder);
    String source =
        """
        #include <stdint.h>
        struct Status {
          void operator=(unsigned) volatile {}
          operator unsigned() volatile { return 7; }
        };
        #define uint32_t Status
        #include "ecc.h"
        int main() {
          ecc_registers_t registers;
          printf("%d", ecc_registers_are_uncached(&registers));
        }
        """;
    assertThat(printedBy("c++", source)).isEqualTo("1");
  }

  @Test
  void namesThatDifferInCaseShareNoWrongMacro() throws IOException {
    generate("ecc", 32, folder.resolve("lower"));
    generate("ECC", 16, folder.resolve("upper"));
    String source =
        """
        #include "lower/ecc.h"
        #include "upper/ECC.h"
        int main(void) {
        #ifndef ECC_INJECT_OFFSET
          printf("%d %d", (int)sizeof(ecc_registers_t), (int)sizeof(ECC_registers_t));
        #endif
        }
        """;
    assertThat(printedBy("c", source)).isEqualTo("40 20");
  }

  @Test
  void noSystemHeaderIsHidden() throws IOException {
    generate("stdint", 32, folder);
    String source =
        """
        #include "stdint_registers.h"
        int main(void) { printf("%d", (int)sizeof(stdint_registers_t)); }
        """;
    assertThat(printedBy("c", source)).isEqualTo("40");
  }
}
