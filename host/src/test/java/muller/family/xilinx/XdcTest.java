package muller.family.xilinx;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.programmer.Programmer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XdcTest {
  private static final String PINS =
      """
      set_property -dict { PACKAGE_PIN W5   IOSTANDARD LVCMOS33 } [get_ports { clk_i }]; #IO_L12P
      set_property PACKAGE_PIN B18 [get_ports "uart_rx_i"]; set_property LOC A18 [get_ports uart_tx_o]
      \tset_property IOSTANDARD LVCMOS18 [get_ports {uart_*}]
      """;

  @TempDir Path folder;

  private Board board(String xdc) throws IOException {
    Files.writeString(folder.resolve("my.xdc"), xdc);
    return Catalog.board(
        Files.writeString(
                folder.resolve("my.board"),
                "device = xc7a50t\npackage = CPG236\nspeed = 2\npins = my.xdc\nclock_mhz = 12")
            .toString());
  }

  @Test
  void aMakersWholeFileGivesTheFirmwaresPinsAlone() throws IOException {
    Board board =
        board(
            PINS
                + """
                create_clock -add -name sys_clk_pin -period 10.00 -waveform {0 5} [get_ports clk_i]
                #set_property -dict { PACKAGE_PIN V17 IOSTANDARD LVCMOS33 } [get_ports {clk_i}]
                set_property -dict { PACKAGE_PIN V16 IOSTANDARD LVCMOS33 } [get_ports {sw[1]}]
                set_property INTERNAL_VREF 0.675 [get_iobanks 34]
                set_false_path -from [get_ports uart_rx_i]
                set_property CFGBVS VCCO [current_design]
                """);
    assertThat(XilinxDevice.partOf(board)).isEqualTo("xc7a50tcpg236-2");
    assertThat(board.notes()).isEmpty();
    assertThat(
            new Xilinx()
                .programmers()
                .get(0)
                .arguments(board, new Programmer.Destination("", "", ""), false))
        .containsSequence("--fpga-part", "xc7a50tcpg236", "-f");
    assertThat(new Xilinx().constraints(board, true))
        .isEqualTo(
            """
            set_property CFGBVS VCCO [current_design]
            set_property -dict {PACKAGE_PIN W5 IOSTANDARD LVCMOS33} [get_ports clk_i]
            set_property -dict {PACKAGE_PIN B18 IOSTANDARD LVCMOS18} [get_ports uart_rx_i]
            set_property -dict {PACKAGE_PIN A18 IOSTANDARD LVCMOS18} [get_ports uart_tx_o]
            create_clock -period 83.333 [get_ports clk_i]
            """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_property CLOCK_DEDICATED_ROUTE BACKBONE [get_nets {clk_i}]",
        "set_property MARK_DEBUG true [get_nets -of_objects [get_ports uart_rx_i]]",
        "set_property -dict {IOB TRUE} [get_cells -hierarchical uart_tx_o]",
        "group_path -name serial -to [get_ports uart_tx_o]",
        "create_clock -period 83.333 \\\n  [get_ports clk_i]",
        "set_false_path -from [get_ports {\n  uart_rx_i\n  clk_i\n}]",
        "#set_property PACKAGE_PIN V17 \\\r\n  [get_ports clk_i]",
        "set_property NOTE {item #4} [get_nets other]"
      })
  void whatSetsNoneOfOurPinsIsIgnored(String command) throws IOException {
    Board board = board(command + "\n" + PINS);
    assertThat(board.notes()).isEmpty();
    assertThat(Xdc.of(board)).isEqualTo(Xdc.of(board(PINS)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set_property -dict {PACKAGE_PIN U16 \\\n"
            + " IOSTANDARD LVCMOS33} \\\r\n"
            + " [get_ports led_alive_o]",
        "set_property -dict {\n PACKAGE_PIN U16\n IOSTANDARD LVCMOS33\n} [get_ports led_alive_o]",
        "set_property -quiet -dict {LOC U16 IOSTANDARD LVCMOS33} [get_ports -quiet led_alive_o]"
      })
  void aPinMayBeSetOverSeveralLinesOrQuietly(String command) throws IOException {
    assertThat(Xdc.of(board(command + "\n" + PINS)))
        .contains("{PACKAGE_PIN U16 IOSTANDARD LVCMOS33} [get_ports led_alive_o]");
    assertFailure(2, () -> board(command + "\nset_io clk_i 3"))
        .hasMessageContaining("my.xdc:" + (command.lines().count() + 1) + ": ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set_property PACKAGE_PIN U16 [get_ports led_alive_o] | and an IOSTANDARD",
        "set_property -dict {PACKAGE_PIN $x IOSTANDARD LVCMOS33} [get_ports led_alive_o] | needs a"
            + " PACKAGE_PIN",
        "set_property PACKAGE_PIN [exec ls] [get_ports led_alive_o] | expected set_property",
        "set rx [get_ports uart_rx_i] | expected set_property",
        "place_ports led_alive_o U16 | expected set_property",
        "set_property -dict {PULLUP true [get_ports uart_rx_i | expected set_property",
        "set_io led_alive_o 3 | expected set_property"
      })
  void aMistakeIsNamedWithItsLine(String line, String cause) {
    assertFailure(2, () -> board(PINS + line)).hasMessageContainingAll("my.xdc:4: ", cause);
  }
}
