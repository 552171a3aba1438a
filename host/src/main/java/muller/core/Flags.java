package muller.core;

import static muller.core.Nodes.each;

import java.util.List;
import muller.circuit.Node;

/** The two status outputs. */
record Flags(Node corrected, Node uncorrectable) {
  /** For any decoder: the word is correctable if the codeword of its message is within t bits. */
  static Flags byReencoding(EncodingLogic encoding, List<Node> received, List<Node> message) {
    Logic logic = encoding.logic();
    logic.section(
        "Flags: encode the message again, and count the bits that differ from the input.");
    List<Node> codeword = encoding.encode(message);
    List<Node> differs =
        each(received.size(), j -> logic.xor("differs_" + j, received.get(j), codeword.get(j)));
    Node uncorrectable = logic.atLeast("uncorrectable", encoding.code().t() + 1, differs);
    Node changed = logic.atLeast("changed", 1, differs);
    return new Flags(logic.andNot("corrected", changed, uncorrectable), uncorrectable);
  }
}
