package muller.core;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.AlsoNewest;
import muller.Wide;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounded model checking, deep enough for the queue to fill, wrap round and empty. */
@Wide
@AlsoNewest
class Axi4sTest {
  private static final int CLOCKS = 11;

  @TempDir Path folder;

  private String check(int stages, String file, String sound, String broken) throws IOException {
    muller("generate --code 1,3 --style paper --module dut --stages", stages, "-o", folder)
        .expect(0);
    muller("generate --code 1,3 --style paper --module reference -o", folder).expect(0);
    Sabotage.replace(folder, file, sound, broken);
    Files.copy(Path.of("src/test/resources/axi4s_properties.v"), folder.resolve("properties.v"));
    return Yosys.run(
        folder,
        "read_verilog -defer rtl/*.v",
        "read_verilog -defer -formal properties.v",
        "hierarchy -top axi4s_properties -chparam Stages " + stages,
        "proc",
        "flatten",
        "memory",
        "opt -keepdc",
        "async2sync",
        "sat -tempinduct-baseonly -prove-asserts -maxsteps " + CLOCKS);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void keepsTheHandshakeRulesAndLosesNoWord(int stages) throws IOException {
    assertThat(check(stages, "dut_axi4s.v", "aclk", "aclk"))
        .contains("Base case for induction length " + CLOCKS + " proven")
        .doesNotContain("FAIL!");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "dut_axi4s.v # aresetn && valid # valid",
        "dut_axis.v # !occupied[SlotBits] # 1",
        "dut_axis.v # m_axis_tvalid_o && m_axis_tready_i # m_axis_tvalid_o",
        "dut_axis.v # <= s_axis_tlast_i # <= 0",
        "dut_axis.v # if (decoded) decoded_q # if (decoded && !corrected) decoded_q"
      })
  void theCheckFailsABrokenWrapper(String file, String sound, String broken) throws IOException {
    assertThat(check(1, file, sound, broken)).contains("FAIL!");
  }
}
