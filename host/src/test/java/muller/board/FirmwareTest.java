package muller.board;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.core.Icarus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the test benches of fpga/tb. Every module must have one. */
class FirmwareTest {
  @TempDir Path folder;

  static List<String> modules() {
    return Firmware.MODULES;
  }

  private List<String> bench(String module, int stages, String options) {
    muller("generate --module core --stages " + stages + " -o", folder).expect(0);
    return Icarus.arguments(
        "-s " + module + "_tb" + options,
        Path.of("../fpga/tb"),
        Path.of("../fpga/rtl"),
        folder.resolve("rtl"));
  }

  @Test
  void everyFileIsInTheBuild() {
    assertThat(new File("../fpga/rtl").list())
        .containsExactlyInAnyOrderElementsOf(modules().stream().map(name -> name + ".v").toList());
  }

  @ParameterizedTest
  @MethodSource("modules")
  void passesItsTestBench(String module) {
    Icarus.assertPasses(folder, bench(module, 0, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"core_runner", "self_test"})
  void passesWithAPipelinedCore(String module) {
    Icarus.assertPasses(folder, bench(module, 3, " -DPIPELINED -P" + module + "_tb.Stages=3"));
  }

  @ParameterizedTest
  @CsvSource({
    "frame_rx, 'crc == Residue', 'crc[3:0] == Residue[3:0]'",
    "uart_rx, 'at_start && rx_q2', 0",
    "frame_buffer, 'write_d == read_q', 0"
  })
  void aTestBenchFailsABrokenModule(String module, String sound, String broken) throws IOException {
    Path copy =
        Files.writeString(
            folder.resolve("broken.v"),
            Files.readString(Path.of("../fpga/rtl", module + ".v")).replace(sound, broken));
    List<String> arguments =
        bench(module, 0, "").stream()
            .map(each -> each.endsWith("/" + module + ".v") ? copy.toString() : each)
            .toList();
    assertThat(Icarus.simulate(folder, arguments).output()).contains("FAIL");
  }
}
