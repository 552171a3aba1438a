package muller.verilog;

import static muller.verilog.BitProgram.FALSE;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.List;
import muller.verilog.Ternary.Bit;

/**
 * A memory that nothing writes. Yosys's own mapping would fill in the words that have no value, and
 * wrap the addresses that lie outside. A simulator gives x for both.
 */
final class Rom {
  final int width;
  final int addressBits;

  private final Ternary gates;
  private final BigInteger first;
  private final BigInteger end;

  /** A digit for each bit, the highest of the last word first. */
  private final String contents;

  Rom(JsonNode cell, Ternary gates) {
    this.gates = gates;
    width = parameter(cell, "WIDTH").intValue();
    addressBits = parameter(cell, "ABITS").intValue();
    first = parameter(cell, "OFFSET");
    end = first.add(parameter(cell, "SIZE"));
    contents = cell.at("/parameters/INIT").asText();
  }

  /** Any other memory holds what earlier words left there. */
  static boolean describes(JsonNode cell) {
    return parameter(cell, "WR_PORTS").signum() == 0
        && parameter(cell, "RD_CLK_ENABLE").signum() == 0;
  }

  private static BigInteger parameter(JsonNode cell, String name) {
    return new BigInteger(cell.path("parameters").path(name).asText(), 2);
  }

  /** One bit of the word at an address. An x in the address spoils it, whatever the words are. */
  Bit read(List<Bit> address, int bit) {
    Bit found = select(address, addressBits, BigInteger.ZERO, bit);
    for (Bit line : address) {
      found = gates.xor(found, new Bit(FALSE, line.undefined()));
    }
    return found;
  }

  /** Chooses by the lowest {@code lines} of the address, among the words from {@code base} on. */
  private Bit select(List<Bit> address, int lines, BigInteger base, int bit) {
    if (base.compareTo(end) >= 0 || base.add(BigInteger.TWO.pow(lines)).compareTo(first) <= 0) {
      return Bit.X;
    }
    if (lines == 0) {
      int index = base.subtract(first).intValue() * width + bit;
      return Bit.constant(contents.charAt(contents.length() - 1 - index));
    }
    return gates.mux(
        address.get(lines - 1),
        select(address, lines - 1, base, bit),
        select(address, lines - 1, base.setBit(lines - 1), bit));
  }
}
