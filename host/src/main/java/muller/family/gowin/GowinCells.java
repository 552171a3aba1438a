package muller.family.gowin;

import static java.util.stream.Collectors.joining;
import static muller.gates.Gates.bit;
import static muller.gates.Gates.nets;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.gates.FlipFlop;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.gates.Sdf;

/** What Gowin's cells do, as gates. An input that is left open floats high. */
final class GowinCells {
  private static final List<String> LUT_PINS = List.of("I0", "I1", "I2", "I3");

  // At nine bits a word, the three lowest address pins are unused, and port B's outputs start at
  // 18.
  private static final int RAM_WIDTH = 9;
  private static final int RAM_ADDRESS_BITS = 11;
  private static final int FIRST_ADDRESS_PIN = 3;
  private static final int FIRST_OUTPUT_PIN = 18;

  // A block RAM's initial contents are in 64 parameters, each a row of 32 words.
  private static final int RAM_ROWS = 64;
  private static final int ROW_WORDS = 32;

  private final Gates gates;
  private final boolean stored;

  private GowinCells(Gates gates, boolean stored) {
    this.gates = gates;
    this.stored = stored;
  }

  /** Every build is timed through this model, so none is finished with a cell that it refuses. */
  static Gates of(RoutedDesign design) {
    return of(design, false);
  }

  /** Also takes a block RAM with OCE tied high, as in the build folders of earlier releases. */
  static Gates ofStored(RoutedDesign design) {
    return of(design, true);
  }

  private static Gates of(RoutedDesign design, boolean stored) {
    design.tie("GOWIN_GND", "G", Gates.ZERO);
    design.tie("GOWIN_VCC", "V", Gates.ONE);
    design.cells().forEach(new GowinCells(design.gates, stored)::add);
    return design.gates;
  }

  private void add(RoutedDesign.Cell cell) {
    switch (cell.type()) {
      case "LUT4" -> lut(cell);
      case "DFF", "DFFE", "DFFR", "DFFRE" -> flipFlop(cell, "RESET", false, false);
      case "DFFS", "DFFSE" -> flipFlop(cell, "SET", true, false);
      case "DFFC", "DFFCE" -> flipFlop(cell, "CLEAR", false, true);
      case "DFFP", "DFFPE" -> flipFlop(cell, "PRESET", true, true);
      case "SDP" -> blockRam(cell);
      case "IBUF" -> gates.wire(Gates.Input.of(cell.portOn("I")), cell.output("O"));
      case "OBUF" -> gates.wire(Gates.Input.of(cell.net("I", Gates.ONE)), cell.portOn("O"));
      case "BUFG" -> cell.addWire("I", "O");
      case "rPLL" -> cell.addPll();
      case "GSR" -> cell.require(cell.net("GSRI", Gates.ONE) == Gates.ONE, "a driven reset");
      case "GOWIN_GND", "GOWIN_VCC", "BANDGAP" -> {}
      default -> cell.require(false, "any setting");
    }
  }

  private void lut(RoutedDesign.Cell cell) {
    int table = cell.number("INIT");
    if (cell.name.endsWith("_passthrough_lut$")) {
      // nextpnr adds these before flip-flops, and gives them no delay. They have any LUT's.
      gates.lut(
          cell.output("F"),
          List.of(cell.input("I3", Gates.ONE, sdf -> sdf.path(Sdf.ANY_CELL, "I3", "F"))),
          high -> bit(table, high << 3 | 0b111));
    } else {
      cell.addLut("F", LUT_PINS, table);
    }
  }

  private void flipFlop(
      RoutedDesign.Cell cell, String reset, boolean preset, boolean asynchronous) {
    new FlipFlop(
            cell.sampled("D", Gates.ONE),
            new FlipFlop.Control(cell.sampled("CE", Gates.ONE), true),
            new FlipFlop.Control(cell.sampled(reset, Gates.ZERO), true),
            preset,
            asynchronous)
        .addTo(gates, cell);
  }

  /** Only as synthesis.ys.in sets it up: port A writes, and port B reads. */
  private void blockRam(RoutedDesign.Cell cell) {
    cell.require(
        cell.number("BIT_WIDTH_0") == RAM_WIDTH
            && cell.number("BIT_WIDTH_1") == RAM_WIDTH
            && cell.number("READ_MODE") == 0
            && Stream.of("RESETA", "RESETB", "WREB")
                .allMatch(pin -> cell.net(pin, Gates.ONE) == Gates.ZERO),
        "another width, an output register or a reset");
    int outputEnable = cell.net("OCEB", Gates.ONE);
    cell.require(
        outputEnable == cell.net("CEB", Gates.ONE) || (stored && outputEnable == Gates.ONE),
        "OCE and CEB on different nets");
    gates.add(
        new Gates.Ram(
            RAM_WIDTH,
            contents(cell),
            List.of(
                port(cell, "A", nets(RAM_WIDTH, i -> cell.net("DI" + i, Gates.ONE)), List.of()),
                port(
                    cell,
                    "B",
                    List.of(),
                    nets(RAM_WIDTH, i -> cell.output("DO" + (FIRST_OUTPUT_PIN + i)))))));
  }

  private static String rowName(int row) {
    return "INIT_RAM_%02X".formatted(row);
  }

  /** A list in Verilog. The format gets each row's name, its number and its width. */
  static String contentRows(String format) {
    return IntStream.range(0, RAM_ROWS)
        .mapToObj(row -> format.formatted(rowName(row), row, ROW_WORDS * RAM_WIDTH))
        .collect(joining(", "));
  }

  private static List<Long> contents(RoutedDesign.Cell cell) {
    return IntStream.range(0, RAM_ROWS)
        .mapToObj(row -> cell.bits(rowName(row)))
        .flatMap(
            bits ->
                IntStream.range(0, ROW_WORDS)
                    .mapToObj(
                        i -> bits.shiftRight(i * RAM_WIDTH).longValue() & ((1 << RAM_WIDTH) - 1)))
        .toList();
  }

  private static Gates.RamPort port(
      RoutedDesign.Cell cell, String side, List<Integer> data, List<Integer> outputs) {
    return new Gates.RamPort(
        cell.clock("CLK" + side),
        cell.net("CE" + side, Gates.ONE),
        nets(RAM_ADDRESS_BITS, i -> cell.net("AD" + side + (FIRST_ADDRESS_PIN + i), Gates.ONE)),
        Collections.nCopies(data.size(), cell.net("WRE" + side, Gates.ONE)),
        data,
        outputs);
  }
}
