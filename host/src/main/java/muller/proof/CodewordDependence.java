package muller.proof;

import static muller.verilog.BitProgram.TRUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import muller.verilog.BitProgram;

/**
 * Through which linear forms of the message each gate of a growing program sees the codeword. It
 * finds fewer cancellations than {@link MessageDependence}, at a constant cost for each gate.
 */
final class CodewordDependence {
  /** With more forms than this, no search could try all their values. */
  private static final int MAX_RANK = 24;

  /** A signal is one form of the message, plus a function of the errors and of some others. */
  private record Dependence(long added, Span others) {
    Span all() {
      return others.with(added);
    }
  }

  private final BitProgram program;
  private final List<Dependence> ofNode = new ArrayList<>(List.of(new Dependence(0, Span.EMPTY)));

  CodewordDependence(BitProgram program, LaneCode code) {
    this.program = program;
    IntStream.range(0, program.inputs)
        .forEach(j -> ofNode.add(new Dependence(code.formOf(j), Span.EMPTY)));
  }

  /** Empty if they are too many. */
  Optional<Span> of(int literal) {
    while (ofNode.size() <= literal / 2) {
      BitProgram.Step step = program.step(ofNode.size());
      Dependence a = ofNode.get(step.a() / 2);
      Dependence b = ofNode.get(step.b() / 2);
      ofNode.add(
          step.xor()
              ? new Dependence(a.added ^ b.added, union(a.others, b.others))
              : new Dependence(0, union(a.all(), b.all())));
    }
    return Optional.of(ofNode.get(literal / 2).all()).filter(forms -> forms.rank() <= MAX_RANK);
  }

  /** One that is too large already stays as it is. */
  private static Span union(Span a, Span b) {
    Span larger = a.rank() >= b.rank() ? a : b;
    return larger.rank() > MAX_RANK ? larger : larger.with(a.rank() >= b.rank() ? b : a);
  }

  /** A literal that is true for a word if the given one is for any word of the same coset. */
  int somewhereInCoset(int literal) {
    // For each literal, where it may be true. A signal that sees the codeword may have either
    // value.
    int[] possible = new int[2 * Math.max(literal / 2, program.inputs) + 2];
    IntStream nodes =
        IntStream.concat(
            IntStream.rangeClosed(0, program.inputs),
            IntStream.of(program.needed(new int[] {literal})));
    for (int node : nodes.toArray()) {
      int high = 2 * node;
      if (of(high).filter(forms -> forms.rank() == 0).isPresent()) {
        possible[high] = high;
        possible[high ^ 1] = high ^ 1;
      } else if (node <= program.inputs) {
        possible[high] = TRUE;
        possible[high ^ 1] = TRUE;
      } else {
        BitProgram.Step step = program.step(node);
        int a = step.a();
        int b = step.b();
        possible[high] =
            step.xor() ? bothOrNeither(possible, a, b ^ 1) : program.and(possible[a], possible[b]);
        possible[high ^ 1] =
            step.xor()
                ? bothOrNeither(possible, a, b)
                : program.or(possible[a ^ 1], possible[b ^ 1]);
      }
    }
    return possible[literal];
  }

  private int bothOrNeither(int[] possible, int a, int b) {
    return program.or(
        program.and(possible[a], possible[b]), program.and(possible[a ^ 1], possible[b ^ 1]));
  }
}
