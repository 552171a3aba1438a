package muller.circuit;

import java.util.List;

/** What a node does with its inputs. */
public sealed interface Gate {
  /** One bit of an input port. */
  record Input() implements Gate {}

  /** A check-sum: the parity of its inputs. */
  record Parity() implements Gate {}

  /** The sum modulo 2 of two inputs. */
  record Xor() implements Gate {}

  /** The first input, unless the second is set. */
  record AndNot() implements Gate {}

  /** A vote: set if so many inputs are. */
  record AtLeast(int count) implements Gate {}

  /** A linear threshold gate. */
  record Threshold(List<Integer> weights, int threshold) implements Gate {}

  /** A look-up table of up to four inputs. Input i gives bit i of the index into the table. */
  record Lut(int table) implements Gate {}

  /** A flip-flop on the circuit's clock. */
  record Register(boolean reset) implements Gate {}

  /** A copy of a circuit that has one input port and one output port. */
  record Instance(Circuit module) implements Gate {}

  /** One output bit of an {@link Instance}. */
  record Tap(int index) implements Gate {}
}
