package muller.core;

import static java.util.stream.Collectors.joining;
import static muller.core.Nodes.at;
import static muller.core.Nodes.each;
import static muller.core.Nodes.joined;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import muller.circuit.Circuit;
import muller.circuit.Formula;
import muller.circuit.Gate;
import muller.circuit.LutForm;
import muller.circuit.Node;
import muller.circuit.VerilogWriter;
import muller.code.Word;

/** The codes that engineers pick instead, built with the same tools as Muller's own decoders. */
public final class Rivals {
  /**
   * A code whose check bits are parities of data bits: those that have the check among their {@code
   * checksOf}.
   */
  public record Systematic(List<List<Integer>> checksOf, int checks) {
    public int stored() {
      return checksOf.size() + checks;
    }

    public Word encode(Word data) {
      int width = checksOf.size();
      return Word.where(
          stored(),
          j ->
              j < width
                  ? data.bit(j) == 1
                  : data.ones().filter(i -> checksOf.get(i).contains(j - width)).count() % 2 == 1);
    }

    private List<Node> dataOf(int check, List<Node> bits) {
      return at(
          bits, IntStream.range(0, checksOf.size()).filter(i -> checksOf.get(i).contains(check)));
    }

    private List<Node> syndrome(Logic logic, List<Node> received) {
      return each(
          checks,
          c ->
              logic.parity(
                  "syndrome_" + c, joined(received.get(checksOf.size() + c), dataOf(c, received))));
    }
  }

  private Rivals() {}

  /** Hsiao's: columns of odd weight, the lightest first, chosen to keep the rows equally long. */
  public static Systematic secded(int width) {
    int checks =
        IntStream.iterate(3, c -> c + 1)
            .filter(c -> (1 << (c - 1)) - c >= width)
            .findFirst()
            .orElseThrow();
    List<List<Integer>> free =
        new ArrayList<>(
            IntStream.range(0, 1 << checks)
                .filter(column -> Integer.bitCount(column) % 2 == 1 && Integer.bitCount(column) > 1)
                .mapToObj(column -> Word.of(checks, column).ones().boxed().toList())
                .toList());
    List<List<Integer>> columns = new ArrayList<>();
    int[] load = new int[checks];
    while (columns.size() < width) {
      List<Integer> next =
          Collections.min(
              free,
              Comparator.<List<Integer>>comparingInt(List::size)
                  .thenComparingInt(
                      column -> column.stream().mapToInt(c -> load[c] * load[c]).sum()));
      free.remove(next);
      columns.add(next);
      next.forEach(c -> load[c]++);
    }
    return new Systematic(columns, checks);
  }

  public static Circuit encoder(Systematic code, String name) {
    Circuit.Builder builder = new Circuit.Builder();
    Logic logic = new PlainLogic(builder);
    List<Node> message = builder.input("message_i", code.checksOf.size());
    List<Node> codeword = new ArrayList<>(message);
    codeword.addAll(each(code.checks, c -> logic.parity("check_" + c, code.dataOf(c, message))));
    builder.output("codeword_o", codeword);
    return builder.build(name, "");
  }

  /** As cores usually have it: each bit compares the whole syndrome with its column. */
  public static Circuit usualSecded(Systematic code, boolean withCodeword) {
    Circuit.Builder builder = new Circuit.Builder();
    Logic logic = new PlainLogic(builder);
    List<Node> received = builder.input("received_i", code.stored());
    List<Node> syndrome = code.syndrome(logic, received);
    int width = code.checksOf.size();
    List<Node> corrected =
        each(
            withCodeword ? code.stored() : width,
            i -> {
              List<Integer> column = i < width ? code.checksOf.get(i) : List.of(i - width);
              Node ones =
                  logic.atLeast(
                      "ones_" + i, column.size(), column.stream().map(syndrome::get).toList());
              Node others =
                  logic.atLeast(
                      "others_" + i,
                      1,
                      at(
                          syndrome,
                          IntStream.range(0, code.checks).filter(c -> !column.contains(c))));
              return logic.xor(
                  "message_" + i,
                  received.get(i),
                  builder.gate("wrong_" + i, new Gate.AndNot(), List.of(ones, others)));
            });
    if (withCodeword) {
      builder.output("codeword_o", corrected);
    }
    builder.output("message_o", corrected.subList(0, width));
    Node odd = logic.parity("odd", syndrome);
    builder.output("corrected_o", List.of(odd));
    builder.output(
        "uncorrectable_o",
        List.of(
            builder.gate(
                "even", new Gate.AndNot(), List.of(logic.atLeast("any", 1, syndrome), odd))));
    return builder.build("core", "");
  }

  /**
   * Mapped by hand. With one error, a column's own ones identify it, unless a heavier column has
   * them too.
   */
  public static Circuit tunedSecded(Systematic code, Target target) {
    Circuit.Builder builder = new Circuit.Builder();
    LutLogic logic = luts(builder, target);
    List<Node> received = builder.input("received_i", code.stored());
    List<Node> syndrome = code.syndrome(logic, received);
    builder.output(
        "message_o",
        each(
            code.checksOf.size(),
            i -> {
              List<Integer> column = code.checksOf.get(i);
              if (column.size() == 3
                  && code.checksOf.stream().filter(other -> other.containsAll(column)).count()
                      == 1) {
                return logic.lut(
                    "message_" + i,
                    "a ^ (b & c & d)",
                    joined(received.get(i), column.stream().map(syndrome::get).toList()));
              }
              return logic.lut(
                  "message_" + i,
                  "a ^ (b & c)",
                  received.get(i),
                  matching(logic, syndrome, column, 0),
                  matching(logic, syndrome, column, 4));
            }));
    List<Node> low = syndrome.subList(0, 4);
    List<Node> high = syndrome.subList(4, code.checks);
    List<Node> halves =
        List.of(
            logic.parity("odd_low", low),
            logic.parity("odd_high", high),
            logic.atLeast("any_low", 1, low),
            logic.atLeast("any_high", 1, high));
    builder.output("corrected_o", List.of(logic.parity("odd", halves.subList(0, 2))));
    builder.output("uncorrectable_o", List.of(logic.lut("even", "~(a ^ b) & (c | d)", halves)));
    return builder.build("core", "");
  }

  /** Whether up to four bits of the syndrome equal the column's. */
  private static Node matching(
      LutLogic logic, List<Node> syndrome, List<Integer> column, int from) {
    List<Node> bits = syndrome.subList(from, Math.min(from + 4, syndrome.size()));
    return logic.lut(
        "match",
        IntStream.range(0, bits.size())
            .mapToObj(c -> (column.contains(from + c) ? "" : "~") + Formula.operand(c))
            .collect(joining(" & ")),
        bits);
  }

  /**
   * The data stand in a square, in the plane over GF(5), GF(7) or GF(8). Each line of six
   * directions has a check bit.
   */
  public static Systematic latinSquares(int width) {
    int side = (int) Math.ceil(Math.sqrt(width));
    int order = side <= 5 ? 5 : side <= 7 ? 7 : 8;
    List<List<Integer>> lines = new ArrayList<>();
    List<List<Integer>> checksOf =
        each(
            width,
            i ->
                each(
                    6,
                    direction -> {
                      int x = i % side;
                      int y = i / side;
                      List<Integer> line =
                          List.of(
                              direction,
                              direction == 5
                                  ? x
                                  : order == 8
                                      ? y ^ timesInGf8(direction, x)
                                      : (y + direction * x) % order);
                      if (!lines.contains(line)) {
                        lines.add(line);
                      }
                      return lines.indexOf(line);
                    }));
    return new Systematic(checksOf, lines.size());
  }

  private static int timesInGf8(int a, int b) {
    int doubled = b << 1 ^ (b >> 2) * 0b1011;
    return a == 0 ? 0 : (a % 2) * b ^ timesInGf8(a / 2, doubled);
  }

  public static Circuit latinSquaresDecoder(Systematic code, Target target) {
    Circuit.Builder builder = new Circuit.Builder();
    LutLogic logic = luts(builder, target);
    List<Node> received = builder.input("received_i", code.stored());
    List<Node> syndrome = code.syndrome(logic, received);
    builder.output(
        "message_o",
        each(
            code.checksOf.size(),
            i -> {
              List<Node> votes = code.checksOf.get(i).stream().map(syndrome::get).toList();
              // With wide LUTs, nextpnr makes a second LUT faster than the multiplexer behind two.
              return logic.isFastAndWide()
                  ? logic.xor(
                      "message_" + i,
                      received.get(i),
                      PositionVote.fourOfSix(logic, "wrong_" + i, votes))
                  : logic.corrected(i, received.get(i), votes);
            }));
    return builder.build("core", "");
  }

  public static Systematic triple(int width) {
    return new Systematic(each(width, i -> List.of(i, width + i)), 2 * width);
  }

  /** Its one flag says that some bit's copies disagree. */
  public static Circuit tripleDecoder(Systematic code, Target target) {
    Circuit.Builder builder = new Circuit.Builder();
    LutLogic logic = luts(builder, target);
    List<Node> received = builder.input("received_i", code.stored());
    int width = code.checksOf.size();
    IntFunction<List<Node>> copies = i -> at(received, IntStream.of(i, width + i, 2 * width + i));
    builder.output("message_o", each(width, i -> logic.majority("message_" + i, copies.apply(i))));
    builder.output(
        "corrected_o",
        List.of(
            logic.atLeast(
                "any",
                1,
                each(
                    width,
                    i -> logic.lut("split_" + i, Counting.between(1, 2, 3), copies.apply(i))))));
    return builder.build("core", "");
  }

  public static String verilog(Circuit circuit, Target target) {
    return VerilogWriter.print(circuit.flattened(), new LutForm("core", target.cellPins));
  }

  private static LutLogic luts(Circuit.Builder builder, Target target) {
    return new LutLogic(builder, Style.FAST, Math.max(LutLogic.INPUTS, target.cellPins), "core");
  }
}
