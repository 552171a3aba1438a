package muller.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.Wide;
import muller.core.Sabotage;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proves the properties of bus_properties.v for runs of any length, with ABC's PDR. */
@Wide
class BusRulesTest {
  private static final Tool ABC = new Tool("yosys-abc", "MULLER_ABC", "yosys", "-h", List.of());

  @TempDir Path folder;

  private void generate(int stages) throws IOException {
    Memories.generate(folder, "--data-bits 32", "--stages " + stages);
    Files.copy(Path.of("src/test/resources/bus_properties.v"), folder.resolve("properties.v"));
  }

  private static String sources(String shell, int stages) {
    return """
    read_verilog -defer rtl/dut_encoder.v rtl/dut_ram.v rtl/dut_bus.v rtl/dut_%s.v
    read_verilog -defer -formal -DSTAGES=%d properties.v\
    """
        .formatted(shell, stages);
  }

  private static String flattened(String top) {
    return "hierarchy -top %s; setattr -mod -unset keep_hierarchy; prep -flatten".formatted(top);
  }

  private String prove(String shell, int stages) throws IOException {
    Yosys.run(
        folder,
        sources(shell, stages),
        flattened(shell + "_properties"),
        "memory_map; async2sync; techmap; opt -fast -keepdc; dffunmap; aigmap; opt_clean",
        "setundef -anyseq",
        "write_aiger -zinit rules.aig");
    return ABC.run(folder, "abc.log", "-c", "read rules.aig; strash; scleanup; pdr");
  }

  @ParameterizedTest
  @CsvSource({"wishbone, 0", "wishbone, 1", "wishbone, 3", "axi4l, 0", "axi4l, 2"})
  void aShellKeepsItsRules(String shell, int stages) throws IOException {
    generate(stages);
    assertThat(prove(shell, stages)).contains("Property proved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "wishbone # wishbone # done && !error # done",
        "wishbone # wishbone # wb_cyc_i && wb_stb_i # wb_stb_i",
        "wishbone # bus # steps_q <= request_i && !done_o # steps_q <= !done_o",
        "wishbone # bus # write_i && |mask_i && # write_i &&",
        "axi4l # axi4l # if (done) s_axi_rdata # s_axi_rdata",
        "axi4l # axi4l # s_axi_awvalid && s_axi_wvalid # s_axi_awvalid",
        "axi4l # axi4l # (responded || (free && !waits)) # free && !waits",
        "axi4l # axi4l # aresetn && responding_q && writing_q # responding_q && writing_q"
      })
  void theProofFailsABrokenShell(String shell, String file, String sound, String broken)
      throws IOException {
    generate(1);
    Sabotage.replace(folder, "dut_" + file + ".v", sound, broken);
    assertThat(prove(shell, 1)).contains("was asserted in frame").doesNotContain("Property proved");
  }

  /** AXI forbids logic from an input to an output. The reset may silence the valid signals. */
  @Test
  void noAxiOutputFollowsAnInputInTheSameClock() throws IOException {
    generate(0);
    assertThat(inputsThatReachAnOutput()).containsOnly("aresetn");
    Sabotage.replace(folder, "dut_axi4l.v", "arready = taking_q", "arready = done");
    assertThat(inputsThatReachAnOutput()).contains("s_axi_arvalid");
  }

  private List<String> inputsThatReachAnOutput() throws IOException {
    Yosys.run(
        folder,
        sources("axi4l", 0),
        flattened("dut_axi4l"),
        "select -write inputs.txt dut_axi4l/o:* %cie* dut_axi4l/i:* %i");
    return Files.readAllLines(folder.resolve("inputs.txt")).stream()
        .map(name -> name.replace("dut_axi4l/", ""))
        .toList();
  }
}
