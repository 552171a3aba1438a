package muller.verilog;

import static muller.verilog.BitProgram.FALSE;
import static muller.verilog.BitProgram.TRUE;
import static muller.verilog.BitProgram.UNKNOWN;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Failure;

/** A netlist's outputs as functions of one received word, so many clocks later. */
public final class DecoderFunction {
  private static final int MAX_LATENCY = 255;

  public final BitProgram program;
  public final int latency;

  /** corrected_o and uncorrectable_o. */
  public final int[] flags;

  /** The flags, then codeword_o, then message_o. */
  public final int[] outputs;

  private final GateNetlist netlist;

  DecoderFunction(GateNetlist netlist, BitProgram program, int k) {
    this.netlist = netlist;
    this.program = program;
    int n = program.inputs;
    latency = netlist.has("clk_i") ? checkedLatency() : 0;
    Unrolling word = offer(netlist, program, TRUE, clock -> FALSE);
    flags = new int[] {defined(word, "corrected_o", 1)[0], defined(word, "uncorrectable_o", 1)[0]};
    outputs =
        Stream.of(flags, defined(word, "codeword_o", n), defined(word, "message_o", k))
            .flatMapToInt(IntStream::of)
            .toArray();
  }

  public boolean hasTheGatesOf(DecoderFunction other) {
    return program.equals(other.program)
        && latency == other.latency
        && Arrays.equals(outputs, other.outputs);
  }

  /** A word offered at clock 0. */
  private static Unrolling offer(
      GateNetlist netlist, BitProgram program, int valid, IntUnaryOperator resetAt) {
    Unrolling word = new Unrolling(netlist, program, "received_i");
    if (netlist.has("clk_i")) {
      word.drive("rst_i", resetAt);
      word.drive("valid_i", clock -> clock == 0 ? valid : UNKNOWN);
    }
    return word;
  }

  private int[] defined(Unrolling word, String port, int width) {
    return Outputs.defined(word, port, width, latency);
  }

  /** The clock at which valid_o repeats valid_i, unless a reset came between. */
  private int checkedLatency() {
    int clocks =
        latencyOf(netlist, program)
            .orElseThrow(
                () ->
                    Failure.negative(
                        "not proved: valid_o does not follow valid_i by a fixed number of"
                            + " cycles."));
    if (!repeatsValid(netlist, program, clock -> clock == clocks ? TRUE : FALSE).test(clocks)) {
      throw Failure.negative(
          "not proved: rst_i changes valid_o before the clock's edge. Make the reset synchronous.");
    }
    if (IntStream.range(0, clocks)
        .anyMatch(
            reset ->
                validOut(
                        offer(netlist, program, UNKNOWN, clock -> clock == reset ? TRUE : UNKNOWN),
                        clocks)
                    != FALSE)) {
      throw Failure.negative(
          "not proved: rst_i does not clear valid_o for every stage, whatever valid_i is.");
    }
    return clocks;
  }

  /** After how many clocks valid_o repeats valid_i, while there is no reset. */
  static OptionalInt latencyOf(GateNetlist netlist, BitProgram program) {
    return IntStream.rangeClosed(1, MAX_LATENCY)
        .filter(repeatsValid(netlist, program, anyClock -> FALSE))
        .findFirst();
  }

  /** Of the clocks. What is unrolled for one serves the next. */
  private static IntPredicate repeatsValid(
      GateNetlist netlist, BitProgram program, IntUnaryOperator resetAt) {
    Unrolling valid = offer(netlist, program, TRUE, resetAt);
    Unrolling idle = offer(netlist, program, FALSE, resetAt);
    return clock -> validOut(valid, clock) == TRUE && validOut(idle, clock) == FALSE;
  }

  private static int validOut(Unrolling word, int clock) {
    Ternary.Bit valid = word.port("valid_o", 1, clock).get(0);
    return valid.undefined() == FALSE ? valid.value() : UNKNOWN;
  }
}
