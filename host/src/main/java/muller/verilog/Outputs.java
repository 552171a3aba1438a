package muller.verilog;

import static muller.verilog.BitProgram.FALSE;

import java.util.List;
import java.util.Optional;
import muller.base.Failure;
import muller.code.Word;
import muller.verilog.Ternary.Bit;

/** The gate between a netlist and its proof: only outputs that are never x get through. */
final class Outputs {
  private static final String CAUSES =
      "Look for an x or z, an index outside its vector or memory, a memory word with no value, or"
          + " a division by zero.";

  private Outputs() {}

  /** The literals of a port, if the input decides them all, and as 0 or 1. */
  static int[] defined(Unrolling word, String port, int width, int latency) {
    List<Bit> bits = word.port(port, width, latency);
    String subject = port + " of " + word.netlist.module();
    if (!bits.stream().allMatch(Bit::isKnown)) {
      throw Failure.negative(
          "not proved: %s depends on more than its own word. Look in %s for %sa memory that is written, an undriven net, or another input."
              .formatted(
                  port,
                  word.netlist.module(),
                  latency == 0 ? "" : "a path without exactly " + latency + " registers, "));
    }
    BitProgram program = word.program;
    int anyUndefined = bits.stream().mapToInt(Bit::undefined).reduce(FALSE, program::or);
    if (anyUndefined != FALSE) {
      if (program.inputs > InputSearch.MAX_EXHAUSTIVE_BITS) {
        throw Failure.negative(
            "not proved: %s may be undefined, and there are too many inputs to rule it out. %s"
                .formatted(subject, CAUSES));
      }
      Optional<Word> input = new InputSearch(program, anyUndefined).amongAll();
      if (input.isPresent()) {
        throw Failure.negative(
            "not proved: %s is undefined for the input %s. %s"
                .formatted(subject, input.get(), CAUSES));
      }
    }
    return bits.stream().mapToInt(Bit::value).toArray();
  }
}
