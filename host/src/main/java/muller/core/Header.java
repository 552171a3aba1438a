package muller.core;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.circuit.VerilogText;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.EuclideanCode;
import muller.code.FlatClass;
import muller.code.Layout;

/** The comments that tell a reviewer what a core's bits mean. */
final class Header {
  private Header() {}

  static String bitOrder(Layout layout) {
    Code code = layout.code();
    if (!layout.isWhole()) {
      return VerilogText.asComment(shortenedOrder(layout)).stripTrailing();
    }
    String order =
        layout.systematic()
            ? "Message bits 0, 1, ... appear unchanged at positions "
                + listed(IntStream.of(code.informationPositions()).boxed())
            : "Message bits 0, 1, ... are the coefficients of "
                + listed(IntStream.of(code.monomials()).mapToObj(mask -> monomial(code, mask)))
                + ", where xj is bit j of a position's index";
    return VerilogText.asComment(
            "Bit order: position i of a word is bit i of the vector.\n" + order + ".")
        .stripTrailing();
  }

  private static String shortenedOrder(Layout layout) {
    String lanes =
        layout.laneCount() == 1
            ? ""
            : " Stored bit j belongs to lane j mod " + layout.laneCount() + ".";
    return "Bit order: data bit i is stored bit i, and the check bits are above the data."
        + lanes
        + "\n"
        + layout.lanes().stream()
            .map(
                lane ->
                    "The stored bits of a lane (one codeword) with %d data bits are the code's positions %s.%s"
                        .formatted(
                            lane.dataBits(),
                            listed(lane.positions().stream()),
                            removed(layout.code(), lane)))
            .distinct()
            .collect(joining("\n"));
  }

  private static String removed(Code code, Layout.Lane lane) {
    String absent =
        listed(IntStream.range(0, code.n()).boxed().filter(j -> !lane.positions().contains(j)));
    return absent.isEmpty()
        ? ""
        : " Shortening removes positions " + absent + ", which are taken to be zero.";
  }

  /** What the decoder is, with its sources. */
  static String title(Layout layout) {
    String paper =
        "Bertram, Hauck and Huber, \"An Improved Majority-Logic Decoder Offering Massively Parallel"
            + " Decoding for Real-Time Control in Embedded Systems\", IEEE Trans. Commun., 2013.";
    String title =
        layout.code() instanceof EuclideanCode
            ? "A one-step majority-logic decoder for the code %s: %d-bit words, %d-bit messages.\n"
                + "That is the extended Euclidean-geometry code of the plane over GF(8); see Lin"
                + " and Costello, \"Error Control Coding\", 2nd ed., chapter 8. The decoder is,"
                + " without its class votes, that of %s"
            : "A majority-logic decoder for the Reed-Muller code %s: %d-bit words, %d-bit"
                + " messages.\n"
                + "See %s";
    return VerilogText.asComment(title.formatted(code(layout), layout.n(), layout.k(), paper))
        .stripTrailing();
  }

  static String code(Layout layout) {
    return layout.code() + (layout.isShortened() ? ", shortened" : "");
  }

  /** The contract's items for the words that are not corrected. */
  static String otherwise(Layout layout) {
    return VerilogText.asComment(layout.code().contract().otherwise().replaceAll("(?m)^", "- "))
        .stripTrailing();
  }

  /** The subspaces that are voted over and, in the tuned styles, how to read the equations. */
  static String structure(Design design, Target target) {
    List<String> lines = new ArrayList<>();
    if (design.algorithm() != Algorithm.REED) {
      lines.add(
          "A flat is a subspace of the positions, XORed with one position. The flats of one"
              + " subspace form a class, and cover each position once. The subspaces are:");
      List<FlatClass> classes = new ArrayList<>(VotingPlan.classesOf(design));
      if (design.style() != Style.PAPER && design.algorithm() == Algorithm.IMPROVED) {
        classes.addAll(VotingPlan.tieOnly(design.code()));
      }
      for (int l = 0; l < classes.size(); l++) {
        lines.add(
            "  class "
                + l
                + ": {"
                + listed(classes.get(l).positions(classes.get(l).flatAt(0)).boxed())
                + "}");
      }
    }
    lines.add(
        "The wire x_bit3 is x[3]. Icarus Verilog simulates wires much faster than bit selects.");
    if (design.style() != Style.PAPER) {
      lines.add(
          "A class's flats are numbered by their lowest positions. "
              + (target == Target.GENERIC
                  ? "Each equation is one LUT: x_eq is its value, and x is the same behind a"
                      + " boundary that keeps synthesis from remapping it."
                  : ""));
    }
    return VerilogText.asComment(String.join("\n", lines));
  }

  private static String listed(Stream<?> items) {
    return items.map(String::valueOf).collect(joining(", "));
  }

  private static String monomial(Code code, int mask) {
    return mask == 0
        ? "1"
        : IntStream.iterate(code.m() - 1, j -> j >= 0, j -> j - 1)
            .filter(j -> (mask >> j) % 2 == 1)
            .mapToObj(j -> "x" + j)
            .collect(joining());
  }
}
