package muller.board;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Scratch;
import muller.catalog.Catalog;
import muller.family.ice40.Ice40;
import muller.toolchain.Yosys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' boards, and the combinations that are hardest on the virtual board. */
class OwnBoardTest {
  @TempDir Path folder;

  private Path board(String device, String chipPackage, String pins) throws IOException {
    Files.writeString(folder.resolve("my.pcf"), pins);
    return Files.writeString(
        folder.resolve("my.board"),
        "device = %s\npackage = %s\npins = my.pcf\nclock_mhz = 12\n"
            .formatted(device, chipPackage));
  }

  @Wide
  @ParameterizedTest
  @CsvSource({"hx4k, tq144, 49, 1, 2, set_io led_traffic_o 3", "lp1k, cm81, B2, A2, A1, ''"})
  void aRarerPartWithOneLedOrNoneVerifies(
      String device, String chipPackage, String clock, String rx, String tx, String led)
      throws IOException {
    Path board =
        board(
            device,
            chipPackage,
            "set_io clk_i %s\nset_io uart_rx_i %s\nset_io uart_tx_o %s\n%s"
                .formatted(clock, rx, tx, led));
    assertThat(
            muller("verify --virtual --code 1,3 --image verify --words 100 --board", board)
                .expect(0)
                .out())
        .contains("100 words checked");
  }

  @Test
  void pinsAreReadAsNextpnrReadsThem() throws IOException {
    Path board =
        board(
            "hx1k",
            "tq144",
            """
            set_io switch[0] 44 -pullup yes
            set_io -io_std SB_LVCMOS unused 45
            set_location some_cell 1 2 3
            set_io -nowarn -pullup 1 uart_rx_i 9
            set_io uart_tx_o 8 -pullup yes
            set_io -pullup no clk_i 21
            """);
    assertThat(new Ice40().constraints(Catalog.board(board.toString()), false))
        .isEqualTo("set_io clk_i 21\nset_io -pullup yes uart_rx_i 9\nset_io uart_tx_o 8\n");
  }

  @Wide
  @AlsoNewest
  @Test
  void heldPinsArePulledOrDrivenInTheBitstream() throws IOException {
    Path board =
        board(
            "hx1k",
            "tq144",
            "set_io clk_i 21\n"
                + "set_io uart_rx_i 9\n"
                + "set_io uart_tx_o 8\n"
                + "set_io -pullup yes key[0] 44\n"
                + "set_io csn 45\n"
                + "set_io hush 47\n"
                + "set_io spare 48");
    Files.writeString(board, Files.readString(board) + "hold = key[0], csn=1, hush = 0");
    muller("build --code 1,3 --image verify --board", board, "-o", folder).expect(0);
    assertThat(folder.resolve("pins.pcf"))
        .content()
        .contains("-pullup yes held_0_i 44")
        .doesNotContain("48");
    muller(
            "verify --virtual --words 20 --board",
            board,
            "--bitstream",
            folder.resolve("design.bin"))
        .expect(0);
    Path chip = Files.createDirectory(folder.resolve("chip"));
    Board read = Catalog.board(board.toString());
    Scratch.populate(chip, new Ice40().netlists().inputs(read, folder));
    Files.copy(folder.resolve("design.bin"), chip.resolve("design.bin"));
    new Ice40().netlists().recover(chip, read);
    assertThat(
            Yosys.run(
                chip,
                "read_verilog chip.v sb_ram40_4k.v",
                "proc",
                "opt -full chip",
                "cd chip",
                "eval -show held_1_high_o -show held_2_low_o"))
        .contains("held_1_high_o = 1'1", "held_2_low_o = 1'0");
  }

  @Wide
  @Test
  void thePaperStyleComesUp() {
    assertThat(
            muller(
                    "verify --virtual --board hx8k-breakout --style paper --image verify --words"
                        + " 100")
                .expect(0)
                .out())
        .contains("100 words checked");
  }

  /** nextpnr 0.4 packs this one's adders so that it sees a loop in them. */
  @Wide
  @Test
  void reedsDecoderInThePaperStyleBuilds() {
    muller("build --board hx8k-breakout --decoder reed --style paper -o", folder).expect(0);
    assertThat(folder.resolve("design.bin")).exists();
  }
}
