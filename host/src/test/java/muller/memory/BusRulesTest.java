package muller.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.Wide;
import muller.core.Sabotage;
import muller.toolchain.Abc;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Proves the properties of bus_properties.v for runs of any length, with ABC's PDR. A two-bit stub
 * replaces the decoder.
 */
@Wide
class BusRulesTest {

  @TempDir Path folder;

  private void generate(int stages) throws IOException {
    Memories.generate(folder, "--data-bits 32", "--stages " + stages);
    for (String file : List.of("bus_properties.v", "muller/controller_with_ram.v")) {
      Files.copy(Path.of("src/test/resources", file), folder.resolve(Path.of(file).getFileName()));
    }
  }

  private static String sources(String bus, int stages) {
    return """
    read_verilog -defer rtl/dut_encoder.v rtl/dut_ram.v rtl/dut_bus.v rtl/dut_%s.v
    read_verilog -defer -formal -DSTAGES=%d -DMEMORY=dut_%s bus_properties.v
    read_verilog -defer -DN=54 -DK=32 controller_with_ram.v\
    """
        .formatted(bus, stages, FrontEnd.of(bus).module);
  }

  private static String flattened(String top) {
    return "hierarchy -top %s; setattr -mod -unset keep_hierarchy; prep -flatten".formatted(top);
  }

  private String prove(String bus, int stages) throws IOException {
    Yosys.run(
        folder,
        sources(bus, stages),
        flattened((bus.equals("controller") ? "obi" : bus) + "_properties"),
        "memory_map; async2sync; techmap; opt -fast -keepdc; dffunmap; aigmap; opt_clean",
        "setundef -anyseq",
        "write_aiger -zinit rules.aig");
    return Abc.run(folder, "read rules.aig; strash; scleanup; pdr");
  }

  @ParameterizedTest
  @CsvSource({
    "wishbone, 0",
    "wishbone, 1",
    "wishbone, 3",
    "axi4l, 0",
    "axi4l, 2",
    "obi, 0",
    "obi, 2",
    "wishbone_pipelined, 1",
    "controller, 0"
  })
  void aBusKeepsItsRules(String bus, int stages) throws IOException {
    generate(stages);
    assertThat(prove(bus, stages)).contains("Property proved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "wishbone # wishbone # response && !error # response",
        "wishbone # wishbone # (wb_cyc_i && wb_stb_i) # (wb_stb_i)",
        "wishbone # bus # waiting_d = request_i && # waiting_d =",
        "wishbone # bus # write_i && |mask_i && # write_i &&",
        "obi # bus # waited_q[5] && accepts_i # waited_q[1] && accepts_i",
        "obi # bus # !scrubbers_turn_q && !rst_i # !scrubbers_turn_q",
        "obi # bus # (was_read && uncorrectable_i) # uncorrectable_i",
        "wishbone_pipelined # wishbone_pipelined # (!wb_cyc_i) # (1'b0)",
        "controller # bus # loading_o && !rst_i, # 1'b0,",
        "axi4l # axi4l # if (done) s_axi_rdata # s_axi_rdata",
        "axi4l # axi4l # s_axi_awvalid && s_axi_wvalid # s_axi_awvalid",
        "axi4l # axi4l # (responded || (free && !waits)) # free && !waits",
        "axi4l # axi4l # aresetn && responding_q && writing_q # responding_q && writing_q"
      })
  void theProofFailsABrokenBus(String bus, String file, String sound, String broken)
      throws IOException {
    generate(1);
    Sabotage.replace(folder, "dut_" + file + ".v", sound, broken);
    assertThat(prove(bus, 1)).contains("was asserted in frame").doesNotContain("Property proved");
  }

  /** AXI forbids logic from an input to an output. The reset may silence the valid signals. */
  @Test
  void noAxiOutputFollowsAnInputInTheSameCycle() throws IOException {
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
