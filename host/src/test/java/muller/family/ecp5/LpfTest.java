package muller.family.ecp5;

import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.board.Board;
import muller.catalog.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpfTest {
  private static final String PINS =
      "LOCATE COMP \"clk_i\" SITE \"G2\";\n"
          + "LOCATE COMP \"uart_rx_i\" SITE \"M1\";\n"
          + "LOCATE COMP \"uart_tx_o\" SITE \"L4\";\n";

  @TempDir Path folder;

  private Board board(String lpf, String more) throws IOException {
    Files.writeString(folder.resolve("my.lpf"), lpf);
    return Catalog.board(
        Files.writeString(
                folder.resolve("my.board"),
                "device = 25k\npackage = cabga381\npins = my.lpf\nclock_mhz = 25\n" + more)
            .toString());
  }

  @Test
  void aMakersWholeFileGivesTheFirmwaresPinsAlone() throws IOException {
    Board board =
        board(
"""
BLOCK RESETPATHS; # as Diamond writes it
SYSCONFIG CONFIG_IOVOLTAGE=3.3
  COMPRESS_CONFIG=ON;
IOBUF ALLPORTS IO_TYPE=LVCMOS33 ;
LOCATE COMP "led[0]" SITE "B2"; IOBUF PORT "led[0]" ODDITY=1;
// LOCATE COMP "clk_i" SITE "A1";
IOBUF  PORT "uart_rx_i" PULLMODE=UP IO_TYPE=LVCMOS25;
FREQUENCY PORT "clk_i" 25 MHZ;
"""
                + PINS,
            "speed = 8");
    assertThat(new Ecp5().placing(board))
        .containsSequence("--25k", "--package", "CABGA381", "--speed", "8");
    assertThat(Lpf.of(board))
        .isEqualTo(
"""
SYSCONFIG COMPRESS_CONFIG=ON CONFIG_IOVOLTAGE=3.3;
LOCATE COMP "clk_i" SITE "G2";
IOBUF PORT "clk_i" IO_TYPE=LVCMOS33;
LOCATE COMP "uart_rx_i" SITE "M1";
IOBUF PORT "uart_rx_i" IO_TYPE=LVCMOS25 PULLMODE=UP;
LOCATE COMP "uart_tx_o" SITE "L4";
IOBUF PORT "uart_tx_o" IO_TYPE=LVCMOS33;
""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LOCATE COMP \"led_alive_o\" SITE \"B2\" | Add a semicolon",
        "LOCATE COMP \"led_alive_o\" SITE \"G2\"; | is on pin G2 already",
        "LOCATE COMP \"led_alive_o\" SITE \"$(x)\"; | expected LOCATE",
        "IOBUF \"clk_i\" PULLMODE=UP; | expected LOCATE",
        "IOBF PORT \"clk_i\" IO_TYPE=LVCMOS18; | expected LOCATE",
        "set_io led_alive_o 3; | expected LOCATE"
      })
  void aMistakeIsNamedWithItsLine(String line, String cause) {
    assertFailure(2, () -> board(PINS + line, ""))
        .hasMessageContaining("my.lpf:4: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aMissingPinOrAnUnknownSpeedIsRefused() {
    assertFailure(2, () -> board("", "")).hasMessageContaining("LOCATE COMP \"clk_i\" SITE");
    assertFailure(2, () -> board(PINS, "speed = 5")).hasMessageContaining("one of 6, 7, 8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VCCIO_DERATE BANK 2 PERCENT -5;",
        "UGROUP \"fast\" BLKNAME a BLKNAME b;",
        "TRACEID \"0101\";",
        "OUTPUT PORT \"uart_tx_o\" LOAD 10 pF;",
        "DEFINE PORT GROUP \"buttons\" \"up\" \"down\"; IOBUF GROUP \"buttons\" IO_TYPE=LVCMOS18"
            + " NOVELTY=1;",
        "LOCATE COMP \"pll\" SITE \"PLL_BL0\" FIXED;",
        "UNHEARD_OF;"
      })
  void whatLeavesOurPinsAloneIsIgnored(String statements) throws IOException {
    Board board = board(statements + "\n" + PINS, "");
    assertThat(Lpf.of(board)).isEqualTo(PINS);
    assertThat(board.notes()).isEmpty();
  }

  @Test
  void aGroupsSettingsReachItsPorts() throws IOException {
    String groups =
        """
        IOBUF PORT "uart_tx_o" DRIVE=4;
        DEFINE PORT GROUP "serial" "uart_*"
          "other";
        IOBUF GROUP "serial" IO_TYPE=LVCMOS18 DRIVE=8;
        IOBUF ALLPORTS IO_TYPE=LVCMOS33;
        """;
    assertThat(board(groups + PINS, "").pins().values().stream().map(Board.Pin::settings))
        .containsExactly(
            "IO_TYPE=LVCMOS33", "DRIVE=8 IO_TYPE=LVCMOS18", "DRIVE=4 IO_TYPE=LVCMOS18");
  }

  @Test
  void anUnknownSettingIsDroppedWithANote() throws IOException {
    Board board =
        board(
            PINS
                + "IOBUF PORT \"clk_i\" BANK_VCCIO=2.5 IO_TYPE=LVCMOS25;\n"
                + "SYSCONFIG MCCLK_FREQ=7 WAKE_UP=21;",
            "");
    assertThat(Lpf.of(board)).contains("SYSCONFIG WAKE_UP=21;", "\"clk_i\" IO_TYPE=LVCMOS25;");
    assertThat(muller("verify --port absent --board", Path.of(board.name())).expect(3).err())
        .contains("my.lpf:4: the setting 'BANK_VCCIO=2.5'", "my.lpf:5: the setting 'MCCLK_FREQ=7'");
  }
}
