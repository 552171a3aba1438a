package muller.proof;

import static muller.base.Text.count;
import static muller.verilog.BitProgram.FALSE;

import java.util.Optional;
import muller.code.Word;
import muller.verilog.BitProgram;
import muller.verilog.EncoderFunction;
import muller.verilog.InputSearch;
import muller.verilog.Reading;

/** Compares an encoder's netlist with the code's definition. */
final class EncoderProof {
  private final String module;
  private final BitProgram program;
  private final int[] actual;
  private final int[] expected;
  private final int anyWrong;

  EncoderProof(Specification specification, EncoderFunction encoder, Reading reading) {
    module = encoder.module() + reading;
    program = encoder.program();
    actual = encoder.codeword().stream().mapToInt(Integer::intValue).toArray();
    expected = specification.codeword(program);
    int wrong = FALSE;
    for (int position = 0; position < specification.n; position++) {
      wrong = program.or(wrong, program.xor(actual[position], expected[position]));
    }
    anyWrong = wrong;
  }

  /** Only a long encoder that is more than XORs is sampled, on {@code budget} messages. */
  Conclusion conclusion(long budget, long seed) {
    int k = program.inputs;
    var proved =
        new Conclusion(
            Conclusion.Level.PROVED,
            "The encoder %s is proved on all 2^%d messages.\n".formatted(module, k));
    // Two affine maps that agree on zero and on a basis agree everywhere.
    Optional<Word> wrongUnit = new InputSearch(program, anyWrong).amongUnitWords();
    if (wrongUnit.isPresent() || program.isAffine(actual)) {
      return conclusion(wrongUnit, proved);
    }
    InputSearch search = new InputSearch(program, anyWrong);
    if (k <= InputSearch.MAX_EXHAUSTIVE_BITS) {
      return conclusion(search.amongAll(), proved);
    }
    return conclusion(
        search.amongSamples(budget, seed),
        new Conclusion(
            Conclusion.Level.UNPROVED,
            "The encoder %s is not proved, as it is more than XORs. It was tried on every message of up to one bit, and %s random ones.\n"
                .formatted(module, count(budget))));
  }

  private Conclusion conclusion(Optional<Word> wrongMessage, Conclusion pass) {
    return wrongMessage.map(this::failure).orElse(pass);
  }

  private Conclusion failure(Word message) {
    return Conclusion.failure(
        module,
        "message   %s\nexpected  %s\nactual    %s"
            .formatted(
                message, program.evaluate(expected, message), program.evaluate(actual, message)));
  }
}
