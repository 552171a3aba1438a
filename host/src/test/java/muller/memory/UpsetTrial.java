package muller.memory;

import static muller.memory.UpsetNetlist.COPIES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A memory of 16-bit words is filled, scrubbed, upset once, left alone for two passes, and read
 * back. All of that goes through its ports.
 */
abstract class UpsetTrial {
  static final String WRONG = "a wrong word";
  static final String UNCORRECTED = "an uncorrected word";

  /**
   * The errors that the words begin with: up to three are corrected, and the four must stay
   * flagged.
   */
  static final int[] ERRORS = {0x0111, 0x8000, 0, 0x00f0, 0x0402};

  static final int DEPTH = ERRORS.length;
  static final int FLAGGED = -1;
  private static final int BAD_ADDRESS = 3;

  final UpsetNetlist netlist;
  final int stages;
  final Random random = new Random(1);

  /** What each copy must hold. */
  final int[][] expected = new int[COPIES][DEPTH];

  private final List<String> failures = new ArrayList<>();
  private int firstFlipFlop;

  UpsetTrial(UpsetNetlist netlist, int stages) {
    this.netlist = netlist;
    this.stages = stages;
  }

  /** Upsets the netlist so many clocks after the scrubber's start, and reports what is wrong. */
  abstract void run(int clock, boolean traffic);

  /** Tries every flip-flop at every clock of a pass, and gives the first failure. */
  Optional<String> firstFailure() {
    for (int clock = 0; clock < passClocks(); clock++) {
      for (boolean traffic : List.of(false, true, true)) {
        for (firstFlipFlop = 0; firstFlipFlop < netlist.flipFlopCount(); firstFlipFlop += COPIES) {
          netlist.powerUp();
          run(clock, traffic);
          if (!failures.isEmpty()) {
            return Optional.of(failures.get(0) + " at clock " + clock + ", traffic " + traffic);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** At most, in an idle memory: two reads, a write and a pause for each word. */
  int passClocks() {
    return DEPTH * (2 * (stages + 2) + 2);
  }

  void upset() {
    netlist.upset(firstFlipFlop);
  }

  void failIf(boolean failed, int copy, String what) {
    if (failed) {
      failures.add(what + " after an upset of " + netlist.flipFlopName(firstFlipFlop + copy));
    }
  }

  /** Random data, which the copies are expected to hold once they are filled with it. */
  int[] firstWords() {
    int[] words = random.ints(DEPTH, 0, 1 << Short.SIZE).toArray();
    int[] readBack =
        IntStream.range(0, DEPTH).map(i -> i == BAD_ADDRESS ? FLAGGED : words[i]).toArray();
    Arrays.setAll(expected, copy -> readBack.clone());
    return words;
  }
}
