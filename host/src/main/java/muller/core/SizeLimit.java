package muller.core;

import static muller.base.Text.count;
import static muller.base.Text.label;

import muller.base.Failure;
import muller.base.Setting;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Layout;
import muller.code.ReedMullerCode;

/** Refuses, before any is built, circuits that would not fit in memory or in a synthesiser. */
final class SizeLimit {
  static final long MAX_GATE_INPUTS = 2_000_000;
  private static final int MAX_VERILOG_M = 8;

  private SizeLimit() {}

  static boolean allowsCircuit(Code code, Algorithm algorithm) {
    return gateInputs(code, algorithm) <= MAX_GATE_INPUTS;
  }

  static void requireVerilog(Layout layout, Algorithm algorithm) {
    Code code = layout.code();
    if (allowsVerilog(code, algorithm)) {
      if (layout.laneCount() * gateInputs(code, algorithm) > MAX_GATE_INPUTS) {
        throw Failure.badInput(
            "%d lanes of %s have over %s gate inputs, which is the limit. Choose a shorter %s, or leave it out."
                .formatted(layout.laneCount(), code, count(MAX_GATE_INPUTS), Setting.CODE));
      }
      return;
    }
    String reason =
        allowsCircuit(code, algorithm)
            ? "Verilog stops at m = " + MAX_VERILOG_M
            : "it has about %s gate inputs, and the limit is %s"
                .formatted(count(gateInputs(code, algorithm)), count(MAX_GATE_INPUTS));
    Code nearest = code;
    while (!allowsVerilog(nearest, algorithm)) {
      nearest = new ReedMullerCode(Math.min(nearest.r(), (nearest.m() - 1) / 2), nearest.m() - 1);
    }
    throw Failure.badInput(
        "the %s decoder for %s is too large: %s. The nearest that works is %s%s; muller decode handles %s in software."
            .formatted(
                label(algorithm),
                code,
                reason,
                allowsVerilog(code, Algorithm.IMPROVED)
                    ? Setting.DECODER.as("improved") + ", or "
                    : "",
                Setting.CODE.as(nearest.option()),
                code));
  }

  private static boolean allowsVerilog(Code code, Algorithm algorithm) {
    return code.m() <= MAX_VERILOG_M && allowsCircuit(code, algorithm);
  }

  /** An estimate from the check-sums and votes, which are nearly all of a decoder. */
  private static long gateInputs(Code code, Algorithm algorithm) {
    long n = code.n();
    long classes = code.distance() - 2L;
    return switch (algorithm) {
      case IMPROVED -> classes * (2 * n + 3L * code.distance());
      case CHEN -> n * classes * classes * (1 + (2L << code.r()));
      case REED -> 2 * n * code.k();
    };
  }
}
