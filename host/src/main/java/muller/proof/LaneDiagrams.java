package muller.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import muller.code.Contract.Duty;

/**
 * Functions of the lanes' states, as reduced decision diagrams: a node asks for one lane's state,
 * and has a child for each. Equal functions are one node, so a function that is never true is
 * {@link #NO}.
 */
public final class LaneDiagrams {
  public static final int NO = 0;
  static final int YES = 1;

  private static final int MAX_RESULTS = 1_000_000;

  private record Choice(int lane, List<Integer> children) {}

  private record Operation(boolean xor, int a, int b) {}

  private final List<Choice> nodes =
      new ArrayList<>(Collections.nCopies(2, new Choice(Integer.MAX_VALUE, List.of())));
  private final Map<Choice, Integer> known = new HashMap<>();
  private final Map<Operation, Integer> results = new HashMap<>();

  /** Once this holds, results mean nothing. */
  public boolean overflowed() {
    return results.size() > MAX_RESULTS;
  }

  public int choice(int lane, List<Integer> children) {
    if (children.stream().allMatch(children.get(0)::equals)) {
      return children.get(0);
    }
    return known.computeIfAbsent(
        new Choice(lane, children),
        fresh -> {
          nodes.add(fresh);
          return nodes.size() - 1;
        });
  }

  public int xor(int a, int b) {
    return a == b ? NO : a == NO ? b : b == NO ? a : combined(new Operation(true, a, b));
  }

  public int and(int a, int b) {
    return a == NO || b == NO
        ? NO
        : a == YES || a == b ? b : b == YES ? a : combined(new Operation(false, a, b));
  }

  int or(int a, int b) {
    return xor(xor(a, b), and(a, b));
  }

  /** The words with each duty, given the duty of each lane in each of its states. */
  public Map<Duty, Integer> wordsByDuty(List<List<Duty>> lanes) {
    Map<Duty, Integer> words = new EnumMap<>(Duty.class);
    int earlier = NO;
    for (Duty duty : Duty.values()) {
      // A word has the last duty that any of its lanes has.
      int noneLater =
          IntStream.range(0, lanes.size())
              .map(
                  lane ->
                      choice(
                          lane,
                          lanes.get(lane).stream()
                              .map(own -> own.compareTo(duty) <= 0 ? YES : NO)
                              .toList()))
              .reduce(YES, this::and);
      words.put(duty, xor(noneLater, earlier));
      earlier = noneLater;
    }
    return words;
  }

  private int combined(Operation operation) {
    Integer result = results.get(operation);
    if (result == null && !overflowed()) {
      Choice a = nodes.get(operation.a);
      Choice b = nodes.get(operation.b);
      Choice top = a.lane <= b.lane ? a : b;
      List<Integer> children = new ArrayList<>();
      for (int state = 0; state < top.children.size(); state++) {
        int left = a.lane == top.lane ? a.children.get(state) : operation.a;
        int right = b.lane == top.lane ? b.children.get(state) : operation.b;
        children.add(operation.xor ? xor(left, right) : and(left, right));
      }
      result = choice(top.lane, children);
      results.put(operation, result);
    }
    return result == null ? NO : result;
  }

  /** A state for each lane that makes a function true, which must not be {@link #NO}. */
  public int[] example(int function, int lanes) {
    int[] states = new int[lanes];
    for (int node = function; node != YES; ) {
      Choice choice = nodes.get(node);
      states[choice.lane] =
          IntStream.range(0, choice.children.size())
              .filter(state -> choice.children.get(state) != NO)
              .findFirst()
              .orElseThrow();
      node = choice.children.get(states[choice.lane]);
    }
    return states;
  }
}
