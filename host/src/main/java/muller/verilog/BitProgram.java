package muller.verilog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import muller.code.Word;

/**
 * A graph of ANDs and XORs, with constants folded and equal gates merged. A signal is a literal:
 * twice its node's number, plus one if it is inverted.
 */
public final class BitProgram {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** A signal that nothing determines. Inverting it gives -1, so test for a negative literal. */
  public static final int UNKNOWN = -2;

  /** So many columns of 64 words stay in the cache, and keep the vector units busy. */
  public static final int COLUMNS = 256;

  public record Step(boolean xor, int a, int b) {}

  public final int inputs;

  private final List<Step> steps = new ArrayList<>();
  private final Map<Step, Integer> known = new HashMap<>();

  public BitProgram(int inputs) {
    this.inputs = inputs;
  }

  public int input(int index) {
    return 2 * (1 + index);
  }

  public int and(int a, int b) {
    if (a == FALSE || b == FALSE) {
      return FALSE;
    }
    if (a < 0 || b < 0) {
      return UNKNOWN;
    }
    if (a == TRUE || b == TRUE || a / 2 == b / 2) {
      return a == TRUE || a == b ? b : b == TRUE ? a : FALSE;
    }
    return literal(new Step(false, Math.min(a, b), Math.max(a, b)));
  }

  public int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  public int xor(int a, int b) {
    if (a < 0 || b < 0) {
      return UNKNOWN;
    }
    int inverted = (a ^ b) & 1;
    int low = Math.min(a, b) & ~1;
    int high = Math.max(a, b) & ~1;
    return inverted
        ^ (low == high ? FALSE : low == FALSE ? high : literal(new Step(true, low, high)));
  }

  int mux(int select, int ifClear, int ifSet) {
    if (ifClear == ifSet) {
      return ifSet;
    }
    if (select == FALSE || select == TRUE) {
      return select == TRUE ? ifSet : ifClear;
    }
    // In this form, what the two choices have in common stays outside the product.
    return xor(ifClear, and(select, xor(ifClear, ifSet)));
  }

  private int literal(Step step) {
    return known.computeIfAbsent(
        step,
        fresh -> {
          steps.add(fresh);
          return 2 * (inputs + steps.size());
        });
  }

  /** Whether these outputs need nothing but XORs and inverters. */
  public boolean isAffine(int[] outputs) {
    return IntStream.of(needed(outputs)).allMatch(node -> step(node).xor);
  }

  /** Node 0 is the constant, then come the inputs, then the gates. */
  public int nodeCount() {
    return 1 + inputs + steps.size();
  }

  public Step step(int node) {
    return steps.get(node - 1 - inputs);
  }

  /** The gates that these outputs depend on, each after its operands. */
  public int[] needed(int[] outputs) {
    BitSet used = new BitSet();
    IntStream.of(outputs).forEach(output -> used.set(output / 2));
    for (int node = used.length() - 1; node > inputs; node = used.previousSetBit(node - 1)) {
      used.set(step(node).a / 2);
      used.set(step(node).b / 2);
    }
    return used.stream().filter(node -> node > inputs).toArray();
  }

  public Word evaluate(int[] outputs, Word input) {
    Machine machine = machine(outputs, 1);
    input.ones().forEach(i -> machine.plane(input(i))[0] = 1);
    machine.run();
    return Word.where(outputs.length, i -> machine.isTrue(outputs[i], 0, 0));
  }

  /** Evaluates what these outputs need, on so many columns of 64 words each. */
  public Machine machine(int[] outputs, int columns) {
    return new Machine(outputs, columns);
  }

  /** One thread's working memory. Planes are reused once dead, so that they stay in the cache. */
  public final class Machine {
    private final long[][] planes;
    private final int[] needed;

    private Machine(int[] outputs, int columns) {
      int first = 1 + inputs;
      needed = needed(outputs);
      int[] lastUse = new int[nodeCount()];
      for (int node : needed) {
        for (int operand : operands(node)) {
          lastUse[operand] = node;
        }
      }
      for (int output : outputs) {
        lastUse[output / 2] = Integer.MAX_VALUE;
      }
      planes = new long[lastUse.length][];
      for (int node = 0; node < first; node++) {
        planes[node] = new long[columns];
      }
      Deque<long[]> free = new ArrayDeque<>();
      for (int node : needed) {
        for (int operand : operands(node)) {
          if (operand >= first && lastUse[operand] == node) {
            free.push(planes[operand]);
          }
        }
        planes[node] = free.isEmpty() ? new long[columns] : free.pop();
      }
    }

    private int[] operands(int node) {
      Step step = steps.get(node - 1 - inputs);
      return new int[] {step.a / 2, step.b / 2};
    }

    /** A literal's values, before its inversion. */
    public long[] plane(int literal) {
      return planes[literal / 2];
    }

    /** A literal's value for one of the words. */
    public boolean isTrue(int literal, int column, int bit) {
      return (((plane(literal)[column] >> bit) ^ literal) & 1) == 1;
    }

    public void run() {
      for (int node : needed) {
        Step step = steps.get(node - 1 - inputs);
        if (step.xor) {
          xorPlanes(plane(step.a), plane(step.b), planes[node]);
        } else {
          andPlanes(plane(step.a), -(step.a & 1), plane(step.b), -(step.b & 1), planes[node]);
        }
      }
    }
  }

  // The JIT compiler turns loops of this shape into vector instructions.
  private static void xorPlanes(long[] a, long[] b, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] ^ b[i];
    }
  }

  private static void andPlanes(long[] a, long invertA, long[] b, long invertB, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (a[i] ^ invertA) & (b[i] ^ invertB);
    }
  }
}
