package muller.family.ecp5;

import static muller.gates.Gates.bit;

import java.util.List;
import muller.gates.FlipFlop;
import muller.gates.Gates;
import muller.gates.RoutedDesign;

/** What the ECP5's cells do, as gates. An input that is left open floats high. */
final class Ecp5Cells {
  static final List<String> LUT_PINS = List.of("A", "B", "C", "D");

  private final Gates gates;

  private Ecp5Cells(Gates gates) {
    this.gates = gates;
  }

  static Gates of(RoutedDesign design) {
    Ecp5Cells cells = new Ecp5Cells(design.gates);
    for (RoutedDesign.Cell cell : design.cells()) {
      switch (cell.type()) {
        case "TRELLIS_COMB" -> cells.logic(cell);
        case "TRELLIS_FF" -> cells.flipFlop(cell);
        case "TRELLIS_IO" -> cells.pad(cell);
        case "DCCA" -> cell.addWire("CLKI", "CLKO");
        case "DP16KD" -> new BlockRam(design.gates, cell).add();
        case "EHXPLLL" -> cell.addPll();
        default -> cell.require(false, "any setting");
      }
    }
    return design.gates;
  }

  private void pad(RoutedDesign.Cell cell) {
    int port = gates.port(cell.name.replaceFirst("\\$.*", ""));
    if (cell.parameter("DIR", "").equals("INPUT")) {
      gates.wire(Gates.Input.of(port), cell.output("O"));
    } else {
      gates.wire(Gates.Input.of(cell.net("I", Gates.ONE)), port);
    }
  }

  private void logic(RoutedDesign.Cell cell) {
    String mode = cell.parameter("MODE", "LOGIC");
    cell.require(
        mode.matches("LOGIC|CCU2") && !cell.isConnected("OFX"), "a wide multiplexer or a RAM");
    int table = cell.number("INITVAL");
    if (mode.equals("LOGIC")) {
      cell.addLut("F", LUT_PINS, table);
      return;
    }
    // In a carry cell the table says whether the carry passes. If not, its first four bits make
    // one.
    boolean startsChain = cell.parameter("CCU2_INJECT1", "YES").equals("YES");
    List<String> pins = List.of("A", "B", "C", "D", "FCI");
    cell.addLut("F", pins, index -> bit(table, index & 15) ^ (!startsChain && bit(index, 4)));
    cell.addLut(
        "FCO",
        pins,
        index -> bit(table, index & 15) ? bit(index, 4) : !startsChain && bit(table, index & 3));
  }

  private void flipFlop(RoutedDesign.Cell cell) {
    cell.require(
        cell.parameter("CLKMUX", "CLK").equals("CLK")
            && cell.parameter("LSRMODE", "LSR").equals("LSR"),
        "an inverted clock or a preload");
    boolean resetsAt = !cell.parameter("LSRMUX", "LSR").equals("INV");
    String enabling = cell.parameter("CEMUX", "CE");
    new FlipFlop(
            cell.sampled(cell.parameter("SD", "0").equals("1") ? "DI" : "M", Gates.ONE),
            new FlipFlop.Control(
                cell.sampled("CE", enabling.equals("0") ? Gates.ZERO : Gates.ONE),
                !enabling.equals("INV")),
            new FlipFlop.Control(cell.sampled("LSR", resetsAt ? Gates.ZERO : Gates.ONE), resetsAt),
            cell.parameter("REGSET", "RESET").equals("SET"),
            cell.parameter("SRMODE", "").equals("ASYNC"))
        .addTo(gates, cell);
  }
}
