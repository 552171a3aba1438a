package muller.family.ice40;

import static muller.gates.Gates.bit;
import static muller.gates.Gates.nets;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.gates.Sdf;

/** What the iCE40's cells do, as gates. An input that is left open is low, except for an enable. */
final class Ice40Cells {
  private static final int RAM_WIDTH = 16;
  private static final int RAM_ROWS = 256;

  private final Gates gates;
  private final int ground;

  private Ice40Cells(RoutedDesign design) {
    this.gates = design.gates;
    this.ground = design.netNamed(List.of("$PACKER_GND_NET")).orElse(Gates.ZERO);
  }

  static Gates of(RoutedDesign design) {
    Ice40Cells cells = new Ice40Cells(design);
    for (RoutedDesign.Cell cell : design.cells()) {
      switch (cell.type()) {
        case "ICESTORM_LC" -> cells.logicCell(cell);
        case "ICESTORM_RAM" -> cells.blockRam(cell);
        case "SB_GB" ->
            design.gates.wire(
                cell.towards("GLOBAL_BUFFER_OUTPUT", "USER_SIGNAL_TO_GLOBAL_BUFFER", Gates.ZERO),
                cell.output("GLOBAL_BUFFER_OUTPUT"));
        case "SB_IO" -> cells.pad(cell);
        case "ICESTORM_PLL" -> cell.addPll();
        default -> cell.require(false, "any setting");
      }
    }
    return design.gates;
  }

  private void pad(RoutedDesign.Cell cell) {
    if (cell.name.startsWith("uart_rx_i")) {
      gates.wire(Gates.Input.of(gates.port("uart_rx_i")), cell.output("D_IN_0"));
    } else if (cell.name.startsWith("uart_tx_o")) {
      gates.wire(Gates.Input.of(cell.net("D_OUT_0", Gates.ONE)), gates.port("uart_tx_o"));
    }
  }

  private void logicCell(RoutedDesign.Cell cell) {
    int table = cell.number("LUT_INIT");
    boolean registered = cell.number("DFF_ENABLE") == 1;
    IntPredicate isIgnored =
        pin ->
            IntStream.range(0, 16).allMatch(row -> bit(table, row) == bit(table, row ^ 1 << pin));
    // nextpnr gives no delay for an input that only the carry logic uses.
    List<Gates.Input> pins =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    !cell.isConnected("O") || isIgnored.test(i)
                        ? Gates.Input.of(Gates.ZERO)
                        : registered
                            ? cell.sampled("I" + i, Gates.ZERO)
                            : cell.towards("O", "I" + i, Gates.ZERO))
            .toList();
    int output = registered ? gates.newNet() : cell.output("O");
    // Such an input still chooses among the table's bits, so these pins do not tell which is read.
    boolean sharesPins =
        IntStream.range(0, 4).anyMatch(i -> isIgnored.test(i) && cell.isConnected("I" + i));
    gates.lut(sharesPins ? "" : cell.name, output, pins, row -> bit(table, row));
    if (registered) {
      flipFlop(cell, output);
    }
    if (cell.number("CARRY_ENABLE") == 1 && cell.isConnected("COUT")) {
      gates.lut(
          cell.output("COUT"),
          List.of(
              cell.towards("COUT", "I1", Gates.ZERO),
              cell.towards("COUT", "I2", Gates.ZERO),
              carryInto(cell)),
          row -> Integer.bitCount(row) >= 2);
    }
  }

  private static Gates.Input carryInto(RoutedDesign.Cell cell) {
    if (cell.number("CIN_CONST") == 1) {
      return Gates.Input.of(cell.number("CIN_SET"));
    }
    // Where a cell taps a chain, older nextpnr names the carry only as I3, and does not time its
    // way on.
    return cell.isConnected("CIN")
        ? cell.towards("COUT", "CIN", Gates.ZERO)
        : new Gates.Input(
            cell.net("I3", Gates.ZERO), cell.delay(sdf -> sdf.path(Sdf.ANY_CELL, "CIN", "COUT")));
  }

  /** The reset is taken as synchronous: the firmware's is, and it never raises the decoder's. */
  private void flipFlop(RoutedDesign.Cell cell, int data) {
    cell.require(cell.number("NEG_CLK") == 0, "an inverted clock");
    boolean sets = cell.number("SET_NORESET") == 1;
    int state = gates.newNet();
    int next =
        gates.lut(
            List.of(
                Gates.Input.of(data),
                cell.sampled("SR", Gates.ZERO),
                cell.sampled("CEN", Gates.ONE),
                Gates.Input.of(state)),
            row -> !bit(row, 2) ? bit(row, 3) : bit(row, 1) ? sets : bit(row, 0));
    gates.add(new Gates.Flop(cell.clock("CLK"), next, state, false));
    gates.wire(
        new Gates.Input(state, cell.delay(sdf -> sdf.path(cell.name, "CLK", "O"))),
        cell.output("O"));
  }

  /**
   * Mode m uses every 2^m-th data pin, and address bits 8 and up choose among the bits that those
   * pins skip.
   */
  private void blockRam(RoutedDesign.Cell cell) {
    int mode = cell.number("READ_MODE");
    // A ROM has its write clock's enable tied off, and any write mode.
    boolean writes = cell.isConnected("WE") && cell.net("WCLKE", Gates.ONE) != ground;
    cell.require(!writes || cell.number("WRITE_MODE") == mode, "ports of different widths");
    int width = RAM_WIDTH >> mode;
    int firstPin = mode < 2 ? 0 : 2 * mode - 3;
    List<Long> words =
        IntStream.range(0, RAM_ROWS << mode)
            .mapToObj(
                address -> {
                  int row = address % RAM_ROWS;
                  BigInteger contents = cell.bits("INIT_%X".formatted(row / RAM_WIDTH));
                  return IntStream.range(0, width)
                      .filter(
                          i ->
                              contents.testBit(
                                  row % RAM_WIDTH * RAM_WIDTH + (i << mode) + address / RAM_ROWS))
                      .mapToLong(i -> 1L << i)
                      .sum();
                })
            .toList();
    List<Gates.RamPort> ports = new ArrayList<>();
    ports.add(
        new Gates.RamPort(
            cell.clock("RCLK"),
            enable(cell, "R"),
            nets(Byte.SIZE + mode, i -> cell.net("RADDR_" + i, Gates.ZERO)),
            List.of(),
            List.of(),
            nets(width, i -> cell.output("RDATA_" + (firstPin + (i << mode))))));
    if (writes) {
      ports.add(
          new Gates.RamPort(
              cell.clock("WCLK"),
              enable(cell, "W"),
              nets(Byte.SIZE + mode, i -> cell.net("WADDR_" + i, Gates.ZERO)),
              nets(width, i -> mode > 0 ? Gates.ONE : gates.not(cell.net("MASK_" + i, Gates.ZERO))),
              nets(width, i -> cell.net("WDATA_" + (firstPin + (i << mode)), Gates.ZERO)),
              List.of()));
    }
    gates.add(new Gates.Ram(width, words, ports));
  }

  private int enable(RoutedDesign.Cell cell, String side) {
    return gates.and(cell.net(side + "E", Gates.ZERO), cell.net(side + "CLKE", Gates.ONE));
  }
}
