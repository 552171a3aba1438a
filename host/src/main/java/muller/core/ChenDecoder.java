package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.List;
import java.util.stream.IntStream;
import muller.circuit.Node;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Geometry;

/** Chen's two-step decoder. Every position has check-sums and votes of its own. */
final class ChenDecoder {
  private ChenDecoder() {}

  static List<Node> codeword(Logic logic, Code code, List<Node> received) {
    List<FlatClass> classes = Geometry.of(code);
    return each(
        code.n(),
        i -> {
          logic.section(
              "Position " + i + ": vote on each flat through it, then let those flats vote.");
          List<Node> odd =
              each(classes.size(), j -> oddFlat(logic, i + "_" + j, classes.get(j), i, received));
          return logic.corrected(i, received.get(i), odd);
        });
  }

  /** A flat is odd if most of the flats that join it to a parallel one have an odd check-sum. */
  private static Node oddFlat(
      Logic logic, String label, FlatClass flats, int position, List<Node> received) {
    int own = flats.flatAt(position);
    List<Node> sums =
        each(
            flats.size() - 2,
            l -> {
              int other = l < own ? l : l + 1;
              IntStream joined =
                  IntStream.concat(
                      flats.positions(Math.min(own, other)), flats.positions(Math.max(own, other)));
              return logic.parity("check_sum_" + label + "_" + l, at(received, joined));
            });
    return logic.majority("odd_" + label, sums);
  }
}
