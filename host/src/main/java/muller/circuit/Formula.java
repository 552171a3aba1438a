package muller.circuit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small function as Verilog would write it, such as {@code a ^ (b & c)}. Its operands are the
 * letters a to f, and it may use ~, &amp;, ^, | and the {@link Vote}s.
 */
public record Formula(String text) {
  public static final int MAX_OPERANDS = 6;

  private static final long[] OPERAND_TABLES =
      IntStream.range(0, MAX_OPERANDS)
          .mapToLong(
              operand ->
                  IntStream.range(0, Long.SIZE)
                      .mapToLong(row -> (long) (row >> operand & 1) << row)
                      .sum())
          .toArray();
  private static final Pattern TOKEN = Pattern.compile("[\\w']+|\\S");
  private static final Pattern PARITY = Pattern.compile("[a-f]( \\^ [a-f]){2,}");
  private static final Pattern CALL = Pattern.compile("(\\w+)\\(([^()]*)\\)");
  private static final Map<String, Long> TABLES = new ConcurrentHashMap<>();

  /** The counting functions that a formula may call. */
  enum Vote {
    MAJORITY(3, "(a & b) | (a & c) | (b & c)"),
    TWO_OR_MORE(4, "(a & b) | (c & d) | ((a | b) & (c | d))"),
    THREE_OR_MORE(4, "(a & b & (c | d)) | (c & d & (a | b))"),
    FOUR_OR_MORE(
        6,
        "(a & b & c & (d | e | f)) | (d & e & f & (a | b | c)) | (((a & b) | (c & (a | b))) & ((d &"
            + " e) | (f & (d | e))))");

    final int voters;
    final String definition;

    Vote(int voters, String definition) {
      this.voters = voters;
      this.definition = definition;
    }

    static Vote named(String function) {
      return valueOf(function.toUpperCase(Locale.ROOT));
    }

    /** For single bits, a majority is shorter and faster as a choice. */
    String ofBits() {
      return this == MAJORITY ? "a == b ? a : c" : definition;
    }

    String function() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The first so many operands, with a separator. */
  public static String operands(int count, String separator) {
    return IntStream.range(0, count).mapToObj(Formula::operand).collect(joining(separator));
  }

  public static String operand(int index) {
    return String.valueOf((char) ('a' + index));
  }

  /** The text with other names for the operands. */
  public String with(IntFunction<String> name) {
    StringBuilder named = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter >= 'a' && letter <= 'f' && !isInWord(i - 1) && !isInWord(i + 1)) {
        named.append(name.apply(letter - 'a'));
      } else {
        named.append(letter);
      }
    }
    return named.toString();
  }

  /**
   * As {@link #with}, for single bits and in the form that Icarus Verilog simulates fastest. There,
   * each call of a function starts a thread, and a chain of XORs makes glitches.
   */
  String onWires(IntFunction<String> name) {
    if (PARITY.matcher(text).matches()) {
      return "^{" + with(name).replace(" ^", ",") + "}";
    }
    return new Formula(CALL.matcher(text).replaceAll(this::writtenOut)).with(name);
  }

  private String writtenOut(MatchResult call) {
    List<String> voters =
        Stream.of(call.group(2).split(", "))
            .map(voter -> voter.contains(" ") ? "(" + voter + ")" : voter)
            .toList();
    String vote = new Formula(Vote.named(call.group(1)).ofBits()).with(voters::get);
    return call.group().equals(text) ? vote : "(" + vote + ")";
  }

  private boolean isInWord(int index) {
    return index >= 0
        && index < text.length()
        && Character.isJavaIdentifierPart(text.charAt(index));
  }

  /** Bit x is the value when operand i is bit i of x. */
  public long table() {
    return TABLES.computeIfAbsent(
        text,
        absent ->
            new Reader(
                    text,
                    IntStream.range(0, MAX_OPERANDS).mapToObj(Formula::tableOfOperand).toList())
                .binary(0));
  }

  public static long tableOfOperand(int index) {
    return OPERAND_TABLES[index];
  }

  /** Evaluates all 64 rows at once, by recursive descent. */
  private static final class Reader {
    private static final List<String> WEAKEST_FIRST = List.of("|", "^", "&");

    private final Deque<String> tokens;
    private final List<Long> operands;

    Reader(String text, List<Long> operands) {
      this.tokens =
          new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
      this.operands = operands;
    }

    long binary(int strength) {
      if (strength == WEAKEST_FIRST.size()) {
        return unary();
      }
      long value = binary(strength + 1);
      while (WEAKEST_FIRST.get(strength).equals(tokens.peek())) {
        String operator = tokens.pop();
        long other = binary(strength + 1);
        value =
            operator.equals("|")
                ? value | other
                : operator.equals("^") ? value ^ other : value & other;
      }
      return value;
    }

    private long unary() {
      String token = tokens.pop();
      return switch (token) {
        case "~" -> ~unary();
        case "(" -> upToClosing().get(0);
        case "1'b0" -> 0;
        case "a", "b", "c", "d", "e", "f" -> operands.get(token.charAt(0) - 'a');
        default -> {
          tokens.pop();
          yield new Reader(Vote.named(token).definition, upToClosing()).binary(0);
        }
      };
    }

    private List<Long> upToClosing() {
      List<Long> values = new ArrayList<>();
      do {
        values.add(binary(0));
      } while (tokens.pop().equals(","));
      return values;
    }
  }
}
