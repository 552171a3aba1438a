package muller.memory;

import static muller.memory.UpsetNetlist.ALL;
import static muller.memory.UpsetNetlist.COPIES;
import static muller.memory.UpsetNetlist.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import muller.code.Layout;
import muller.memory.FrontEnd.Request;

/**
 * Flips each LUT bit of a synthesised memory in turn, while its scrubber works on clean words and
 * words with one error, and no request comes. Then the bit is restored, and the words are read.
 */
public final class LutUpsets {
  /** The LUT bits that left wrong data that reads as good, and the number that lost a word. */
  public record Outcome(int bits, List<String> silent, long flagged) {}

  /** What the other lines do while no request comes. */
  private enum Idle {
    LOW,
    STEADY_WRITE,
    SLOW_NOISE,
    NOISE
  }

  private static final String RAM = "ram";
  private static final int SLOW_CYCLES = 8;

  private final UpsetNetlist netlist;
  private final Optional<FrontEnd> bus;
  private final int depth;
  private final int stages;
  private final int width;
  private final Random random = new Random(1);
  private final BitSet silent = new BitSet();
  private final BitSet flagged = new BitSet();

  private LutUpsets(UpsetNetlist netlist, Optional<FrontEnd> bus, int depth, int stages) {
    this.netlist = netlist;
    this.bus = bus;
    this.depth = depth;
    this.stages = stages;
    width = netlist.width(bus.map(FrontEnd::readData).orElse("read_data_o"));
  }

  /** Of a module, such as obi or ram, in a folder that {@link Memories#generate} has filled. */
  public static Outcome of(Path folder, Layout layout, int stages, String module, int depth)
      throws IOException {
    Optional<FrontEnd> bus =
        module.equals(RAM) ? Optional.empty() : Optional.of(FrontEnd.of(module));
    UpsetNetlist netlist =
        UpsetNetlist.of(folder, layout, bus.map(each -> each.module).orElse(RAM), depth);
    return new LutUpsets(netlist, bus, depth, stages).everyBit();
  }

  private Outcome everyBit() {
    for (int first = 0; first < netlist.lutBitCount(); first += COPIES) {
      for (Idle idle : Idle.values()) {
        run(first, idle);
      }
    }
    flagged.andNot(silent);
    return new Outcome(
        netlist.lutBitCount(),
        silent.stream().mapToObj(netlist::lutBitName).toList(),
        flagged.cardinality());
  }

  private void run(int first, Idle idle) {
    netlist.powerUp();
    long[] words = random.longs(depth).map(word -> word >>> (Long.SIZE - width)).toArray();
    fill(words);
    idleFor(idle, 2 * stages + 6 + random.nextInt(depth));
    netlist.damageWords(random);
    idleFor(idle, random.nextInt(4 * stages + 8));
    netlist.flipLutBits(first);
    idleFor(idle, depth * (3 * stages + 8));
    netlist.flipLutBits(first);
    idleFor(Idle.LOW, 2 * stages + 6);
    readBack(words, first);
  }

  private void fill(long[] words) {
    if (bus.isPresent()) {
      BusMaster master = new BusMaster(netlist, bus.get());
      IntStream.range(0, depth).forEach(address -> master.write(address, words[address]));
      require(master.play(Integer.MAX_VALUE, cycle -> {}) == 0, "a response to nothing");
      return;
    }
    netlist.set("scrub_i", ALL, 1);
    netlist.set("write_i", ALL, 1);
    for (int address = 0; address < depth; address++) {
      netlist.set("write_address_i", ALL, address);
      netlist.set("write_data_i", ALL, words[address]);
      netlist.tick();
    }
    netlist.set("write_i", ALL, 0);
  }

  private void idleFor(Idle idle, int cycles) {
    for (int cycle = 0; cycle < cycles; cycle++) {
      if (cycle == 0
          || idle == Idle.NOISE
          || (idle == Idle.SLOW_NOISE && cycle % SLOW_CYCLES == 0)) {
        idleLines(
            switch (idle) {
              case LOW -> new Request(0, 0, 0);
              case STEADY_WRITE -> new Request(random.nextInt(depth), -1, random.nextLong());
              case SLOW_NOISE, NOISE ->
                  new Request(
                      random.nextInt(),
                      List.of(0, -1, random.nextInt()).get(random.nextInt(3)),
                      random.nextLong());
            });
      }
      netlist.tick();
    }
  }

  private void idleLines(Request lines) {
    if (bus.isPresent()) {
      bus.get().idle(netlist, lines, random);
      return;
    }
    netlist.set("write_address_i", ALL, lines.address());
    netlist.set("read_address_i", ALL, lines.address() * 3L);
    netlist.set("write_data_i", ALL, lines.data());
    netlist.set("inject_i", ALL, lines.mask() & 1);
  }

  private void readBack(long[] words, int first) {
    if (bus.isPresent()) {
      BusMaster master = new BusMaster(netlist, bus.get());
      // The responses to requests that a broken LUT has made up must not be counted.
      idleFor(Idle.LOW, stages + 4 + (bus.get() == FrontEnd.CONTROLLER ? depth : 0));
      for (int address = 0; address < depth; address++) {
        long word = words[address];
        master.read(address, (copy, data) -> judge(first + copy, data, word));
      }
      require(master.play(depth * (stages + 8), cycle -> {}) == 0, "a hung bus");
      return;
    }
    netlist.set("read_i", ALL, 1);
    for (int cycle = 0; cycle < depth + 1 + stages; cycle++) {
      netlist.set("read_address_i", ALL, cycle);
      netlist.settle();
      for (int copy = 0; copy < COPIES && cycle > stages; copy++) {
        boolean error = netlist.get("uncorrectable_o", copy) == 1;
        long data = error ? BusMaster.ERROR : netlist.get("read_data_o", copy);
        judge(first + copy, data, words[cycle - 1 - stages]);
      }
      netlist.clock();
    }
  }

  private void judge(int lutBit, long data, long expected) {
    if (data != expected) {
      (data == BusMaster.ERROR ? flagged : silent).set(lutBit);
    }
  }
}
