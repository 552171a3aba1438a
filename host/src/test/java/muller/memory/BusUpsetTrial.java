package muller.memory;

import java.util.List;
import java.util.function.IntConsumer;
import muller.memory.FrontEnd.Request;

/** The trial of a memory on a bus. It uses the lowest 16 bits of each word. */
final class BusUpsetTrial extends UpsetTrial {
  /** The least depth at which the address reaches every register. */
  static final int MEMORY_DEPTH = 9;

  private static final int STATUS = 16;
  private static final int SCRUB_ENABLE = STATUS + 8;
  private static final int INJECT = STATUS + 9;
  private static final int CORRECTED = 1;
  private static final int MOST_CYCLES = 2000;

  private final BusMaster master;

  BusUpsetTrial(UpsetNetlist netlist, FrontEnd bus, int stages) {
    super(netlist, stages);
    master = new BusMaster(netlist, bus);
  }

  @Override
  int passClocks() {
    return super.passClocks() + (MEMORY_DEPTH - DEPTH) * (stages + 3);
  }

  @Override
  void run(int clock, boolean traffic) {
    master.write(SCRUB_ENABLE, 0);
    int[] words = firstWords();
    for (int address = 0; address < DEPTH; address++) {
      master.write(INJECT, ERRORS[address]);
      master.write(address, words[address]);
    }
    master.write(SCRUB_ENABLE, 1);
    play(cycle -> {});

    for (int cycles = 0; cycles < clock + 2 * stages + 4; ) {
      cycles += addTraffic(traffic ? random.nextInt(6) : 0);
    }
    // Only a scrubber that still runs corrects this one.
    master.write(INJECT, 1);
    write(new Request(random.nextInt(DEPTH), master.allBytes(), 0));
    for (int i = 0; i < 2 * passClocks(); i++) {
      addTraffic(0);
    }
    master.write(STATUS, -1);
    for (int address = 0; address < DEPTH; address++) {
      int word = address;
      master.read(word, (copy, data) -> failIf(data != expected[copy][word], copy, WRONG));
    }
    master.read(STATUS, (copy, data) -> failIf((data & CORRECTED) != 0, copy, UNCORRECTED));
    play(
        cycle -> {
          if (cycle == clock) {
            upset();
          }
        });
  }

  /** Gives the least cycles that it takes. */
  private int addTraffic(int choice) {
    int mask = List.of(1, 2, master.allBytes()).get(random.nextInt(3));
    Request request = new Request(random.nextInt(DEPTH), mask, random.nextInt(1 << Short.SIZE));
    if (choice < 2) {
      master.pause(request);
    } else if (choice < 3) {
      master.read(request.address(), (copy, data) -> {});
    } else {
      write(request);
    }
    return choice >= 3 && mask != master.allBytes() ? 3 + stages : 1;
  }

  private void write(Request request) {
    int bits = (request.mask() & 1) * 0xff + (request.mask() >> 1 & 1) * 0xff00;
    master.add(
        request,
        (copy, response) -> {
          int old = expected[copy][request.address()];
          if (response != BusMaster.ERROR) {
            failIf(request.mask() != master.allBytes() && old == FLAGGED, copy, WRONG);
            expected[copy][request.address()] = (int) request.data() & bits | old & ~bits & 0xffff;
          }
        });
  }

  private void play(IntConsumer beforeCycle) {
    long broken = master.play(MOST_CYCLES, beforeCycle);
    failIf(broken != 0, Long.numberOfTrailingZeros(broken), "a hung bus");
  }
}
