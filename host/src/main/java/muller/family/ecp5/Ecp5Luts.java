package muller.family.ecp5;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.family.PinSwap;
import muller.gates.RoutedDesign;

/** Finds a LUT's bits in Project Trellis's text form of a bitstream. */
final class Ecp5Luts {
  private static final List<String> PINS = Ecp5Cells.LUT_PINS;

  private Ecp5Luts() {}

  static void flip(RoutedDesign.Cell lut, int bit, Path file) throws IOException {
    MatchResult place = lut.place("X(\\d+)/Y(\\d+)/(SLICE([A-D])\\.K([01]))");
    String text = Files.readString(file);
    Matcher word =
        Pattern.compile(
                "\\.tile R%sC%s:PLC2\n(?:.+\n)*?word: %s\\.INIT [01]{16}"
                    .formatted(place.group(2), place.group(1), place.group(3)))
            .matcher(text);
    if (!word.find()) {
      throw lut.notLocated();
    }
    int bitZero = word.end() - 1;
    // Wires are numbered by the LUTs of their tile, which has two in each slice.
    int number = 2 * (place.group(4).charAt(0) - 'A') + Integer.parseInt(place.group(5));
    IntUnaryOperator pinInChip =
        pin -> {
          String pip =
              "X%s/Y%s/0_0_([A-D])%d->0_0_%s%3$d_SLICE"
                  .formatted(place.group(1), place.group(2), number, PINS.get(pin));
          return PINS.indexOf(lut.route(PINS.get(pin), pip).group(1));
        };
    int inChip =
        new PinSwap(lut, PINS, pinInChip, true)
            .locate(bit, lut.number("INITVAL"), i -> text.charAt(bitZero - i) == '1');
    Files.writeString(file, PinSwap.withDigitFlipped(text, bitZero - inChip));
    lut.flip("INITVAL", bit);
  }
}
