package muller.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.core.Sabotage;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flips every flip-flop of a synthesised memory at every clock, with and without traffic. */
@Wide
class UpsetTest {
  private static final String AXI = "axi_as_wishbone";

  @TempDir Path folder;

  private Optional<String> firstFailure(String memory, int stages) throws IOException {
    boolean ram = memory.equals("ram");
    Yosys.run(
        folder,
        "read_verilog -defer rtl/*.v",
        "hierarchy -top dut_%s -chparam Depth %d"
            .formatted(memory, ram ? UpsetTrial.DEPTH : WishboneUpsetTrial.MEMORY_DEPTH),
        "synth_ice40",
        "rename -top top",
        "write_json netlist.json");
    var netlist = new UpsetNetlist(Json.read(folder.resolve("netlist.json")).at("/modules/top"));
    return (ram ? new RamUpsetTrial(netlist, stages) : new WishboneUpsetTrial(netlist, stages))
        .firstFailure();
  }

  private void generate(String memory, int stages) throws IOException {
    String width = memory.equals(AXI) ? "32" : "16";
    Memories.generate(folder, "--data-bits " + width, "--target ice40 --stages " + stages);
    Files.copy(Path.of("src/test/resources", AXI + ".v"), folder.resolve("rtl/adapter.v"));
  }

  @ParameterizedTest
  @CsvSource({"ram, 1", "ram, 3", "wishbone, 1", "wishbone, 3", AXI + ", 0"})
  void noUpsetChangesAWordOrStopsTheScrubber(String memory, int stages) throws IOException {
    generate(memory, stages);
    assertThat(firstFailure(memory, stages)).isEmpty();
  }

  /** A newer Yosys might merge the copies of a flip-flop, or add some of its own. */
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({"ram", "wishbone"})
  void norWithoutStages(String memory) throws IOException {
    noUpsetChangesAWordOrStopsTheScrubber(memory, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "ram # ram # held_q && same_o # held_q # a wrong word",
        "ram # ram # = data_parity_q != ^data_o # = 0 # a wrong word",
        "ram # ram # = address_parity_q != ^address_o # = 0 # a wrong word",
        "ram # ram # (* keep *) always # always # a wrong word",
        "wishbone # bus # && same_as_held # && 1 # a wrong word",
        "wishbone # bus # || damaged # || 0 # an unmended word",
        AXI + " # ram # (* keep *) always # always # a wrong word|a hung bus|an unmended word"
      })
  void eachDefenceIsNeeded(String memory, String file, String sound, String broken, String failure)
      throws IOException {
    generate(memory, 0);
    Sabotage.replace(folder, "dut_" + file + ".v", sound, broken);
    assertThat(firstFailure(memory, 0)).get().asString().matches("(" + failure + ").*");
  }
}
