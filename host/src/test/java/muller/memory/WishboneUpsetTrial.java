package muller.memory;

import static muller.memory.UpsetNetlist.COPIES;

import java.util.ArrayList;
import java.util.List;

/** The trial of NAME_wishbone. An upset may delay an answer, so each copy has its own master. */
final class WishboneUpsetTrial extends UpsetTrial {
  /** The least depth at which the address reaches every register. */
  static final int MEMORY_DEPTH = 9;

  private static final int STATUS = 16;
  private static final int SCRUB_ENABLE = STATUS + 8;
  private static final int INJECT = STATUS + 9;
  private static final int CORRECTED = 1;
  private static final int WHOLE = 3;

  private enum Kind {
    PAUSE,
    READ,
    WRITE,
    READ_BACK,
    READ_STATUS
  }

  private record Step(Kind kind, int address, int mask, int data) {}

  private final List<Step> steps = new ArrayList<>();

  WishboneUpsetTrial(UpsetNetlist netlist, int stages) {
    super(netlist, stages);
  }

  @Override
  int passClocks() {
    return super.passClocks() + (MEMORY_DEPTH - DEPTH) * (stages + 3);
  }

  @Override
  void run(int clock, boolean traffic) {
    set(SCRUB_ENABLE, 0);
    int[] words = firstWords();
    for (int address = 0; address < DEPTH; address++) {
      set(INJECT, ERRORS[address]);
      steps.add(new Step(Kind.WRITE, address, WHOLE, words[address]));
    }
    set(SCRUB_ENABLE, 1);
    play(-1, false);

    for (int clocks = 0; clocks < clock + 2 * stages + 4; ) {
      clocks += addTraffic(traffic ? random.nextInt(6) : 0);
    }
    // Only a scrubber that still runs mends this one.
    set(INJECT, 1);
    steps.add(new Step(Kind.WRITE, random.nextInt(DEPTH), WHOLE, 0));
    for (int i = 0; i < 2 * passClocks(); i++) {
      addTraffic(0);
    }
    set(STATUS, -1);
    for (int address = 0; address < DEPTH; address++) {
      steps.add(new Step(Kind.READ_BACK, address, WHOLE, 0));
    }
    steps.add(new Step(Kind.READ_STATUS, STATUS, WHOLE, 0));
    play(clock, true);
  }

  /** Gives the least clocks that it takes. */
  private int addTraffic(int choice) {
    Kind kind = choice < 2 ? Kind.PAUSE : choice < 3 ? Kind.READ : Kind.WRITE;
    int mask = 1 + random.nextInt(WHOLE);
    steps.add(new Step(kind, random.nextInt(DEPTH), mask, random.nextInt(1 << Short.SIZE)));
    return kind == Kind.PAUSE ? 1 : kind == Kind.WRITE && mask == WHOLE ? 2 : 2 + stages;
  }

  private void set(int register, int value) {
    steps.add(new Step(Kind.WRITE, register, WHOLE, value));
  }

  private void play(int upsetClock, boolean modelled) {
    // The copies that are at each step.
    long[] copiesAt = new long[steps.size() + 1];
    copiesAt[0] = -1;
    for (int clock = 0; copiesAt[steps.size()] != -1; clock++) {
      if (clock > (stages + 8) * steps.size()) {
        fail(Long.numberOfTrailingZeros(~copiesAt[steps.size()]), "a hung bus");
        break;
      }
      netlist.set("wb_stb_i", -1, 0);
      for (int i = 0; i < steps.size(); i++) {
        drive(steps.get(i), copiesAt[i]);
      }
      if (clock == upsetClock) {
        upset();
      }
      netlist.settle();
      for (int i = steps.size() - 1; i >= 0; i--) {
        long done = finish(steps.get(i), copiesAt[i], modelled);
        copiesAt[i] &= ~done;
        copiesAt[i + 1] |= done;
      }
      netlist.clock();
    }
    steps.clear();
  }

  private void drive(Step step, long copies) {
    if (copies != 0) {
      netlist.set("wb_cyc_i", copies, 1);
      netlist.set("wb_stb_i", copies, step.kind == Kind.PAUSE ? 0 : 1);
      netlist.set("wb_we_i", copies, step.kind == Kind.WRITE ? 1 : 0);
      netlist.set("wb_adr_i", copies, step.address);
      netlist.set("wb_sel_i", copies, step.mask);
      netlist.set("wb_dat_i", copies, step.data);
    }
  }

  /** Gives those of the copies that have their answer. */
  private long finish(Step step, long copies, boolean modelled) {
    if (step.kind == Kind.PAUSE || copies == 0) {
      return copies;
    }
    long done = 0;
    for (int copy = 0; copy < COPIES; copy++) {
      boolean error = netlist.get("wb_err_o", copy) == 1;
      if ((copies >> copy & 1) == 1 && (error || netlist.get("wb_ack_o", copy) == 1)) {
        done |= 1L << copy;
        if (modelled) {
          judge(step, copy, error ? FLAGGED : netlist.get("wb_dat_o", copy));
        }
      }
    }
    return done;
  }

  private void judge(Step step, int copy, long answer) {
    int[] words = expected[copy];
    if (step.kind == Kind.WRITE && step.address < DEPTH && answer != FLAGGED) {
      if (step.mask != WHOLE && words[step.address] == FLAGGED) {
        fail(copy, WRONG);
      }
      int bits = (step.mask & 1) * 0xff + (step.mask >> 1) * 0xff00;
      words[step.address] = step.data & bits | words[step.address] & ~bits & 0xffff;
    } else if (step.kind == Kind.READ_BACK && answer != words[step.address]) {
      fail(copy, WRONG);
    } else if (step.kind == Kind.READ_STATUS && (answer & CORRECTED) != 0) {
      fail(copy, UNMENDED);
    }
  }
}
