package muller.proof;

import static muller.proof.BitProgram.FALSE;
import static muller.proof.BitProgram.TRUE;
import static muller.proof.Unrolling.NEVER;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Failure;

/** A netlist's outputs as functions of one received word, so many clocks later. */
final class DecoderFunction {
  private static final int MAX_LATENCY = 255;
  private static final long STACK_BYTES = 256L << 20;

  final BitProgram program;
  final int latency;

  /** corrected_o and uncorrectable_o. */
  final int[] flags;

  /** The flags, then codeword_o, then message_o. */
  final int[] outputs;

  private final GateNetlist netlist;
  private final int n;

  private DecoderFunction(GateNetlist netlist, int n, int k) {
    this.netlist = netlist;
    this.n = n;
    program = new BitProgram(n);
    latency = netlist.has("clk_i") ? checkedLatency() : 0;
    Unrolling word = new Unrolling(netlist, program, n, TRUE, NEVER);
    flags =
        new int[] {
          word.port("corrected_o", 1, latency)[0], word.port("uncorrectable_o", 1, latency)[0]
        };
    outputs =
        Stream.of(flags, word.port("codeword_o", n, latency), word.port("message_o", k, latency))
            .flatMapToInt(IntStream::of)
            .toArray();
    if (IntStream.of(outputs).anyMatch(literal -> literal < 0)) {
      throw Failure.negative(
          "not proved: an output depends on more than its own word, "
              + latency
              + " clocks earlier. Look for a missing or extra register, an x, or another input.");
    }
  }

  /** Works on a thread with a deep stack, since unrolling recurses along the longest path. */
  static DecoderFunction of(GateNetlist netlist, int n, int k) {
    FutureTask<DecoderFunction> task = new FutureTask<>(() -> new DecoderFunction(netlist, n, k));
    Thread thread = new Thread(null, task, "unrolling", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      throw Failure.interrupted();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Failure failure
          ? failure
          : new IllegalStateException(e.getCause());
    }
  }

  /** The clock at which valid_o repeats valid_i, unless a reset came between. */
  private int checkedLatency() {
    int clocks =
        IntStream.rangeClosed(1, MAX_LATENCY)
            .filter(
                clock ->
                    validOut(TRUE, NEVER, clock) == TRUE && validOut(FALSE, NEVER, clock) == FALSE)
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.negative(
                        "not proved: valid_o does not follow valid_i by a fixed number of"
                            + " clocks."));
    if (IntStream.range(0, clocks).anyMatch(reset -> validOut(TRUE, reset, clocks) != FALSE)) {
      throw Failure.negative(
          "not proved: rst_i does not clear valid_o for every word in the pipeline.");
    }
    return clocks;
  }

  private int validOut(int validIn, int resetClock, int clock) {
    return new Unrolling(netlist, program, n, validIn, resetClock).port("valid_o", 1, clock)[0];
  }
}
