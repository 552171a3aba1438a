package muller.memory;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import muller.code.Layout;
import muller.core.Icarus;
import muller.core.Sabotage;
import muller.toolchain.Runner;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RamTest {
  @TempDir Path folder;

  private List<String> bench(int width, int stages, String target) throws IOException {
    Memories.generate(folder, "--data-bits " + width, "--target " + target + " --stages " + stages);
    Files.copy(Path.of("src/test/resources/ram_tb.v"), folder.resolve("rtl/ram_tb.v"));
    return Icarus.arguments(
        "-s ram_tb -Pram_tb.N=%d -Pram_tb.K=%d -Pram_tb.Stages=%d"
            .formatted(Layout.shortened(width).n(), width, stages),
        folder.resolve("rtl"));
  }

  @ParameterizedTest
  @CsvSource({
    "5, 0, generic",
    "5, 1, generic",
    "5, 2, xilinx",
    "5, 3, ice40",
    "5, 4, ecp5",
    "5, 5, gowin",
    "5, 6, generic",
    "8, 0, xilinx"
  })
  void agreesWithItsModel(int width, int stages, String target) throws IOException {
    Icarus.assertPasses(folder, bench(width, stages, target));
  }

  @ParameterizedTest
  @CsvSource({"6, 0, generic", "7, 2, xilinx"})
  void soDoesOneWithTheGuard(int width, int stages, String target) throws IOException {
    List<String> bench = bench(width, stages, target);
    String design = "--target " + target + " --stages " + stages;
    Memories.generate(folder, "--guard --data-bits " + width, design, "--depth 5");
    Icarus.assertPasses(folder, bench);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "&& !overwritten_i # && 1",
        "&{write_i, at_scrub_address} # &{write_i, read_i, at_scrub_address}",
        "was_read_i && corrected_i) # was_read_i && 0)",
        "has_result && !correcting_q; # has_result && correcting_q;",
        "&writes || &guards # &writes",
        "confirm_i ? inject_i : Poison # Poison",
        "bypass_q ? bypassed_word_q # 0 ? bypassed_word_q",
        ".d_i    (tag_i) # .d_i(ram_read_o)",
        "comes && !(&count_q) # comes",
        "memory_q[i] = 0; # ;"
      })
  void theModelCatchesABrokenOne(String sound, String broken) throws IOException {
    List<String> bench = bench(5, 1, "generic");
    Sabotage.replace(folder, "dut_ram.v", sound, broken);
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL");
  }

  @Wide
  @Test
  void theScrubberExposesFiveErrorsThatTheOneStepCodeMisses() throws IOException {
    Memories.generate(folder, "--code eg64 --data-bits 32", "--target ice40");
    Files.copy(Path.of("src/test/resources/five_errors_tb.v"), folder.resolve("rtl/tb.v"));
    List<String> bench = Icarus.arguments("-s five_errors_tb", folder.resolve("rtl"));
    Icarus.assertPasses(folder, bench);

    Sabotage.replace(folder, "dut_ram.v", ".codeword_o     (decoded),", "");
    Sabotage.replace(
        folder,
        "dut_ram.v",
        "wire scrubber_read;",
        "wire scrubber_read; dut_encoder u_again (.message_i(data_o), .codeword_o(decoded));");
    assertThat(Icarus.simulate(folder, bench).output()).contains("FAIL: misses stay hidden");
  }

  @AlsoNewest
  @Test
  void aMissingImageStopsTheSimulation() throws IOException {
    List<String> bench = bench(5, 0, "generic");
    Files.delete(folder.resolve("init.mem"));
    Runner.Outcome outcome = Icarus.simulate(folder, bench);
    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output()).contains("u_dut", "cannot open its InitFile, init.mem");
  }

  /** The initial contents of the block RAMs that Yosys makes, as one string of bits. */
  private String contents(
      String family, String cell, String top, String parameters, String afterwards)
      throws IOException {
    Memories.generate(folder, "--data-bits 16", "--target " + family);
    String log =
        Yosys.run(
            folder,
            "read_verilog -defer rtl/*.v",
            "chparam " + parameters + " " + top,
            "synth_" + family + " -top " + top + (family.equals("xilinx") ? " -flatten" : ""),
            afterwards,
            "write_json ram.json");
    assertThat(log).doesNotContain("using FF mapping for memory");
    JsonNode netlist = Json.read(folder.resolve("ram.json"));
    assertThat(
            netlist
                .path("modules")
                .valueStream()
                .filter(module -> module.findValuesAsText("type").contains("IBUF")))
        .as("modules with I/O buffers")
        .hasSizeLessThan(2);
    return netlist
        .at("/modules/" + top + "/cells")
        .valueStream()
        .filter(each -> each.path("type").asText().matches(cell))
        .flatMap(ram -> ram.path("parameters").propertyStream())
        .filter(each -> each.getKey().matches("INIT(VAL|_RAM)?_\\p{XDigit}{1,2}"))
        .map(each -> each.getValue().asText())
        .collect(joining());
  }

  @Wide
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "ice40, SB_RAM40_4K, dut_ram",
    "ecp5, DP16KD|PDPW16KD, dut_wishbone",
    "gowin, (SD|D|S)P(X9)?B?, dut_ram",
    "gowin, (SD|D|S)P(X9)?B?, dut_obi",
    "xilinx, RAMB(18|36)E1, dut_ram",
    "xilinx, RAMB(18|36)E1, dut_wishbone_pipelined"
  })
  void isBlockRamWithItsImage(String family, String cell, String top) throws IOException {
    assertThat(contents(family, cell, top, "-set InitFile \"init.mem\" -set Depth 200", ""))
        .contains("1");
  }

  /** Several chunks of zeros, the last of them short. Only unused bits may be x. */
  @Wide
  @AlsoNewest
  @Test
  void aBlankMemoryIsZerosInTheNetlist() throws IOException {
    assertThat(
            contents("ice40", "SB_RAM40_4K", "dut_wishbone", "-set Depth 70", "").replace("x", ""))
        .isEqualTo("0".repeat(70 * 32));
  }

  @Wide
  @AlsoNewest
  @Test
  void aBlankGuardedMemoryHoldsTheWordsThatEncodeGives() throws IOException {
    Memories.generate(folder, "--guard --data-bits 16", "");
    Yosys.run(
        folder,
        "read_verilog -defer rtl/*.v",
        "hierarchy -top dut_ram_array -chparam Depth 300 -chparam AddressBits 9",
        "proc; opt_clean; memory_collect; write_verilog array.v");
    String image = "encode --guard --data-bits 16 --depth 300 --only codeword --output-format memh";
    assertThat(Files.readString(folder.resolve("array.v")).lines())
        .filteredOn(line -> line.matches(" *memory_q\\[\\d+] = .*"))
        .map(line -> line.replaceAll(".*'d|;", ""))
        .map(decimal -> "%08x".formatted(Long.parseLong(decimal)))
        .containsExactlyElementsOf(piping("0x0", image).expect(0).out().lines().skip(1).toList());
  }

  @Wide
  @Test
  void aDeepOneIsBlockRamToo() throws IOException {
    assertThat(contents("ecp5", "DP16KD", "dut_ram", "-set Depth 16384", "")).matches("0{524288,}");
  }

  @Wide
  @Test
  void theManualsCommandClearsWhatAnImageLeavesOut() throws IOException {
    String image = "-set InitFile \"init.mem\"";
    assertThat(contents("ice40", "SB_RAM40_4K", "dut_ram", image, "setundef -zero -params"))
        .contains("1")
        .doesNotContain("x");
  }
}
