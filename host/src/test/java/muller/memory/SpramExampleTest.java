package muller.memory;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.AlsoNewest;
import muller.DocsTest;
import muller.Wide;
import muller.base.Json;
import muller.core.Icarus;
import muller.core.Sabotage;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's NAME_controller on the iCEBreaker's SPRAM, from the manual's own command. */
@Wide
class SpramExampleTest {
  @TempDir Path folder;

  @BeforeEach
  void copyFromTheManual() throws IOException {
    String page = Files.readString(Path.of("../docs/memories.md"));
    muller(DocsTest.block(page, "sh").replaceAll("^muller | ecc\n$", ""), folder).expect(0);
    Files.writeString(folder.resolve("rtl/example.v"), DocsTest.block(page, "verilog"));
  }

  @AlsoNewest
  @Test
  void isFourSpramsAndNoOtherRam() throws IOException {
    Yosys.run(
        folder,
        "read_verilog -defer rtl/*.v",
        "synth_ice40 -top spram_memory",
        "write_json netlist.json");
    assertThat(
            Json.read(folder.resolve("netlist.json"))
                .at("/modules/spram_memory/cells")
                .valueStream()
                .map(cell -> cell.path("type").asText())
                .filter(type -> type.contains("RAM")))
        .hasSize(4)
        .containsOnly("SB_SPRAM256KA");
  }

  @Test
  void worksFromRandomContentsThanksToClear() throws IOException {
    Yosys.run(folder, "write_file cells.txt +/ice40/cells_sim.v");
    Files.copy(Path.of("src/test/resources/spram_tb.v"), folder.resolve("rtl/spram_tb.v"));
    Files.writeString(
        folder.resolve("rtl/spram.v"),
        Files.readString(folder.resolve("cells.txt"))
            .replaceFirst("(?s).*(module SB_SPRAM256KA.*?endmodule).*", "$1"));
    List<String> bench = Icarus.arguments("-s spram_tb", folder.resolve("rtl"));
    Icarus.assertPasses(folder, bench);

    Sabotage.replace(folder, "example.v", ".Clear(1)", ".Clear(0)");
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL: a bus error");
  }
}
