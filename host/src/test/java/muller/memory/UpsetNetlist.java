package muller.memory;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Simulates 64 copies of an iCE40 netlist, one in each bit of a long. Each gets another upset. */
final class UpsetNetlist {
  static final int COPIES = Long.SIZE;

  /** Yosys numbers its nets from 2, which leaves these two for the constants. */
  private static final int LOW = 0;

  private static final int HIGH = 1;
  private static final int RAM_WORDS = 256;
  private static final int CARRY_TABLE = 0xe8e8;

  private record Lut(int table, int[] inputs, int output) {}

  /** A reset or set counts only while it is enabled. */
  private record FlipFlop(String name, int data, int enable, int reset, int set, int output) {}

  private record Ram(Map<String, int[]> pins, long[][] words) {}

  private final Map<String, int[]> ports = new HashMap<>();
  private final List<Lut> luts = new ArrayList<>();
  private final List<FlipFlop> flipFlops = new ArrayList<>();
  private final List<Ram> rams = new ArrayList<>();
  private final Random garbage = new Random(1);
  private final long[] nets;
  private int lastNet;

  UpsetNetlist(JsonNode module) {
    module.path("ports").forEachEntry((name, port) -> ports.put(name, netsOf(port.path("bits"))));
    Map<Integer, Lut> drivers = new HashMap<>();
    module.path("cells").forEachEntry((name, cell) -> add(name, cell, drivers));
    List.copyOf(drivers.keySet()).forEach(net -> addInOrder(net, drivers));
    nets = new long[lastNet + 1];
  }

  private void add(String name, JsonNode cell, Map<Integer, Lut> drivers) {
    Map<String, int[]> pins = new HashMap<>();
    cell.path("connections").forEachEntry((pin, bits) -> pins.put(pin, netsOf(bits)));
    String type = cell.path("type").asText();
    JsonNode parameters = cell.path("parameters");
    switch (type) {
      case "SB_LUT4" -> {
        int table = Integer.parseInt(parameters.path("LUT_INIT").asText(), 2);
        drivers.put(pins.get("O")[0], new Lut(table, lutInputs(pins, "I2"), pins.get("O")[0]));
      }
      case "SB_CARRY" ->
          drivers.put(
              pins.get("CO")[0], new Lut(CARRY_TABLE, lutInputs(pins, "CI"), pins.get("CO")[0]));
      case "SB_DFF", "SB_DFFE", "SB_DFFSR", "SB_DFFESR", "SB_DFFSS", "SB_DFFESS" ->
          flipFlops.add(
              new FlipFlop(
                  name,
                  pins.get("D")[0],
                  net(pins, "E", HIGH),
                  net(pins, "R", LOW),
                  net(pins, "S", LOW),
                  pins.get("Q")[0]));
      case "SB_RAM40_4K" -> {
        assertThat(parameters.path("READ_MODE").asText() + parameters.path("WRITE_MODE").asText())
            .as("256 words of 16 bits")
            .matches("0+");
        rams.add(new Ram(pins, new long[RAM_WORDS][pins.get("RDATA").length]));
      }
      default -> assertThat(type).isEqualTo("$scopeinfo");
    }
  }

  private int[] netsOf(JsonNode bits) {
    int[] numbers =
        bits.valueStream()
            .mapToInt(bit -> bit.isInt() || bit.asText().equals("1") ? bit.asInt() : LOW)
            .toArray();
    lastNet = Arrays.stream(numbers).reduce(lastNet, Math::max);
    return numbers;
  }

  private static int net(Map<String, int[]> pins, String pin, int absent) {
    return pins.containsKey(pin) ? pins.get(pin)[0] : absent;
  }

  private static int[] lutInputs(Map<String, int[]> pins, String third) {
    return List.of("I0", "I1", third, "I3").stream().mapToInt(pin -> net(pins, pin, LOW)).toArray();
  }

  private void addInOrder(int net, Map<Integer, Lut> drivers) {
    Lut lut = drivers.remove(net);
    if (lut != null) {
      Arrays.stream(lut.inputs).forEach(input -> addInOrder(input, drivers));
      luts.add(lut);
    }
  }

  int flipFlopCount() {
    return flipFlops.size();
  }

  String flipFlopName(int number) {
    return flipFlops.get(number % flipFlops.size()).name;
  }

  /** Copy c gets an upset in flip-flop first + c. */
  void upset(int first) {
    for (int copy = 0; copy < COPIES; copy++) {
      nets[flipFlops.get((first + copy) % flipFlops.size()).output] ^= 1L << copy;
    }
  }

  void powerUp() {
    Arrays.fill(nets, 0);
    nets[HIGH] = -1;
    rams.forEach(ram -> Arrays.stream(ram.words).forEach(word -> Arrays.fill(word, 0)));
  }

  /** Drives a port in the copies of a mask. */
  void set(String port, long copies, long value) {
    int[] bits = ports.get(port);
    for (int i = 0; i < bits.length; i++) {
      nets[bits[i]] = choose(copies, -(value >> i & 1), nets[bits[i]]);
    }
  }

  long get(String port, int copy) {
    return value(ports.get(port), copy);
  }

  private long value(int[] bits, int copy) {
    long value = 0;
    for (int i = 0; i < bits.length; i++) {
      value |= (nets[bits[i]] >> copy & 1) << i;
    }
    return value;
  }

  /** The copies in which these nets have this value. */
  private long copiesWith(int[] bits, long value) {
    long copies = -1;
    for (int i = 0; i < bits.length; i++) {
      copies &= ~(nets[bits[i]] ^ -(value >> i & 1));
    }
    return copies;
  }

  private static long choose(long select, long ifSet, long ifClear) {
    return select & ifSet | ~select & ifClear;
  }

  void settle() {
    for (Lut lut : luts) {
      int[] in = lut.inputs;
      long low = choose(nets[in[2]], quarter(lut, 4), quarter(lut, 0));
      long high = choose(nets[in[2]], quarter(lut, 12), quarter(lut, 8));
      nets[lut.output] = choose(nets[in[3]], high, low);
    }
  }

  /** Four entries of the table, among which the first two inputs choose. */
  private long quarter(Lut lut, int from) {
    long table = lut.table >> from;
    long first = nets[lut.inputs[0]];
    return choose(
        nets[lut.inputs[1]],
        choose(first, -(table >> 3 & 1), -(table >> 2 & 1)),
        choose(first, -(table >> 1 & 1), -(table & 1)));
  }

  /** A rising edge, after {@link #settle}. */
  void clock() {
    long[] next = nets.clone();
    for (FlipFlop each : flipFlops) {
      long data = nets[each.data] & ~nets[each.reset] | nets[each.set];
      next[each.output] = choose(nets[each.enable], data, nets[each.output]);
    }
    rams.forEach(ram -> clock(ram, next));
    System.arraycopy(next, 0, nets, 0, nets.length);
  }

  /** A read of the word that is being written gives garbage, as the data sheet allows. */
  private void clock(Ram ram, long[] next) {
    Map<String, int[]> pins = ram.pins;
    long writing = nets[pins.get("WE")[0]] & nets[pins.get("WCLKE")[0]];
    long reading = nets[pins.get("RE")[0]] & nets[pins.get("RCLKE")[0]];
    int[] data = pins.get("RDATA");
    while (reading != 0) {
      int address = (int) value(pins.get("RADDR"), Long.numberOfTrailingZeros(reading));
      long copies = reading & copiesWith(pins.get("RADDR"), address);
      long colliding = writing & copiesWith(pins.get("WADDR"), address);
      for (int i = 0; i < data.length; i++) {
        long bit = ram.words[address][i] ^ (colliding == 0 ? 0 : colliding & garbage.nextLong());
        next[data[i]] = choose(copies, bit, next[data[i]]);
      }
      reading &= ~copies;
    }
    while (writing != 0) {
      int address = (int) value(pins.get("WADDR"), Long.numberOfTrailingZeros(writing));
      long copies = writing & copiesWith(pins.get("WADDR"), address);
      long[] word = ram.words[address];
      for (int i = 0; i < word.length; i++) {
        word[i] = choose(copies & ~nets[pins.get("MASK")[i]], nets[pins.get("WDATA")[i]], word[i]);
      }
      writing &= ~copies;
    }
  }
}
