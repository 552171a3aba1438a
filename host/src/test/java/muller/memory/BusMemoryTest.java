package muller.memory;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.Layouts;
import muller.core.Icarus;
import muller.core.Recipe;
import muller.core.Sabotage;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BusMemoryTest {
  private static final Path RESOURCES = Path.of("src/test/resources").toAbsolutePath();

  @TempDir Path folder;

  private List<String> bench(FrontEnd bus, Layout layout, int stages, String design)
      throws IOException {
    Memories.generate(
        folder,
        Recipe.of(layout),
        design + " --stages " + stages,
        layout.guarded() ? "--depth 19" : "");
    String top = bus == FrontEnd.WISHBONE || bus == FrontEnd.AXI4L ? "bus_tb" : "pipelined_tb";
    for (String file : List.of(top + ".v", "muller/controller_with_ram.v")) {
      Files.copy(
          RESOURCES.resolve(file), folder.resolve("rtl").resolve(Path.of(file).getFileName()));
    }
    List<String> arguments =
        Icarus.arguments(
            "-s %s -D%s -DN=%d -DK=%d -DLANES=%d -DSTAGES=%d"
                .formatted(top, bus, layout.n(), layout.k(), layout.laneCount(), stages),
            folder.resolve("rtl"));
    return Stream.concat(Stream.of("-I" + RESOURCES), arguments.stream()).toList();
  }

  @AlsoNewest
  @ParameterizedTest
  @EnumSource(names = {"WISHBONE", "OBI"})
  void aMemoryAgreesWithItsScoreboard(FrontEnd bus) throws IOException {
    List<String> bench = bench(bus, Layout.shortened(16), 1, "");
    for (String language : List.of("-g2005", "-g2012")) {
      Icarus.assertPasses(folder, Stream.concat(Stream.of(language), bench.stream()).toList());
    }
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "WISHBONE, 16, 0, --style paper",
    "WISHBONE, 32, 2, --target ice40",
    "WISHBONE, 64, 6, --target xilinx",
    "AXI4L, 32, 0, --style small",
    "AXI4L, 32, 2, --target gowin",
    "AXI4L, 64, 3, --target ecp5",
    "OBI, 16, 0, --style paper",
    "OBI, 64, 4, --target xilinx",
    "WISHBONE_PIPELINED, 16, 0, --style small",
    "WISHBONE_PIPELINED, 32, 2, --target gowin",
    "CONTROLLER, 16, 3, --target ecp5"
  })
  void soDoesEachBusOfEachWidth(FrontEnd bus, int width, int stages, String design)
      throws IOException {
    Icarus.assertPasses(folder, bench(bus, Layout.shortened(width), stages, design));
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "WISHBONE, 32, 1",
    "AXI4L, 64, 0",
    "OBI, 32, 0",
    "WISHBONE_PIPELINED, 64, 1",
    "CONTROLLER, 32, 0"
  })
  void soDoesEachWithTheOneStepCode(FrontEnd bus, int width, int stages) throws IOException {
    Layout layout = Layout.shortened(EuclideanCode.EG_64, width);
    Icarus.assertPasses(folder, bench(bus, layout, stages, "--target ice40"));
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "WISHBONE, 25, 16, 0, --style paper",
    "AXI4L, 36, 64, 2, --target xilinx",
    "OBI, eg64, 32, 0, --target ice40",
    "WISHBONE_PIPELINED, 25, 32, 1, --target gowin",
    "CONTROLLER, 36, 32, 1, --style small"
  })
  void soDoesEachWithTheGuard(FrontEnd bus, String code, int width, int stages, String design)
      throws IOException {
    Icarus.assertPasses(
        folder, bench(bus, Layouts.of(code, width).withGuard(true), stages, design));
  }

  @Wide
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "WISHBONE # bus # decides && first_q[K] && second[K] # 1'b0",
        "WISHBONE # bus # : first_q[8*i+:8] # : data_i[8*i+:8]",
        "WISHBONE # bus # else known[i] = 1'b0 # else known[i] = data[i]",
        "WISHBONE # bus # (partial_write && merge_begins) # partial_write",
        "WISHBONE # bus # write_i && |mask_i && # write_i &&",
        "WISHBONE # ram # comes && !seen_d # comes",
        "WISHBONE # ram # comes && !(&count_q) # comes",
        "WISHBONE # bus # status & irq_enable_q # status",
        "WISHBONE # bus # for_bus_i && uncorrectable_i, found # 1'b0, found",
        "WISHBONE # bus # rst_i || injected_i # rst_i",
        "WISHBONE # bus # &overdue_q # 0",
        "WISHBONE # bus # {passes_o, overdue_q} <= 0 # passes_o <= 0",
        "WISHBONE # bus # damaged || !pausing # 1",
        "WISHBONE # bus # if (rst_i) {starved_q, irq_enable_q} # if (rst_i) starved_q",
        "AXI4L # axi4l # s_axi_awvalid && s_axi_wvalid # s_axi_awvalid",
        "OBI # bus # waited_q[5] && accepts_i # 0",
        "OBI # bus # waited_q[5] && accepts_i # waited_q[4] && accepts_i",
        "OBI # bus # Pipelined != 0 ? 1 + Stages : 1 # 1",
        "OBI # bus # rst_i || cancel_i ? # cancel_i ?",
        "OBI # bus # .clear_i(rst_i) # .clear_i(1'b0)",
        "OBI # ram # && !overwritten_i # && 1",
        "WISHBONE_PIPELINED # wishbone_pipelined # (!wb_cyc_i) # (1'b0)",
        "WISHBONE_PIPELINED # wishbone_pipelined # (wb_stb_i || stalled_q) # wb_stb_i",
        "CONTROLLER # bus # loading ? load_word : # loading ? {N{1'b0}} :",
        "CONTROLLER # bus # done_q | {2{at_end}} # rst_i ? 2'b0 : done_q | {2{at_end}}"
      })
  void theScoreboardCatchesABrokenMemory(FrontEnd bus, String file, String sound, String broken)
      throws IOException {
    Layout layout = Layout.shortened(bus == FrontEnd.AXI4L ? 32 : 16);
    List<String> bench = bench(bus, layout, 1, "--target ice40");
    Sabotage.replace(folder, "dut_" + file + ".v", sound, broken);
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL");
  }

  private String lint(String top, int depth) {
    String options =
        "--lint-only -Wall --top-module dut_%s -GDepth=%d -GInitFile=\"init.mem\""
            .formatted(top, depth);
    String[] arguments = Icarus.arguments(options, folder.resolve("rtl")).toArray(String[]::new);
    return Runner.run(Tool.VERILATOR.command(arguments), folder, "lint.log", Runner.BUILD_DEADLINE)
        .output();
  }

  @Wide
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "wishbone, 16, 1, 9",
    "wishbone, 16, 0, 70000",
    "wishbone_pipelined, 64, 0, 1024",
    "obi, 16, 3, 100",
    "controller, 32, 1, 16384",
    "axi4l, 32, 2, 1000",
    "axi4l, 64, 0, 16",
    "ram, 16, 0, 1"
  })
  void aMemoryLintsCleanAtAnyDepth(String top, int width, int stages, int depth)
      throws IOException {
    Memories.generate(folder, "--data-bits " + width, "--stages " + stages);
    assertThat(lint(top, depth)).doesNotContain("%Warning", "%Error");
    Memories.generate(folder, "--guard --data-bits " + width, "--stages " + stages);
    assertThat(lint(top, depth)).doesNotContain("%Warning", "%Error");
  }

  @AlsoNewest
  @Test
  void aDepthThatHidesRegistersIsRefused() throws IOException {
    Memories.generate(folder, "--data-bits 16", "");
    assertThat(lint("wishbone", 8)).contains("%Error", "Depth_must_be_9_or_more");
  }

  @ParameterizedTest
  @CsvSource({
    "8, ''",
    "16, bus controller obi wishbone wishbone_pipelined",
    "24, ''",
    "32, axi4l bus controller obi wishbone wishbone_pipelined"
  })
  void onlyABusWidthGetsItsAdapters(int width, String modules) {
    String files = muller("generate --module dut --data-bits", width, "-o", folder).expect(0).out();
    assertThat(
            Stream.of("axi4l", "bus", "controller", "obi", "wishbone", "wishbone_pipelined")
                .filter(each -> files.contains(each + ".v")))
        .containsExactly(modules.isEmpty() ? new String[0] : modules.split(" "));
    assertThat(files.contains("dut.h")).isEqualTo(!modules.isEmpty());
  }
}
