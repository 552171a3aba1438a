package muller.circuit;

import java.util.Locale;

/**
 * How look-up tables are written, so that no synthesiser maps them anew.
 *
 * @param prefix the start of the names of the modules that do that
 * @param cellPins the inputs of the family's LUT cell, or 0 for plain equations behind a boundary
 */
public record LutForm(String prefix, int cellPins) {
  boolean hasCells() {
    return cellPins > 0;
  }

  /** The pins' names, as the constants from which a formula works out its own table. */
  void declarePins(VerilogText text) {
    text.comment(
        "  ",
        "Each LUT's truth table is written as an equation of its inputs. A is the top bit of"
            + " in_i.");
    for (int pin = 0; pin < cellPins; pin++) {
      int run = 1 << (cellPins - 1 - pin);
      String column = ("1".repeat(run) + "0".repeat(run)).repeat(1 << pin);
      text.statement(
          "localparam %s%s = %d'b%s;",
          VerilogText.range(column.length()),
          pinName(pin),
          column.length(),
          column.replaceAll("(.{8})(?=.)", "$1_"));
    }
  }

  static String pinName(int pin) {
    return Formula.operand(pin).toUpperCase(Locale.ROOT);
  }
}
