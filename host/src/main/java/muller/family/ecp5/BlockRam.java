package muller.family.ecp5;

import static muller.gates.Gates.nets;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.gates.Gates;
import muller.gates.RoutedDesign;

/** The ECP5's block RAM as Yosys sets it up: 2,048 bytes of nine bits, behind ports A and B. */
record BlockRam(Gates gates, RoutedDesign.Cell cell) {
  private static final int BYTE = 9;
  private static final int PINS = 18;
  private static final int ADDRESS_PINS = 14;
  private static final List<Integer> WIDTHS = List.of(1, 2, 4, 9, 18, 36);

  // Each INITVAL holds 16 words of 18 bits, 20 bits apart.
  private static final int INITIAL_VALUES = 64;
  private static final int WORDS_PER_VALUE = 16;
  private static final int WORD_PITCH = 20;

  void add() {
    List<String> used = Stream.of("A", "B").filter(side -> pin("CE" + side) != Gates.ZERO).toList();
    List<Integer> widths =
        used.stream().map(side -> cell.number("DATA_WIDTH_" + side)).distinct().toList();
    cell.require(widths.size() == 1 && WIDTHS.contains(widths.get(0)), "ports of different widths");
    int width = widths.get(0);
    gates.add(
        new Gates.Ram(width, words(width), used.stream().map(side -> port(side, width)).toList()));
  }

  private Gates.RamPort port(String side, int width) {
    // At 36 bits A only writes and B only reads, and each uses the data pins of both.
    boolean joined = width > PINS;
    IntFunction<String> lane = i -> joined ? (i < PINS ? "A" : "B") + i % PINS : side + i;
    int write = pin("WE" + side);
    boolean writes = write != Gates.ZERO && !(joined && side.equals("B"));
    boolean reads =
        !(joined && side.equals("A"))
            && IntStream.range(0, width).anyMatch(i -> cell.isRead("DO" + lane.apply(i)));
    cell.require(
        !reads
            || (cell.parameter("REGMODE_" + side, "NOREG").equals("NOREG")
                && pin("RST" + side) == Gates.ZERO
                && (!writes || cell.parameter("WRITEMODE_" + side, "").equals("READBEFOREWRITE"))),
        "an output register, a reset or writing through");
    cell.require(
        cell.parameter("CSDECODE_" + side, "0b000").equals("0b000")
            && IntStream.range(0, 3).allMatch(i -> pin("CS" + side + i) == Gates.ZERO),
        "chip selects");
    cell.require(!cell.parameter("CLK" + side + "MUX", "").equals("INV"), "an inverted clock");
    // The address pins that a wide word does not need enable its bytes.
    IntUnaryOperator enable =
        i -> width <= BYTE ? write : gates.and(write, pin("AD" + side + i / BYTE));
    int firstAddress = WIDTHS.indexOf(width);
    return new Gates.RamPort(
        cell.clock("CLK" + side),
        pin("CE" + side),
        nets(ADDRESS_PINS - firstAddress, i -> pin("AD" + side + (firstAddress + i))),
        nets(writes ? width : 0, enable),
        nets(writes ? width : 0, i -> pin("DI" + lane.apply(i))),
        nets(reads ? width : 0, i -> cell.output("DO" + lane.apply(i))));
  }

  /** Each pin has a multiplexer that can tie it low or invert it. An open one floats high. */
  private int pin(String name) {
    String choice = cell.parameter(name + "MUX", name);
    if (!cell.isConnected(name)) {
      return choice.matches("0|INV") ? Gates.ZERO : Gates.ONE;
    }
    int net = cell.net(name, Gates.ONE);
    return choice.equals("INV") ? gates.not(net) : net;
  }

  private List<Long> words(int width) {
    List<BigInteger> values =
        IntStream.range(0, INITIAL_VALUES)
            .mapToObj(i -> cell.bits("INITVAL_%02X".formatted(i)))
            .toList();
    List<Long> words = new ArrayList<>();
    for (int address = 0; address < 1 << (ADDRESS_PINS - WIDTHS.indexOf(width)); address++) {
      long word = 0;
      for (int i = 0; i < width; i++) {
        int bit = address * width + i;
        // Narrow words leave out each byte's ninth bit.
        int place = width < BYTE ? bit + bit / Byte.SIZE : bit;
        int row = place / PINS;
        word |=
            values
                    .get(row / WORDS_PER_VALUE)
                    .testBit(row % WORDS_PER_VALUE * WORD_PITCH + place % PINS)
                ? 1L << i
                : 0;
      }
      words.add(word);
    }
    return words;
  }
}
