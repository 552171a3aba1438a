package muller.core;

import java.util.List;
import muller.circuit.Node;

/** The functions that decoders are made of. Each style realises them in its own way. */
interface Logic {
  /** Starts a paragraph of Verilog under a comment. */
  void section(String comment);

  Node parity(String name, List<Node> bits);

  Node xor(String name, Node a, Node b);

  Node andNot(String name, Node a, Node b);

  Node atLeast(String name, int count, List<Node> votes);

  /** A tie gives 0. */
  default Node majority(String name, List<Node> votes) {
    return atLeast(name, votes.size() / 2 + 1, votes);
  }

  /** A received bit, flipped if most of the flats through its position are odd. */
  default Node corrected(int position, Node received, List<Node> oddFlats) {
    return xor("codeword_" + position, received, majority("error_" + position, oddFlats));
  }
}
