package muller.firmware;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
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
    return Stream.concat(Firmware.MODULES.stream(), Firmware.MEMORY_MODULES.stream()).toList();
  }

  private List<String> bench(String module, int stages, String options) {
    String code = module.equals("self_test") ? "1,3" : "2,5";
    muller("generate --module core --code " + code + " --stages " + stages + " -o", folder)
        .expect(0);
    return Icarus.arguments(
        "-s " + module + "_tb" + options,
        Path.of("../fpga/tb"),
        Path.of("../fpga/rtl"),
        Path.of("../fpga/family/ice40"),
        folder.resolve("rtl"));
  }

  @Test
  void everyFileIsInTheBuild() {
    assertThat(new File("../fpga/rtl").list())
        .containsExactlyInAnyOrderElementsOf(modules().stream().map(name -> name + ".v").toList());
  }

  @AlsoNewest
  @Wide
  @ParameterizedTest
  @MethodSource("modules")
  void passesItsTestBench(String module) {
    Icarus.assertPasses(folder, bench(module, 0, ""));
  }

  @AlsoNewest
  @ParameterizedTest
  @ValueSource(strings = {"core_runner", "self_test", "delay_probe", "memory_runner"})
  void passesWithAPipelinedCore(String module) {
    Icarus.assertPasses(folder, bench(module, 3, " -DPIPELINED -P" + module + "_tb.Stages=3"));
  }

  @ParameterizedTest
  @CsvSource({
    "frame_rx, 'crc == Residue', 'crc[3:0] == Residue[3:0]'",
    "uart_rx, 'at_start && rx_q2', 0",
    "frame_buffer, 'write_d == read_q', 0",
    "frame_rx, 'crc == Residue', 'crc[30:0] == Residue[30:0]'",
    "frame_rx, ' && !escaped_q', ''",
    "frame_rx, 'wire_valid_i && wire_data_i == Flag', 'wire_data_i == Flag'",
    "frame_rx, 'rst_i || flag', flag",
    "frame_buffer, 'good_i && lost_q', lost_q",
    "frame_buffer, 'if (good_i || bad_i)', 'if (good_i)'",
    "frame_buffer, 'if (good_i || bad_i)', 'if (bad_i)'",
    "frame_buffer, 'if (valid_i && full)', 'if (full)'",
    "link, ' && !rst_i', ''",
    "crc32, 'else if (busy)', else",
    "self_test, 'flags_right && ', ''",
    "self_test, ' || data_right', ' || 1'",
    "self_test, 'partners_turn_q ? partner_i', '0 ? partner_i'",
    "core_runner, 'word_i ^ mask', word_i",
    "core_runner, 'turn_q + ', ''",
    "self_test, 'answer_valid_i && ', ''",
    "self_test, 'must_flag || data_right', data_right",
    "self_test, ' && !any_failed_q', ''",
    "self_test, '<= ^received_i', '<= 0'",
    "self_test, 'clocks_o, failures_o, first', 'clocks_o, first'",
    "error_patterns, 'step_i && ', ''",
    "delay_probe, 'if (capture_q)', 'if (1)'",
    "delay_probe, 'if (launch_q)', 'if (1)'",
    "delay_probe, '<= passing[Capture];', '<= 1;'",
    "clock_counter, 'Bits = 6', 'Bits = 5'",
    "clock_counter, 'if (!locked_q[1])', 'if (0)'",
    "core_runner, 'valid_o <= answered', 'valid_o <= 1'",
    "memory_commands, ' && item[15:0] == count_q', ''",
    "memory_commands, 'asked_slot == latest_slot', 1",
    "memory_runner, 'Cycles - 1', 2",
    "link, 'if (bad)', 'if (bad || good)'",
    "link, '<= crc_errors_q + ', '<= '",
    "link, '<= overflows_q + ', '<= '",
    "link, '<= framing_errors_q + ', '<= '"
  })
  void aTestBenchFailsABrokenModule(String module, String sound, String broken) throws IOException {
    String source = Files.readString(Path.of("../fpga/rtl", module + ".v"));
    assertThat(source).contains(sound);
    Path copy = Files.writeString(folder.resolve("broken.v"), source.replace(sound, broken));
    List<String> arguments =
        bench(module, 0, "").stream()
            .map(each -> each.endsWith("/" + module + ".v") ? copy.toString() : each)
            .toList();
    assertThat(Icarus.simulate(folder, arguments).output()).contains("FAIL");
  }
}
