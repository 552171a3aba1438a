package muller.memory;

import static muller.memory.UpsetNetlist.ALL;
import static muller.memory.UpsetNetlist.COPIES;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import muller.memory.FrontEnd.Request;

/**
 * Makes accesses as fast as a bus takes them. An upset may delay one, so each copy goes its way.
 */
final class BusMaster {
  static final long ERROR = -1;

  /** Gets the data of each copy's response, or {@link #ERROR}. */
  interface Listener {
    void responded(int copy, long data);
  }

  /** Without a listener it is a cycle's pause. */
  private record Step(Request request, Optional<Listener> listener) {}

  private final UpsetNetlist netlist;
  private final FrontEnd bus;
  private final List<Step> steps = new ArrayList<>();

  BusMaster(UpsetNetlist netlist, FrontEnd bus) {
    this.netlist = netlist;
    this.bus = bus;
  }

  int allBytes() {
    return (1 << netlist.width(bus.readData()) / Byte.SIZE) - 1;
  }

  void add(Request request, Listener listener) {
    steps.add(new Step(request, Optional.of(listener)));
  }

  void write(int address, long data) {
    add(new Request(address, allBytes(), data), (copy, response) -> {});
  }

  void read(int address, Listener listener) {
    add(new Request(address, 0, 0), listener);
  }

  void pause(Request lines) {
    steps.add(new Step(lines, Optional.empty()));
  }

  /** Makes the accesses that were added, and gives the copies whose bus hung or lost its count. */
  long play(int mostCycles, IntConsumer beforeCycle) {
    int[] next = new int[COPIES];
    List<Queue<Listener>> owed =
        Stream.<Queue<Listener>>generate(ArrayDeque::new).limit(COPIES).toList();
    long busy = ALL;
    long broken = 0;
    for (int cycle = 0; busy != 0 && cycle < mostCycles; cycle++) {
      drive(next);
      beforeCycle.accept(cycle);
      netlist.settle();
      long accepts = bus.accepts(netlist);
      long responds = bus.responds(netlist);
      for (int copy = 0; copy < COPIES; copy++) {
        if (next[copy] < steps.size()) {
          Optional<Listener> listener = steps.get(next[copy]).listener;
          if (listener.isEmpty() || (accepts >> copy & 1) == 1) {
            listener.ifPresent(owed.get(copy)::add);
            next[copy]++;
          }
        }
        if ((responds >> copy & 1) == 1 && owed.get(copy).isEmpty()) {
          broken |= 1L << copy;
        } else if ((responds >> copy & 1) == 1) {
          long data = bus.fails(netlist, copy) ? ERROR : netlist.get(bus.readData(), copy);
          owed.get(copy).remove().responded(copy, data);
        }
        if (next[copy] == steps.size() && owed.get(copy).isEmpty()) {
          busy &= ~(1L << copy);
        }
      }
      netlist.clock();
    }
    steps.clear();
    bus.drive(netlist, ALL, new Request(0, 0, 0), false);
    return busy | broken;
  }

  private void drive(int[] next) {
    Map<Integer, Long> copiesAt = new HashMap<>();
    for (int copy = 0; copy < COPIES; copy++) {
      copiesAt.merge(next[copy], 1L << copy, Long::sum);
    }
    copiesAt.forEach(
        (place, copies) -> {
          Step step = steps.get(Math.min(place, steps.size() - 1));
          bus.drive(
              netlist, copies, step.request, place < steps.size() && step.listener.isPresent());
        });
  }
}
