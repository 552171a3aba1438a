package muller.circuit;

import java.util.List;
import muller.code.Word;

/** What a node does with its inputs. */
public sealed interface Gate {
  /** One bit of an input port. */
  record Input() implements Gate {}

  /** The constant that a removed position holds. */
  record Zero() implements Gate {}

  /** A check-sum: the parity of its inputs. */
  record Parity() implements Gate {}

  /**
   * The parity of the inputs that a mask selects.
   *
   * @param word what to call the inputs, if they are not one vector already
   */
  record MaskedParity(String word, Word mask) implements Gate {}

  /** The sum modulo 2 of two inputs. */
  record Xor() implements Gate {}

  /** The first input, unless the second is set. */
  record AndNot() implements Gate {}

  /** A vote: set if so many inputs are. */
  record AtLeast(int count) implements Gate {}

  /** A linear threshold gate. */
  record Threshold(List<Integer> weights, int threshold) implements Gate {}

  /** A function that takes exactly one look-up table. The inputs stand latest first. */
  record Lut(Formula formula) implements Gate {}

  /**
   * The multiplexer behind two six-input LUTs: the first input chooses the second, or else the
   * third.
   */
  record Mux() implements Gate {}

  /** A flip-flop on the circuit's clock. */
  record Register(boolean reset) implements Gate {}

  /** A copy of a circuit. Its inputs are the bits of all that circuit's input ports. */
  record Instance(Circuit module) implements Gate {}

  /** One of the bits of all the output ports of an {@link Instance}. */
  record Tap(int index) implements Gate {}
}
