package muller.core;

import static muller.core.Nodes.at;
import static muller.core.Nodes.each;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import muller.circuit.Node;

/**
 * The flags from the syndrome, beside the decoder instead of after it. The syndrome is the word's
 * parity P, its parities s_i over the positions with x_i = 1 and, for RM(2,5), its parities S_ij
 * over those with x_i = x_j = 1.
 */
final class SyndromeFlags {
  private static final int RM_2_5_VARIABLES = 5;

  private final LutLogic logic;
  private final List<Node> received;
  private final int variables;
  private final Node odd;

  SyndromeFlags(LutLogic logic, List<Node> received) {
    this.logic = logic;
    this.received = received;
    this.variables = Integer.numberOfTrailingZeros(received.size());
    logic.section("Flags, step 1: the syndrome.");
    this.odd = logic.xor("word_parity", lowerHalf(), moment(variables - 1));
  }

  /** Distance 4: an odd word is one bit from a codeword, and an even one is a codeword or lost. */
  Flags forOneError() {
    Node moved = logic.atLeast("syndrome_set", 1, each(variables, this::moment));
    return new Flags(odd, logic.andNot("uncorrectable", moved, odd));
  }

  /**
   * With A_ij = S_ij + s_i s_j, up to three errors give an alternating matrix A of rank at most 2,
   * so its five Pfaffians vanish. For an odd word that is the whole test. An even word can pass it
   * with four errors; then some class ties, or else the errors span x0, x1 and x2.
   */
  Flags forRm25(List<Node> tiedIfEven) {
    Node clean = clean();
    logic.section("Flags, step 2: the signs of more than three errors.");
    List<Node> halves = new ArrayList<>();
    for (int left = 0; left < RM_2_5_VARIABLES; left++) {
      halves.addAll(pfaffianHalves(left));
    }
    Node pfaffian01 = logic.lut("rank_4_a", SyndromeFlags::eitherDiffers, slice(halves, 0));
    Node pfaffian23 = logic.lut("rank_4_b", SyndromeFlags::eitherDiffers, slice(halves, 4));
    Node pfaffian4OrTie =
        logic.lut(
            "rank_4_or_tie",
            (x, y, tieA, tieB) -> x != y || tieA + tieB > 0,
            halves.get(8),
            halves.get(9),
            anyTie("tie_a", tiedIfEven.subList(0, 3)),
            anyTie("tie_b", tiedIfEven.subList(3, 6)));
    Node spanning = spanning();
    Node cleanOrSpanning = logic.atLeast("clean_or_spanning", 1, List.of(clean, spanning));
    return new Flags(
        logic.ofCount(
            "corrected",
            signs -> signs == 0,
            List.of(pfaffian01, pfaffian23, pfaffian4OrTie, cleanOrSpanning)),
        logic.atLeast(
            "uncorrectable", 1, List.of(pfaffian01, pfaffian23, pfaffian4OrTie, spanning)));
  }

  private static Node[] slice(List<Node> halves, int from) {
    return halves.subList(from, from + LutLogic.INPUTS).toArray(Node[]::new);
  }

  private static boolean eitherDiffers(int a, int b, int c, int d) {
    return a != b || c != d;
  }

  /** A_ab A_cd + A_ac A_bd, and A_ad A_bc, for the four variables other than one. */
  private List<Node> pfaffianHalves(int left) {
    int[] v = IntStream.range(0, RM_2_5_VARIABLES).filter(i -> i != left).toArray();
    return List.of(
        logic.lut(
            "pfaffian_" + left + "_a",
            SyndromeFlags::sumOfProducts,
            form(v[0], v[1]),
            form(v[2], v[3]),
            form(v[0], v[2]),
            form(v[1], v[3])),
        logic.atLeast("pfaffian_" + left + "_b", 2, List.of(form(v[0], v[3]), form(v[1], v[2]))));
  }

  private static boolean sumOfProducts(int a, int b, int c, int d) {
    return a * b != c * d;
  }

  private Node anyTie(String name, List<Node> three) {
    return logic.lut(
        name,
        (p, a, b, c) -> p == 0 && a + b + c > 0,
        odd,
        three.get(0),
        three.get(1),
        three.get(2));
  }

  /** For an even word, s_0 A_12 + s_1 S_02 + s_2 S_01: the volume that four errors span. */
  private Node spanning() {
    Node rest =
        logic.lut(
            "spanning_rest",
            SyndromeFlags::sumOfProducts,
            moment(1),
            moment(0, 2),
            moment(2),
            moment(0, 1));
    return logic.lut(
        "spanning", (p, s, a, r) -> p == 0 && s * a != r, odd, moment(0), form(1, 2), rest);
  }

  /** A correctable word with P = 0 and s = 0 has no errors: two errors always differ somewhere. */
  private Node clean() {
    List<Node> bits = new ArrayList<>(each(variables, this::moment));
    bits.add(lowerHalf());
    Node any = logic.atLeast("syndrome_set", 1, bits.subList(0, LutLogic.INPUTS));
    return logic.ofCount("clean", ones -> ones == 0, List.of(any, bits.get(4), bits.get(5)));
  }

  private Node form(int i, int j) {
    return logic.lut(
        "form_" + i + j, (both, si, sj, d) -> both != si * sj, moment(i, j), moment(i), moment(j));
  }

  private Node lowerHalf() {
    return parityOver("lower_half", IntStream.range(0, received.size() / 2));
  }

  /** The parity over the positions where all these variables are 1. */
  private Node moment(int... chosen) {
    int mask = IntStream.of(chosen).map(variable -> 1 << variable).sum();
    return parityOver(
        "syndrome_" + mask, IntStream.range(0, received.size()).filter(j -> (j & mask) == mask));
  }

  /** Sums in groups of four neighbours first, so that the syndrome's bits share those LUTs. */
  private Node parityOver(String name, IntStream positions) {
    List<Node> bits = at(received, positions);
    int size = Math.min(LutLogic.INPUTS, bits.size());
    return logic.parity(
        name,
        each(
            bits.size() / size,
            i -> logic.parity(name + "_p" + i, bits.subList(i * size, (i + 1) * size))));
  }
}
