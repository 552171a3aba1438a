package muller.proof;

import static muller.proof.LaneDiagrams.NO;
import static muller.proof.LaneDiagrams.YES;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import muller.code.Contract.Duty;
import muller.verilog.BitProgram;
import muller.verilog.DecoderFunction;

/** The gates that join the lanes' signals into the flags, on every combination of their states. */
final class FlagProof {
  private final LaneDiagrams diagrams = new LaneDiagrams();
  private final List<Map<LaneProof.State, Long>> states;

  /** The diagram of each signal and joining gate, by its node. */
  private final Map<Integer, Integer> functions = new HashMap<>(Map.of(0, NO));

  /** The diagram of the words with each duty. */
  private final Map<Duty, Integer> duties;

  private final int wrong;

  FlagProof(Lanes lanes, DecoderFunction decoder, List<Map<LaneProof.State, Long>> states) {
    this.states = states;
    for (int lane = 0; lane < lanes.count; lane++) {
      int[] signals = lanes.signalsOf(lane);
      for (int i = 0; i < signals.length; i++) {
        int bit = i;
        functions.put(signals[i] / 2, where(lane, state -> (state.signals() >> bit & 1) == 1));
      }
    }
    for (int node : lanes.joiningGates) {
      BitProgram.Step step = decoder.program.step(node);
      int a = function(step.a());
      int b = function(step.b());
      functions.put(node, step.xor() ? diagrams.xor(a, b) : diagrams.and(a, b));
    }
    duties =
        diagrams.wordsByDuty(
            states.stream()
                .map(lane -> lane.keySet().stream().map(LaneProof.State::duty).toList())
                .toList());
    wrong =
        duties.entrySet().stream()
            .map(words -> diagrams.and(words.getValue(), forbidden(words.getKey(), decoder.flags)))
            .reduce(NO, diagrams::or);
  }

  /** Where the two flags have values that a duty does not permit. */
  private int forbidden(Duty duty, int[] flags) {
    int forbidden = NO;
    for (boolean corrected : List.of(false, true)) {
      for (boolean uncorrectable : List.of(false, true)) {
        if (!duty.permits(corrected, uncorrectable)) {
          forbidden =
              diagrams.or(
                  forbidden, diagrams.and(is(flags[0], corrected), is(flags[1], uncorrectable)));
        }
      }
    }
    return forbidden;
  }

  private int is(int literal, boolean value) {
    return diagrams.xor(function(literal), value ? NO : YES);
  }

  private int where(int lane, Predicate<LaneProof.State> test) {
    return diagrams.choice(
        lane,
        states.get(lane).keySet().stream().map(state -> test.test(state) ? YES : NO).toList());
  }

  private int function(int literal) {
    return diagrams.xor(Objects.requireNonNull(functions.get(literal / 2)), literal & 1);
  }

  /** Once this holds, the answers mean nothing. */
  boolean overflowed() {
    return diagrams.overflowed();
  }

  /** Each lane's part of a word that gets a wrong flag. */
  Optional<long[]> counterexample() {
    if (wrong == NO) {
      return Optional.empty();
    }
    int[] example = diagrams.example(wrong, states.size());
    return Optional.of(
        IntStream.range(0, example.length)
            .mapToLong(lane -> List.copyOf(states.get(lane).values()).get(example[lane]))
            .toArray());
  }

  /** The constant that a node is on all words with a duty, or UNKNOWN. */
  int valueOn(Duty duty, int node) {
    Integer function = functions.get(node);
    if (function == null) {
      return BitProgram.UNKNOWN;
    }
    int words = Objects.requireNonNull(duties.get(duty));
    int high = diagrams.and(function, words);
    return high == NO ? BitProgram.FALSE : high == words ? BitProgram.TRUE : BitProgram.UNKNOWN;
  }
}
