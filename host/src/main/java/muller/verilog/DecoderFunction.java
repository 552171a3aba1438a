package muller.verilog;

import static muller.verilog.BitProgram.FALSE;
import static muller.verilog.BitProgram.TRUE;
import static muller.verilog.BitProgram.UNKNOWN;

import java.util.OptionalInt;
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

  DecoderFunction(GateNetlist netlist, int n, int k) {
    this.netlist = netlist;
    program = new BitProgram(n);
    latency = netlist.has("clk_i") ? checkedLatency() : 0;
    Unrolling word = offer(netlist, program, TRUE, clock -> FALSE);
    flags = new int[] {defined(word, "corrected_o", 1)[0], defined(word, "uncorrectable_o", 1)[0]};
    outputs =
        Stream.of(flags, defined(word, "codeword_o", n), defined(word, "message_o", k))
            .flatMapToInt(IntStream::of)
            .toArray();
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
                            + " clocks."));
    if (!repeatsValid(netlist, program, clock -> clock == clocks ? TRUE : FALSE, clocks)) {
      throw Failure.negative(
          "not proved: rst_i changes valid_o before the clock's edge. Make the reset synchronous.");
    }
    if (IntStream.range(0, clocks)
        .anyMatch(
            reset ->
                validOut(
                        netlist, program, UNKNOWN, clock -> clock == reset ? TRUE : UNKNOWN, clocks)
                    != FALSE)) {
      throw Failure.negative(
          "not proved: rst_i does not clear valid_o for every stage, whatever valid_i is.");
    }
    return clocks;
  }

  /** After how many clocks valid_o repeats valid_i, while there is no reset. */
  static OptionalInt latencyOf(GateNetlist netlist, BitProgram program) {
    return IntStream.rangeClosed(1, MAX_LATENCY)
        .filter(clock -> repeatsValid(netlist, program, anyClock -> FALSE, clock))
        .findFirst();
  }

  private static boolean repeatsValid(
      GateNetlist netlist, BitProgram program, IntUnaryOperator resetAt, int clock) {
    return validOut(netlist, program, TRUE, resetAt, clock) == TRUE
        && validOut(netlist, program, FALSE, resetAt, clock) == FALSE;
  }

  private static int validOut(
      GateNetlist netlist, BitProgram program, int validIn, IntUnaryOperator resetAt, int clock) {
    Ternary.Bit valid = offer(netlist, program, validIn, resetAt).port("valid_o", 1, clock).get(0);
    return valid.undefined() == FALSE ? valid.value() : UNKNOWN;
  }
}
