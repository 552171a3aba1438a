package muller.memory;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import muller.base.Json;
import muller.base.Resources;
import muller.code.Layout;
import muller.toolchain.Yosys;

/** Simulates 64 copies of an iCE40 netlist, one in each bit of a long. Each gets another upset. */
final class UpsetNetlist {
  static final int COPIES = Long.SIZE;
  static final long ALL = -1;

  /** Yosys numbers its nets from 2, which leaves these two for the constants. */
  private static final int LOW = 0;

  private static final int HIGH = 1;

  private static final int TABLE_BITS = 16;
  private static final int CARRY_TABLE = 0xe8e8;

  /** Each entry of the table has a bit for each copy. A carry cell has no name. */
  private record Lut(String name, long[] table, int[] inputs, int output) {
    Lut(String name, int table, int[] inputs, int output) {
      this(
          name,
          LongStream.range(0, TABLE_BITS).map(i -> -(table >> i & 1)).toArray(),
          inputs,
          output);
    }
  }

  /** A reset or set counts only while it is enabled. */
  private record FlipFlop(String name, int data, int enable, int reset, int set, int output) {}

  private record Ram(Map<String, int[]> pins, Map<Integer, long[]> words) {
    long[] word(int address) {
      return words.computeIfAbsent(address, blank -> new long[pins.get("RDATA").length]);
    }
  }

  private final Map<String, int[]> ports = new HashMap<>();
  private final List<Lut> logic = new ArrayList<>();
  private final List<Lut> luts;
  private final List<FlipFlop> flipFlops = new ArrayList<>();
  private final List<Ram> rams = new ArrayList<>();
  private final Random garbage = new Random(1);
  private final long[] nets;
  private int lastNet;

  /** Synthesises a module of the folder's rtl/ as a user would, and only then flattens it. */
  static UpsetNetlist of(Path folder, Layout layout, String top, int depth) throws IOException {
    Files.writeString(folder.resolve("with_ram.v"), Resources.text("controller_with_ram.v"));
    Yosys.run(
        folder,
        "read_verilog -defer -DN=%d -DK=%d rtl/*.v with_ram.v".formatted(layout.n(), layout.k()),
        "hierarchy -top dut_%s -chparam Depth %d".formatted(top, depth),
        "synth_ice40",
        "setattr -mod -unset keep_hierarchy; flatten; hierarchy -auto-top",
        "rename -top top",
        "write_json netlist.json");
    return new UpsetNetlist(Json.read(folder.resolve("netlist.json")).at("/modules/top"));
  }

  private UpsetNetlist(JsonNode module) {
    module.path("ports").forEachEntry((name, port) -> ports.put(name, netsOf(port.path("bits"))));
    Map<Integer, Lut> drivers = new HashMap<>();
    module.path("cells").forEachEntry((name, cell) -> add(name, cell, drivers));
    List.copyOf(drivers.keySet()).forEach(net -> addInOrder(net, drivers));
    nets = new long[lastNet + 1];
    luts = logic.stream().filter(lut -> !lut.name.isEmpty()).toList();
  }

  private void add(String name, JsonNode cell, Map<Integer, Lut> drivers) {
    Map<String, int[]> pins = new HashMap<>();
    cell.path("connections").forEachEntry((pin, bits) -> pins.put(pin, netsOf(bits)));
    String type = cell.path("type").asText();
    JsonNode parameters = cell.path("parameters");
    switch (type) {
      case "SB_LUT4" -> {
        int[] used = Arrays.stream(lutInputs(pins, "I2")).filter(net -> net != LOW).toArray();
        require(
            Arrays.stream(used).distinct().count() == used.length,
            name + " has one net twice, on which nextpnr's router may loop");
        int table = Integer.parseInt(parameters.path("LUT_INIT").asText(), 2);
        drivers.put(
            pins.get("O")[0], new Lut(name, table, lutInputs(pins, "I2"), pins.get("O")[0]));
      }
      case "SB_CARRY" ->
          drivers.put(
              pins.get("CO")[0],
              new Lut("", CARRY_TABLE, lutInputs(pins, "CI"), pins.get("CO")[0]));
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
        require(
            parameters.path("READ_MODE").equals(parameters.path("WRITE_MODE")),
            "unequal RAM ports");
        rams.add(new Ram(pins, new TreeMap<>()));
      }
      default -> require(type.equals("$scopeinfo"), "unknown cell " + type);
    }
  }

  /** The benchmark uses this class too, and has no assertion library. */
  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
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
      logic.add(lut);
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

  int lutBitCount() {
    return TABLE_BITS * luts.size();
  }

  String lutBitName(int number) {
    return luts.get(number / TABLE_BITS).name + " bit " + number % TABLE_BITS;
  }

  /** Copy c has LUT bit first + c flipped, or flipped back. */
  void flipLutBits(int first) {
    for (int bit = first; bit < Math.min(first + COPIES, lutBitCount()); bit++) {
      luts.get(bit / TABLE_BITS).table[bit % TABLE_BITS] ^= 1L << (bit - first);
    }
  }

  /** Gives about half of the stored words one error, the same in every copy. */
  void damageWords(Random random) {
    List<Map.Entry<Ram, Integer>> stored = new ArrayList<>();
    for (Ram ram : rams) {
      int[] pins = ram.pins.get("WDATA");
      IntStream.range(0, pins.length)
          .filter(pin -> pins[pin] > HIGH)
          .forEach(pin -> stored.add(Map.entry(ram, pin)));
    }
    for (int address : rams.get(0).words.keySet()) {
      Map.Entry<Ram, Integer> bit = stored.get(random.nextInt(stored.size()));
      bit.getKey().word(address)[bit.getValue()] ^= random.nextBoolean() ? ALL : 0;
    }
  }

  int width(String port) {
    return ports.get(port).length;
  }

  /** The copies in which a one-bit output is high. */
  long high(String port) {
    return nets[ports.get(port)[0]];
  }

  void tick() {
    settle();
    clock();
  }

  void powerUp() {
    Arrays.fill(nets, 0);
    nets[HIGH] = -1;
    rams.forEach(ram -> ram.words.clear());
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
    for (Lut lut : logic) {
      int[] in = lut.inputs;
      long low = choose(nets[in[2]], quarter(lut, 4), quarter(lut, 0));
      long high = choose(nets[in[2]], quarter(lut, 12), quarter(lut, 8));
      nets[lut.output] = choose(nets[in[3]], high, low);
    }
  }

  /** Four entries of the table, among which the first two inputs choose. */
  private long quarter(Lut lut, int from) {
    long[] table = lut.table;
    long first = nets[lut.inputs[0]];
    return choose(
        nets[lut.inputs[1]],
        choose(first, table[from + 3], table[from + 2]),
        choose(first, table[from + 1], table[from]));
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
      long[] word = ram.word(address);
      long colliding = writing & copiesWith(pins.get("WADDR"), address);
      for (int i = 0; i < data.length; i++) {
        long bit = word[i] ^ (colliding == 0 ? 0 : colliding & garbage.nextLong());
        next[data[i]] = choose(copies, bit, next[data[i]]);
      }
      reading &= ~copies;
    }
    while (writing != 0) {
      int address = (int) value(pins.get("WADDR"), Long.numberOfTrailingZeros(writing));
      long copies = writing & copiesWith(pins.get("WADDR"), address);
      long[] word = ram.word(address);
      for (int i = 0; i < word.length; i++) {
        word[i] = choose(copies & ~nets[pins.get("MASK")[i]], nets[pins.get("WDATA")[i]], word[i]);
      }
      writing &= ~copies;
    }
  }
}
