package muller.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.AlsoNewest;
import muller.Wide;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Sabotage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Upsets every flip-flop and every LUT bit of a synthesised memory, each alone. */
@Wide
class UpsetTest {
  /** No power of two, so that there is logic for the addresses past the end. */
  private static final int LUT_TEST_DEPTH = 12;

  @TempDir Path folder;

  private static Layout layoutOf(String memory) {
    return Layout.shortened(memory.equals("axi4l") ? 32 : 16);
  }

  private void generate(String memory, int stages) throws IOException {
    Memories.generate(
        folder, "--data-bits " + layoutOf(memory).k(), "--target ice40 --stages " + stages);
  }

  private Optional<String> firstFailure(String memory, int stages) throws IOException {
    Layout layout = layoutOf(memory);
    if (memory.equals("ram")) {
      return new RamUpsetTrial(UpsetNetlist.of(folder, layout, memory, UpsetTrial.DEPTH), stages)
          .firstFailure();
    }
    FrontEnd bus = FrontEnd.of(memory);
    UpsetNetlist netlist = UpsetNetlist.of(folder, layout, bus.module, BusUpsetTrial.MEMORY_DEPTH);
    return new BusUpsetTrial(netlist, bus, stages).firstFailure();
  }

  private List<String> silentLutBits(String memory, int stages) throws IOException {
    return LutUpsets.of(folder, layoutOf(memory), stages, memory, LUT_TEST_DEPTH).silent();
  }

  @ParameterizedTest
  @CsvSource({"ram, 3", "wishbone, 0", "axi4l, 0", "controller, 0", "wishbone_pipelined, 2"})
  void noUpsetChangesAWordOrStopsTheScrubber(String memory, int stages) throws IOException {
    generate(memory, stages);
    assertThat(firstFailure(memory, stages)).isEmpty();
    assertThat(silentLutBits(memory, stages)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"ram, 0", "obi, 0", "wishbone, 1"})
  void norWithTheGuard(String memory, int stages) throws IOException {
    Memories.generate(folder, "--guard --data-bits 16", "--target ice40 --stages " + stages);
    assertThat(firstFailure(memory, stages)).isEmpty();
    assertThat(silentLutBits(memory, stages)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"ram, ram, || suspect_o", "obi, bus, suspect_i ? Idle :"})
  void theGuardsParityIsNeeded(String memory, String file, String sound) throws IOException {
    Memories.generate(folder, "--guard --data-bits 16", "--target ice40");
    Sabotage.replace(folder, "dut_" + file + ".v", sound, "");
    assertThat(firstFailure(memory, 0)).get().asString().contains("u_guard_delay");
  }

  /** One wrong check-sum is more than such a code can bear beside a stored error. */
  @ParameterizedTest
  @CsvSource({"ram, 0", "obi, 1"})
  void norDoesALutOfACodeThatCorrectsOneError(String memory, int stages) throws IOException {
    Layout layout = Layout.shortened(new ReedMullerCode(2, 4), 16);
    Memories.generate(folder, "--code 2,4 --data-bits 16", "--target ice40 --stages " + stages);
    assertThat(LutUpsets.of(folder, layout, stages, memory, LUT_TEST_DEPTH).silent()).isEmpty();

    Sabotage.replace(folder, "dut_ram.v", "Corrects == 1", "0");
    assertThat(LutUpsets.of(folder, layout, stages, memory, LUT_TEST_DEPTH).silent()).isNotEmpty();
  }

  /** A newer Yosys might merge what must stay apart, or add flip-flops of its own. */
  @AlsoNewest
  @ParameterizedTest
  @CsvSource({"ram, 0", "obi, 1"})
  void norWithAnyYosys(String memory, int stages) throws IOException {
    noUpsetChangesAWordOrStopsTheScrubber(memory, stages);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "ram # 4 # ram # ReadsTwice = Stages > 1 # ReadsTwice = 0 # a wrong word",
        "ram # 0 # ram # || &guards # || (writes_back && scrub_word_is_sound) # a wrong word",
        "ram # 0 # ram # (* keep *) always # always # a wrong word",
        "wishbone # 0 # bus # &equal_bytes[K/16-1:0] # 1'b1 # a wrong word",
        "wishbone # 0 # bus # || damaged # || 0 # an uncorrected word",
        "obi # 0 # ram # (* keep *) always # always # a wrong word|a hung bus|an uncorrected word"
      })
  void eachDefenceOfTheFlipFlopsIsNeeded(
      String memory, int stages, String file, String sound, String broken, String failure)
      throws IOException {
    generate(memory, stages);
    Sabotage.replace(folder, "dut_" + file + ".v", sound, broken);
    assertThat(firstFailure(memory, stages)).get().asString().matches("(" + failure + ").*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "confirm_i ? inject_i : Poison # inject_i",
        "keep_hierarchy = # unknown_attribute =",
        "waiting && parity == ^ram_write_address_o # waiting"
      })
  void andEachOfTheLuts(String sound, String broken) throws IOException {
    generate("ram", 0);
    Sabotage.replace(folder, "dut_ram.v", sound, broken);
    assertThat(silentLutBits("ram", 0)).isNotEmpty();
  }
}
