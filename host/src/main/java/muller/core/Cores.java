package muller.core;

import java.util.List;
import java.util.Optional;
import muller.base.Failure;
import muller.circuit.Circuit;
import muller.circuit.Node;
import muller.circuit.Pipeline;
import muller.code.Algorithm;

/** Builds a design's decoder and encoder as circuits. */
public final class Cores {
  private Cores() {}

  public static Circuit decoder(Design design, String name) {
    SizeLimit.requireVerilog(design.code(), design.algorithm());
    Circuit combinational = combinational(design, name);
    if (design.stages() == 0) {
      return combinational;
    }
    int levels = combinational.depth();
    if (design.stages() > levels) {
      throw Failure.badInput(
          "--stages %d would add latency and no speed: this core has %d levels of logic. The useful range is 1 to %d, or 0 for no registers."
              .formatted(design.stages(), levels, levels));
    }
    return Pipeline.of(combinational, design.stages());
  }

  static Circuit combinational(Design design, String name) {
    Circuit.Builder builder = new Circuit.Builder();
    List<Node> received = builder.input("received_i", design.code().n());
    Logic logic =
        design.style() == Style.PAPER
            ? new PlainLogic(builder)
            : new LutLogic(builder, design.style());
    Optional<TunedDecoder> tuned =
        logic instanceof LutLogic luts && design.algorithm() == Algorithm.IMPROVED
            ? Optional.of(new TunedDecoder(luts, design, received))
            : Optional.empty();
    List<Node> codeword =
        switch (design.algorithm()) {
          case IMPROVED ->
              tuned
                  .map(TunedDecoder::codeword)
                  .orElseGet(() -> PaperDecoder.codeword(builder, name, design.code(), received));
          case CHEN -> ChenDecoder.codeword(logic, design.code(), received);
          case REED -> ReedDecoder.codeword(logic, design.code(), received);
        };

    EncodingLogic encoding = new EncodingLogic(logic, design.code(), design.systematic());
    logic.section("The message, from the information positions.");
    List<Node> message = encoding.messageOf(codeword);
    Flags flags =
        tuned
            .flatMap(TunedDecoder::flags)
            .orElseGet(() -> Flags.byReencoding(encoding, received, message));

    builder.output("codeword_o", codeword);
    builder.output("message_o", message);
    builder.output("corrected_o", List.of(flags.corrected()));
    builder.output("uncorrectable_o", List.of(flags.uncorrectable()));
    return builder.build(name);
  }

  public static Circuit encoder(Design design, String name) {
    Circuit.Builder builder = new Circuit.Builder();
    List<Node> message = builder.input("message_i", design.code().k());
    builder.section("Each position sums the coefficients of the monomials that are 1 there.");
    EncodingLogic encoding =
        new EncodingLogic(new PlainLogic(builder), design.code(), design.systematic());
    builder.output("codeword_o", encoding.encode(message));
    return builder.build(name);
  }
}
