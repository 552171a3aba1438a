package muller.memory;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.DocsTest;
import muller.Wide;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.Icarus;
import muller.core.Sabotage;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusMemoryTest {
  private static final Path RESOURCES = Path.of("src/test/resources").toAbsolutePath();

  @TempDir Path folder;

  private List<String> bench(String shell, int width, int stages, String design)
      throws IOException {
    return bench(shell, Layout.shortened(width), stages, design);
  }

  private List<String> bench(String shell, Layout layout, int stages, String design)
      throws IOException {
    int width = layout.k();
    Memories.generate(
        folder,
        "--code " + layout.code().option() + " --data-bits " + width,
        design + " --stages " + stages);
    Files.copy(RESOURCES.resolve("bus_tb.v"), folder.resolve("rtl/bus_tb.v"));
    List<String> arguments =
        Icarus.arguments(
            "-s bus_tb -D%s -Pbus_tb.N=%d -Pbus_tb.K=%d -Pbus_tb.Lanes=%d -Pbus_tb.Stages=%d"
                .formatted(shell, layout.n(), width, layout.laneCount(), stages),
            folder.resolve("rtl"));
    return Stream.concat(Stream.of("-I" + RESOURCES), arguments.stream()).toList();
  }

  @AlsoNewest
  @Test
  void wishboneAgreesWithItsScoreboard() throws IOException {
    Icarus.assertPasses(folder, bench("WISHBONE", 16, 1, ""));
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "WISHBONE, 16, 0, --style paper",
    "WISHBONE, 32, 2, --target ice40",
    "WISHBONE, 64, 6, --target xilinx",
    "AXI, 32, 0, --style small",
    "AXI, 32, 2, --target gowin",
    "AXI, 64, 3, --target ecp5"
  })
  void soDoesEachShellOfEachWidth(String shell, int width, int stages, String design)
      throws IOException {
    Icarus.assertPasses(folder, bench(shell, width, stages, design));
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"WISHBONE, 32, 1", "AXI, 64, 0"})
  void soDoesTheOneVoteCodes(String shell, int width, int stages) throws IOException {
    Icarus.assertPasses(
        folder, bench(shell, Layout.shortened(EuclideanCode.EG_64, width), stages, ""));
  }

  @Wide
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "(merges && !uncorrectable) # merges || (write_i && answered_now && uncorrectable)",
        "mask[i/8] ? data[i] : old[i] # data[i]",
        "else merged[i] = 1'b0 # else merged[i] = mask[i/8] ? data[i] : 1'b0",
        "(answered_now && !answered_before) # (answered_now && !write_i)",
        "(answered_now && !answered_before) # answered_now",
        "bus_may_write && |mask_i && address_i # 0 && address_i",
        "corrected_i && !kept[Corrected] # corrected_i",
        "status_q & irq_enable_q # status_q",
        "rst_i || injected_q # rst_i",
        "&overdue_q # 0",
        "{passes_q, overdue_q} <= 0 # passes_q <= 0",
        "damaged || !pausing # 1",
        "&& !more_uncorrectable[16] # && 1",
        "if (rst_i) {status_q, irq_enable_q, # if (rst_i) {status_q,"
      })
  void theScoreboardCatchesABrokenController(String sound, String broken) throws IOException {
    List<String> bench = bench("WISHBONE", 16, 1, "");
    Sabotage.replace(folder, "dut_bus.v", sound, broken);
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL");
  }

  @Wide
  @Test
  void andABrokenAxiShell() throws IOException {
    List<String> bench = bench("AXI", 32, 2, "");
    Sabotage.replace(folder, "dut_axi4l.v", "s_axi_awvalid && s_axi_wvalid", "s_axi_awvalid");
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL");
  }

  @Wide
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "wishbone, 16, 1, 1",
    "wishbone, 16, 0, 70000",
    "wishbone, 64, 0, 1024",
    "axi4l, 32, 2, 1000",
    "axi4l, 64, 0, 16",
    "ram, 16, 0, 1"
  })
  void aMemoryLintsCleanAtAnyDepth(String top, int width, int stages, int depth)
      throws IOException {
    Memories.generate(folder, "--data-bits " + width, "--stages " + stages);
    String options =
        "--lint-only -Wall --top-module dut_%s -GDepth=%d -GInitFile=\"init.mem\""
            .formatted(top, depth);
    String[] arguments = Icarus.arguments(options, folder.resolve("rtl")).toArray(String[]::new);
    assertThat(Tool.VERILATOR.run(folder, "verilator.log", arguments)).doesNotContain("%Warning");
  }

  @ParameterizedTest
  @CsvSource({"8, ''", "16, bus wishbone", "24, ''", "32, axi4l bus wishbone"})
  void onlyABusWidthGetsItsShells(int width, String modules) {
    String files = muller("generate --module dut --data-bits", width, "-o", folder).expect(0).out();
    assertThat(Stream.of("axi4l", "bus", "wishbone").filter(each -> files.contains(each + ".v")))
        .containsExactly(modules.isEmpty() ? new String[0] : modules.split(" "));
    assertThat(files.contains("dut.h")).isEqualTo(!modules.isEmpty());
  }

  /** The numbers are those of bus_tb.v. */
  @ParameterizedTest
  @CsvSource({"16, c, c99", "64, c++, c++11"})
  void theHeaderNamesTheRegisters(int width, String language, String standard) throws IOException {
    muller("generate --module dut --data-bits", width, "-o", folder).expect(0);
    Files.writeString(
        folder.resolve("main.c"),
        """
        #include <stdio.h>
        #include "dut.h"
        #include "dut.h"
        static long word(volatile void *at) { return (long)(((uintptr_t)at - 4096) / BYTES); }
        int main(void) {
          printf("%ld %ld ", word(dut_registers(4096, 1024)), word(&dut_registers(4096, 19)->inject));
          printf("%d %d %d", DUT_SCRUB_PACE_OFFSET / BYTES, DUT_UNCORRECTABLE, DUT_STARVED);
        }
        """);
    String options = "-x %s -std=%s -Wall -Wextra -pedantic -Werror -DBYTES=%d -o main main.c";
    Tool.CXX.run(folder, "cc.log", options.formatted(language, standard, width / 8).split(" "));
    List<String> program = List.of(folder.resolve("main").toString());
    assertThat(Runner.run(program, folder, "out", Runner.BUILD_DEADLINE).require("main"))
        .isEqualTo("1024 41 7 2 4");
  }

  @Test
  void theManualHasTheSameTable() {
    for (List<RegisterMap.Row> rows : List.of(RegisterMap.REGISTERS, RegisterMap.EVENTS)) {
      String table =
          rows.stream()
              .map(row -> "| %d | `%s` | %s |\n".formatted(row.number(), row.name(), row.meaning()))
              .collect(joining("", "|---|\n", "\n"));
      assertThat(Path.of("../docs/bus-memory.md")).content().contains(table);
    }
  }

  @Test
  void theManualsSelfTestCompiles() throws IOException {
    muller("generate --module ecc --data-bits 32 -o", folder).expect(0);
    String page = Files.readString(Path.of("../docs/bus-memory.md"));
    Files.writeString(folder.resolve("test.c"), DocsTest.block(page, "c"));
    assertThat(Tool.CXX.run(folder, "cc.log", "-x", "c", "-Wall", "-c", "test.c")).isEmpty();
  }
}
