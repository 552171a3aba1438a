package muller.gates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A routed design in the terms that all families share: look-up tables, flip-flops and RAMs on
 * numbered nets, with delays in picoseconds.
 */
public final class Gates {
  public static final int ZERO = 0;
  public static final int ONE = 1;

  // In a netlist with delays, ports stand for the clocks and the PLL's lock.
  public static final String CLOCK = "clk_i";
  public static final String FAST_CLOCK = "fast_clk_i";
  public static final String LOCKED = "locked_i";

  /** A net as it arrives somewhere. */
  public record Input(int net, int delay) {
    public static Input of(int net) {
      return new Input(net, 0);
    }
  }

  /**
   * Input i gives bit i of the index into the table.
   *
   * @param cell the one whose configuration holds this very table, or empty
   */
  public record Lut(List<Input> inputs, long table, int output, String cell) {}

  /** It takes its data at the clock's rising edge. */
  public record Flop(int clock, int data, int output, boolean initial) {}

  /** At a rising edge an enabled port reads the old word, and writes each bit that is enabled. */
  public record RamPort(
      int clock,
      int enable,
      List<Integer> address,
      List<Integer> writeEnables,
      List<Integer> data,
      List<Integer> outputs) {}

  public record Ram(int width, List<Long> words, List<RamPort> ports) {}

  private final List<Lut> luts = new ArrayList<>();
  private final List<Flop> flops = new ArrayList<>();
  private final List<Ram> rams = new ArrayList<>();
  private final Map<String, Integer> ports = new TreeMap<>();
  private int nets = 2;

  public int newNet() {
    return nets++;
  }

  /** The function gets the inputs as the bits of a number. There may be six. */
  public void lut(int output, List<Input> inputs, IntPredicate function) {
    lut("", output, inputs, function);
  }

  /** The same for a cell's own table. */
  public void lut(String cell, int output, List<Input> inputs, IntPredicate function) {
    long table =
        IntStream.range(0, 1 << inputs.size())
            .filter(function)
            .mapToLong(index -> 1L << index)
            .sum();
    luts.add(new Lut(inputs, table, output, cell));
  }

  /** The same, onto a new net. */
  public int lut(List<Input> inputs, IntPredicate function) {
    int output = newNet();
    lut(output, inputs, function);
    return output;
  }

  public int and(int a, int b) {
    return lut(List.of(Input.of(a), Input.of(b)), both -> both == 3);
  }

  public int not(int net) {
    return lut(List.of(Input.of(net)), bit -> bit == 0);
  }

  public static List<Integer> nets(int count, IntUnaryOperator net) {
    return IntStream.range(0, count).map(net).boxed().toList();
  }

  public void wire(Input from, int to) {
    lut(to, List.of(from), bit -> bit == 1);
  }

  public void add(Flop flop) {
    flops.add(flop);
  }

  public void add(Ram ram) {
    rams.add(ram);
  }

  /** The net of a port of the chip. Names of inputs end in _i. */
  public int port(String name) {
    return ports.computeIfAbsent(name, absent -> newNet());
  }

  public static boolean bit(long bits, int index) {
    return (bits >> index & 1) == 1;
  }

  /**
   * The longest time from a clock's edge, through the flip-flop that drives a net, to any
   * flip-flop's set-up.
   */
  public int longestPathThrough(int net) {
    return longestPath(
        Stream.of(Objects.requireNonNull(drivers().get(net)).inputs.get(0).net), flops);
  }

  /** The same between any two flip-flops of one clock. */
  public int longestPathOn(String clock) {
    List<Flop> clocked = flops.stream().filter(flop -> flop.clock == port(clock)).toList();
    return longestPath(clocked.stream().map(Flop::output), clocked);
  }

  private int longestPath(Stream<Integer> sources, List<Flop> ends) {
    Map<Integer, Lut> drivers = drivers();
    Map<Integer, Integer> arrivals = new HashMap<>();
    sources.forEach(source -> arrivals.put(source, 0));
    return ends.stream().mapToInt(flop -> arrival(flop.data, drivers, arrivals)).max().orElse(0);
  }

  private Map<Integer, Lut> drivers() {
    Map<Integer, Lut> drivers = new HashMap<>();
    luts.forEach(lut -> drivers.put(lut.output, lut));
    return drivers;
  }

  /** Negative for a net that the source does not reach. */
  private static int arrival(int net, Map<Integer, Lut> drivers, Map<Integer, Integer> arrivals) {
    Integer known = arrivals.putIfAbsent(net, Integer.MIN_VALUE / 2);
    Lut lut = drivers.get(net);
    if (known != null || lut == null) {
      return known == null ? Integer.MIN_VALUE / 2 : known;
    }
    int latest =
        lut.inputs.stream()
            .mapToInt(input -> input.delay + arrival(input.net, drivers, arrivals))
            .max()
            .orElse(Integer.MIN_VALUE / 2);
    arrivals.put(net, latest);
    return latest;
  }

  int netCount() {
    return nets;
  }

  public List<Lut> luts() {
    return luts;
  }

  public List<Flop> flops() {
    return flops;
  }

  List<Ram> rams() {
    return rams;
  }

  Map<String, Integer> ports() {
    return ports;
  }
}
