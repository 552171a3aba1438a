package muller.proof;

import static muller.proof.BitProgram.FALSE;
import static muller.proof.BitProgram.TRUE;
import static muller.proof.BitProgram.UNKNOWN;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntUnaryOperator;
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
    Unrolling word = new Unrolling(netlist, program, n, TRUE, clock -> FALSE);
    flags = new int[] {known(word, "corrected_o", 1)[0], known(word, "uncorrectable_o", 1)[0]};
    outputs =
        Stream.of(flags, known(word, "codeword_o", n), known(word, "message_o", k))
            .flatMapToInt(IntStream::of)
            .toArray();
  }

  private int[] known(Unrolling word, String port, int width) {
    int[] bits = word.port(port, width, latency);
    if (IntStream.of(bits).anyMatch(literal -> literal < 0)) {
      throw Failure.negative(
          "not proved: %s depends on more than its own word. Look for %san x, even in a branch that is never taken, or another input."
              .formatted(
                  port, latency == 0 ? "" : "a path without exactly " + latency + " registers, "));
    }
    return bits;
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
            .filter(clock -> repeatsValid(anyClock -> FALSE, clock))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.negative(
                        "not proved: valid_o does not follow valid_i by a fixed number of"
                            + " clocks."));
    if (!repeatsValid(clock -> clock == clocks ? TRUE : FALSE, clocks)) {
      throw Failure.negative(
          "not proved: rst_i changes valid_o before the clock's edge. Make the reset synchronous.");
    }
    if (IntStream.range(0, clocks)
        .anyMatch(
            reset ->
                validOut(UNKNOWN, clock -> clock == reset ? TRUE : UNKNOWN, clocks) != FALSE)) {
      throw Failure.negative(
          "not proved: rst_i does not clear valid_o for every stage, whatever valid_i is.");
    }
    return clocks;
  }

  private boolean repeatsValid(IntUnaryOperator resetAt, int clock) {
    return validOut(TRUE, resetAt, clock) == TRUE && validOut(FALSE, resetAt, clock) == FALSE;
  }

  private int validOut(int validIn, IntUnaryOperator resetAt, int clock) {
    return new Unrolling(netlist, program, n, validIn, resetAt).port("valid_o", 1, clock)[0];
  }
}
