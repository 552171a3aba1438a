package muller.verilog;

import java.util.List;
import java.util.stream.IntStream;

/** An encoder's codeword_o as a function of its message. */
public record EncoderFunction(String module, BitProgram program, List<Integer> codeword) {
  static EncoderFunction of(GateNetlist netlist, int n, int k) {
    BitProgram program = new BitProgram(k);
    Unrolling message = new Unrolling(netlist, program, "message_i");
    return new EncoderFunction(
        netlist.module(),
        program,
        IntStream.of(Outputs.defined(message, "codeword_o", n, 0)).boxed().toList());
  }
}
