package muller.family.ice40;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import muller.family.PinSwap;
import muller.gates.RoutedDesign;

/** Finds a LUT's bits in IceStorm's text form of a bitstream. */
final class Ice40Luts {
  private static final List<String> PINS = List.of("I0", "I1", "I2", "I3");

  // Each logic cell has two rows of its tile. These give the row and the column of each table bit.
  private static final int[] ROWS = {0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0};
  private static final int[] COLUMNS = {
    40, 40, 41, 41, 42, 42, 43, 43, 39, 39, 38, 38, 37, 37, 36, 36
  };

  private Ice40Luts() {}

  static void flip(RoutedDesign.Cell lut, int bit, Path file) throws IOException {
    MatchResult place = lut.place("X(\\d+)/Y(\\d+)/lc(\\d)");
    List<String> lines = Files.readAllLines(file);
    int tile = lines.indexOf(".logic_tile " + place.group(1) + " " + place.group(2));
    if (tile < 0) {
      throw lut.notLocated();
    }
    int first = tile + 1 + 2 * Integer.parseInt(place.group(3));
    List<String> rows = lines.subList(first, first + 2);
    String cell = "%s\\.%s\\.lutff_%s".formatted(place.group(1), place.group(2), place.group(3));
    IntUnaryOperator pinInChip =
        pin ->
            Integer.parseInt(
                lut.route(PINS.get(pin), "/%s:in_(\\d)\\.->\\.%<s:in_%d_lut".formatted(cell, pin))
                    .group(1));
    int inChip =
        new PinSwap(lut, PINS, pinInChip, false)
            .locate(bit, lut.number("LUT_INIT"), i -> rows.get(ROWS[i]).charAt(COLUMNS[i]) == '1');
    rows.set(ROWS[inChip], PinSwap.withDigitFlipped(rows.get(ROWS[inChip]), COLUMNS[inChip]));
    Files.write(file, lines);
  }
}
