package muller.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import muller.verilog.BitProgram;
import muller.verilog.DecoderFunction;

/** A decoder's gates, sorted by the lanes whose inputs they see. */
final class Lanes {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  /** Literals of the program for lanes of this length. Equal lanes give equal parts. */
  record Part(int length, List<Integer> literals) {
    int[] array() {
      return literals.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  final int count;

  /** The gates of several lanes on the way to a flag, each after its operands. */
  final int[] joiningGates;

  private final Specification specification;
  private final DecoderFunction decoder;
  private final BitProgram program;
  private final int[] laneOfNode;
  private final Map<Integer, BitProgram> programs = new HashMap<>();
  private final Map<Integer, LaneCode> codes = new HashMap<>();

  /** {@code count} is the specification's, or 1 to take the whole word as one. */
  Lanes(Specification specification, DecoderFunction decoder, int count) {
    this.specification = specification;
    this.decoder = decoder;
    this.program = decoder.program;
    this.count = count;
    laneOfNode = new int[program.nodeCount()];
    Arrays.setAll(
        laneOfNode, node -> node == 0 || node > program.inputs ? NONE : (node - 1) % count);
    for (int node : program.needed(decoder.outputs)) {
      int a = laneOfNode[program.step(node).a() / 2];
      laneOfNode[node] = a == laneOfNode[program.step(node).b() / 2] ? a : SEVERAL;
    }
    joiningGates =
        IntStream.of(program.needed(decoder.flags))
            .filter(node -> laneOfNode[node] == SEVERAL)
            .toArray();
  }

  private int[] bitsOf(int lane, int width) {
    return Specification.bitsOfLane(lane, count, width);
  }

  LaneCode code(int lane) {
    return codes.computeIfAbsent(
        bitsOf(lane, specification.n).length, length -> new LaneCode(specification, lane, count));
  }

  BitProgram programOf(int lane) {
    return programs.computeIfAbsent(code(lane).n, BitProgram::new);
  }

  /** The lane's part of codeword_o, and then of message_o. */
  int[] dataOf(int lane) {
    int first = decoder.flags.length;
    return IntStream.concat(
            IntStream.of(bitsOf(lane, specification.n)).map(j -> decoder.outputs[first + j]),
            IntStream.of(bitsOf(lane, specification.k))
                .map(i -> decoder.outputs[first + specification.n + i]))
        .toArray();
  }

  /** The literals of a lane's nodes that are flags, or feed a joining gate. */
  int[] signalsOf(int lane) {
    IntStream feeding =
        IntStream.of(joiningGates)
            .flatMap(node -> IntStream.of(program.step(node).a(), program.step(node).b()));
    return IntStream.concat(IntStream.of(decoder.flags), feeding)
        .map(literal -> literal & ~1)
        .filter(literal -> laneOfNode[literal / 2] == lane)
        .distinct()
        .toArray();
  }

  /**
   * Some outputs as functions of one lane's inputs. Empty if they need more of the other lanes than
   * those nodes for which {@code fixed} gives a constant, and not UNKNOWN.
   */
  Optional<Part> extracted(int lane, int[] outputs, IntUnaryOperator fixed) {
    BitProgram copy = programOf(lane);
    int[] images = new int[program.nodeCount()];
    for (int j = 0; j < specification.n; j++) {
      int node = program.input(j) / 2;
      images[node] = j % count == lane ? copy.input(j / count) : fixed.applyAsInt(node);
    }
    IntUnaryOperator image = literal -> images[literal / 2] ^ (literal & 1);
    for (int node : program.needed(outputs)) {
      images[node] = laneOfNode[node] == lane ? BitProgram.UNKNOWN : fixed.applyAsInt(node);
      if (images[node] < 0) {
        BitProgram.Step step = program.step(node);
        int a = image.applyAsInt(step.a());
        int b = image.applyAsInt(step.b());
        images[node] = step.xor() ? copy.xor(a, b) : copy.and(a, b);
      }
    }
    List<Integer> literals = IntStream.of(outputs).map(image).boxed().toList();
    return literals.stream().anyMatch(literal -> literal < 0)
        ? Optional.empty()
        : Optional.of(new Part(copy.inputs, literals));
  }
}
