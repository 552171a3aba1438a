package muller.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import muller.catalog.Catalog;
import muller.core.Design;
import muller.flow.Bitstream;
import muller.flow.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardFileTest {
  @TempDir Path folder;

  private String copy(String sound, String broken, Charset charset) throws IOException {
    for (String name : List.of("icestick.board", "icestick.pcf")) {
      Files.writeString(
          folder.resolve(name),
          Files.readString(Path.of("../constraints", name)).replace(sound, broken),
          charset);
    }
    return folder.resolve("icestick.board").toString();
  }

  @Test
  void aUsersFilesReadAsTheBuiltInOnesDo() throws IOException {
    Board board = Catalog.board(copy("\n", " # \u00e9\r\n", Charset.forName("UTF-16")));
    assertThat(board)
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes("name", ".*ource")
        .isEqualTo(Rigs.ICESTICK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hx1k|ecp5|icestick.board:2: found 'ecp5'; expected one of hx1k",
        "tq144|tq144; rm|icestick.board:3: found",
        "icestick.pcf|absent.pcf|icestick.board:4: cannot read",
        "clock_mhz = 12|clock_mhz = 12000000|icestick.board:5: found",
        "clock_mhz = 12|''|clock_mhz is missing",
        "pll = core|hold = wifi|no pin for wifi",
        "pll = core|hold = clk_i|icestick.board:7: found 'clk_i'",
        "pll = core|hold = wifi=2|icestick.board:7: found",
        "pll = core|max_baud = 9600|at least 115200",
        "pll = core|usb_buffer = lots|icestick.board:7: found",
        "leds|lamps|icestick.board:6: found",
        "pll = core|device = hx8k|icestick.board:7: device is given twice",
        "uart_tx_o 8|uart_tx_o 9|icestick.pcf:4: uart_rx_i is on pin 9 already",
        "set_io uart_tx_o 8|uart_tx_o = 8|icestick.pcf:4: found",
        "uart_tx_o|tx|icestick.pcf:6: no pin for uart_tx_o"
      })
  void aMistakeIsReportedWithFileAndLine(String sound, String broken, String message)
      throws IOException {
    String board = copy(sound, broken, UTF_8);
    assertFailure(2, () -> Catalog.board(board)).hasMessageContaining(message);
  }

  @Test
  void aPinThatThePackageLacksIsTracedToItsLine() throws IOException {
    assertThat(
            muller(
                    "build --code 1,3 --image verify --board",
                    Path.of(copy("uart_tx_o 8", "uart_tx_o 999", UTF_8)),
                    "-o",
                    folder)
                .expect(2)
                .err())
        .contains("icestick.pcf:4: the package tq144 has no pin 999");
  }

  @Test
  void aBitstreamMustBeWholeAndForThisBoard() throws IOException {
    Path sound = Rigs.icestick(Design.DEFAULT).folder().resolve("design.bin");
    assertFailure(2, () -> Bitstream.read(sound, Catalog.board("icebreaker")))
        .hasMessageContaining("is for the HX1K");
    assertFailure(2, () -> Bitstream.read(sound, Catalog.board("go-board")))
        .hasMessageContaining("was built for icestick");
    byte[] bytes = Files.readAllBytes(sound);
    Path file = Files.write(folder.resolve("design.bin"), Arrays.copyOf(bytes, 20_000));
    assertFailure(2, () -> Bitstream.read(file, Rigs.ICESTICK)).hasMessageContaining("truncated");
    bytes[1000] ^= 1;
    assertFailure(2, () -> Bitstream.read(Files.write(file, bytes), Rigs.ICESTICK))
        .hasMessageContaining("CRC");
    assertFailure(2, () -> Bitstream.read(Files.writeString(file, "text"), Rigs.ICESTICK))
        .hasMessageContaining("not an iCE40 bitstream");
  }
}
