package muller.core;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.code.Layout;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RamTest {
  @TempDir Path folder;

  private List<String> bench(int width, int stages) throws IOException {
    muller("generate --module dut --data-bits", width, "--stages", stages, "-o", folder).expect(0);
    Files.writeString(
        folder.resolve("init.mem"),
        piping(
                "@2 3",
                "encode --format memh --only codeword --output-format memh --data-bits",
                width)
            .expect(0)
            .out());
    Files.copy(Path.of("src/test/resources/ram_tb.v"), folder.resolve("rtl/ram_tb.v"));
    return Icarus.arguments(
        "-s ram_tb -Pram_tb.N=%d -Pram_tb.K=%d -Pram_tb.Stages=%d"
            .formatted(Layout.shortened(width).n(), width, stages),
        folder.resolve("rtl"));
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "5, 1", "5, 2", "5, 3", "5, 4", "5, 5", "5, 6", "8, 0"})
  void agreesWithItsModel(int width, int stages) throws IOException {
    assertThat(Icarus.simulate(folder, bench(width, stages)).require("vvp")).contains("PASS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "mending_q && !overwritten_q && !write_i # mending_q && !write_i",
        "(overwritten_q && !scrub_reads) # 0",
        "(write_i && write_address_i == scrub_address_q) # (write_i && !scrub_reads &&"
            + " write_address_i == scrub_address_q)",
        "(checked && corrected) # (checked && (corrected || uncorrectable))",
        "user_writes || scrub_writes # user_writes",
        "(write_i ? inject_i : 0) # inject_i",
        "answered && !for_scrubber # answered",
        "&& !(&corrected_count_o) # && 1",
        "memory_q[i] = 0; # ;"
      })
  void theModelCatchesABrokenOne(String sound, String broken) throws IOException {
    List<String> bench = bench(5, 1);
    Path ram = folder.resolve("rtl/dut_ram.v");
    assertThat(ram).content().contains(sound);
    Files.writeString(ram, Files.readString(ram).replace(sound, broken));
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL");
  }

  /** The image's one word must arrive in the RAM's contents. */
  @Wide
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({"synth_ice40, SB_RAM40_4K", "synth_ecp5, DP16KD", "synth_xilinx, RAMB18E1"})
  void isBlockRamWithItsImage(String synthesis, String cell) throws IOException {
    bench(5, 0);
    Yosys.run(
        folder,
        "read_verilog -defer rtl/dut.v rtl/dut_lut.v rtl/dut_encoder.v rtl/dut_ram.v",
        "chparam -set InitFile \"init.mem\" -set Depth 200 dut_ram",
        synthesis + " -top dut_ram",
        "write_json ram.json");
    assertThat(Json.read(folder.resolve("ram.json")).at("/modules/dut_ram/cells"))
        .filteredOn(each -> each.path("type").asText().equals(cell))
        .singleElement()
        .matches(
            ram ->
                ram.path("parameters")
                    .propertyStream()
                    .anyMatch(
                        each ->
                            each.getKey().matches("INIT(VAL)?_0+")
                                && each.getValue().asText().contains("1")));
  }
}
