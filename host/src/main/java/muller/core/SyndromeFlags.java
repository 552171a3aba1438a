package muller.core;

import static muller.core.Nodes.each;
import static muller.core.Nodes.joined;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import muller.circuit.Formula;
import muller.circuit.Node;
import muller.code.FlatClass;
import muller.code.Word;

/**
 * The flags from the syndrome, beside the decoder instead of after it. The paper has no flags, and
 * docs/how-it-works.md derives these. In short, for distance 8:
 *
 * <p>Take error positions as vectors of bits. The matrix A of {@link Syndrome#form} is then the
 * sum, over all pairs of errors u and v, of u v' + v u'. Three errors or fewer give it rank 0 or 2,
 * and a matrix of this kind has a higher rank exactly if one of its 4 by 4 Pfaffians is 1.
 *
 * <p>The converse holds for words of odd weight. An even word of rank 2 has two errors, or is four
 * from a codeword. Four errors in four flats of a class tie its vote. The few patterns that tie no
 * class span a volume, as two errors cannot, and that shows in one of a few 3 by 3 determinants.
 */
final class SyndromeFlags {
  private final LutLogic logic;
  private final Syndrome syndrome;
  private final int variables;

  SyndromeFlags(LutLogic logic, Syndrome syndrome) {
    this.logic = logic;
    this.syndrome = syndrome;
    this.variables = syndrome.variables;
  }

  /**
   * Distance 4: an odd word is one bit from a codeword. An even one is a codeword, or
   * uncorrectable.
   */
  Findings forOneError() {
    logic.section(
        "Flags. An odd word has one error. An even word whose syndrome is not 0 has two.");
    Node odd = syndrome.total();
    Node moved = logic.atLeast("syndrome_set", 1, each(variables, syndrome::first));
    return new Findings(List.of(Clause.of("a & ~b", moved, odd)), odd);
  }

  Findings forThreeErrors(List<FlatClass> classes, List<Node> ties) {
    logic.section(
        "Flags, step 1: the syndrome, which depends on the errors alone. With xi as bit i of a"
            + " position's index, first[i] is the parity over the positions where xi is 1, and"
            + " both_xixj over those where xi and xj are. They share the parities of squares of"
            + " four positions.");
    List<Node> firsts = each(variables, syndrome::first);
    subsets(2).forEach(pair -> syndrome.both(pair[0], pair[1]));
    Node odd = syndrome.total();
    logic.section(
        "Two errors differ in some xi, so a correctable word has none only if it is even and first"
            + " is 0.");
    Node changed =
        logic.atLeast(
            "changed", 1, joined(syndrome.takesThreeLevels() ? odd : syndrome.lowerHalf(), firsts));
    logic.section(
        "Flags, step 2: form_xixj is both_xixj ^ (first[i] & first[j]). Up to three errors give"
            + " this matrix rank 2 at most."
            + (syndrome.hasFormsOfSquares()
                ? " It is taken as the majority of three parities: where xi alone is 1, xj alone,"
                    + " and both."
                : ""));
    subsets(2).forEach(pair -> syndrome.form(pair[0], pair[1]));
    List<Clause> signs = new ArrayList<>(pfaffians());
    logic.section(
        "Flags, step 3: an even word can have rank 2 with four errors. Then a class's vote is tied,"
            + " unless the errors' differences lie in all of the subspaces.");
    List<Node> voted = Nodes.present(ties);
    int perLut = logic.width() - 1;
    for (int from = 0; from < voted.size(); from += perLut) {
      List<Node> some = voted.subList(from, Math.min(from + perLut, voted.size()));
      List<Node> operands = new ArrayList<>(some);
      operands.add(odd);
      signs.add(
          Clause.of(
              logic.lut(
                  "even_and_tied_" + from / perLut,
                  "~" + Formula.operand(some.size()) + " & " + Counting.atLeast(1, some.size()),
                  operands)));
    }
    logic.section(
        "Those few patterns span a volume in these three variables, which two errors cannot.");
    determinantsFor(classes)
        .forEach(triple -> signs.add(Clause.of(volume(odd, triple[0], triple[1], triple[2]))));
    return new Findings(signs, changed);
  }

  /** A_ab A_cd + A_ac A_bd + A_ad A_bc, for every four variables. */
  private List<Clause> pfaffians() {
    logic.section(
        "The rank is higher if, for some four variables, the two parts of their Pfaffian differ.");
    List<List<Node>> entries =
        subsets(4).stream()
            .map(
                v ->
                    List.of(
                        syndrome.form(v[0], v[1]),
                        syndrome.form(v[2], v[3]),
                        syndrome.form(v[0], v[2]),
                        syndrome.form(v[1], v[3]),
                        syndrome.form(v[0], v[3]),
                        syndrome.form(v[1], v[2])))
            .toList();
    if (logic.width() > LutLogic.INPUTS) {
      return each(
          entries.size(),
          i ->
              Clause.of(logic.lut("pfaffian_" + i, "(a & b) ^ (c & d) ^ (e & f)", entries.get(i))));
    }
    List<Node> front =
        each(
            entries.size(),
            i ->
                logic.lut(
                    "pfaffian_front_" + i, "(a & b) ^ (c & d)", entries.get(i).subList(0, 4)));
    return each(
        entries.size(),
        i ->
            Clause.of(
                "a ^ b",
                front.get(i),
                logic.lut("pfaffian_back_" + i, "a & b", entries.get(i).subList(4, 6))));
  }

  /**
   * For an even word, first(a) form(b, c) + first(b) both(a, c) + first(c) both(a, b) is the
   * determinant of four errors' differences.
   */
  private Node volume(Node odd, int a, int b, int c) {
    String name = "volume_x" + a + "x" + b + "x" + c;
    Node rest =
        logic.lut(
            name + "_rest",
            "(a & b) ^ (c & d)",
            syndrome.first(b),
            syndrome.both(a, c),
            syndrome.first(c),
            syndrome.both(a, b));
    return logic.lut(name, "~a & ((b & c) ^ d)", odd, syndrome.first(a), syndrome.form(b, c), rest);
  }

  /**
   * Few triples of variables, chosen greedily, that between them show every four errors that tie no
   * class.
   */
  static List<int[]> determinantsFor(List<FlatClass> classes) {
    int variables = Integer.numberOfTrailingZeros(classes.get(0).mask(0).width());
    List<int[]> untied = new ArrayList<>();
    // Moving all four errors alike changes nothing, so one of them can be at 0.
    for (int u = 1; u < 1 << variables; u++) {
      for (int v = 1; v < u; v++) {
        for (int w = 1; w < v; w++) {
          int[] errors = {0, u, v, w};
          if (!tiesSome(classes, errors)) {
            untied.add(errors);
          }
        }
      }
    }
    List<int[]> chosen = new ArrayList<>();
    while (!untied.isEmpty()) {
      int[] best =
          Collections.max(
              subsets(variables, 3),
              Comparator.comparingLong(
                  triple -> untied.stream().filter(errors -> spansVolume(errors, triple)).count()));
      untied.removeIf(errors -> spansVolume(errors, best));
      chosen.add(best);
    }
    return chosen;
  }

  /** They do if they lie in different flats of a class. */
  private static boolean tiesSome(List<FlatClass> classes, int[] errors) {
    for (FlatClass flats : classes) {
      int hit = 0;
      for (int error : errors) {
        hit |= 1 << flats.flatAt(error);
      }
      if (Integer.bitCount(hit) == errors.length) {
        return true;
      }
    }
    return false;
  }

  /** Seen in three variables alone, the four are distinct and lie in no plane. */
  private static boolean spansVolume(int[] errors, int[] triple) {
    int mask = 1 << triple[0] | 1 << triple[1] | 1 << triple[2];
    return IntStream.of(errors).map(error -> error & mask).distinct().count() == errors.length
        && ((errors[1] ^ errors[2] ^ errors[3]) & mask) != 0;
  }

  private List<int[]> subsets(int size) {
    return subsets(variables, size);
  }

  private static List<int[]> subsets(int variables, int size) {
    return IntStream.range(0, 1 << variables)
        .filter(set -> Integer.bitCount(set) == size)
        .mapToObj(set -> Word.of(variables, set).ones().toArray())
        .toList();
  }
}
