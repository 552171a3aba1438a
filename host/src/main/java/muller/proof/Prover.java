package muller.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import muller.base.Progress;
import muller.code.Word;
import muller.model.Answer;
import muller.model.Mismatch;
import muller.verilog.BitProgram;
import muller.verilog.DecoderFunction;

/**
 * Checks a decoder against the contract on every input. Gates that see one lane alone are left to a
 * {@link LaneProof}. The rest, which may make only the flags, is checked on every combination of
 * the lanes' states.
 */
final class Prover {
  private static final int NO_LANE = -1;
  private static final int SEVERAL_LANES = -2;

  /** Either every input was covered, or a word was found that is answered wrongly, or neither. */
  record Result(boolean proved, Optional<Mismatch> counterexample) {
    static final Result OUT_OF_REACH = new Result(false, Optional.empty());
  }

  private record Lane(int length, List<Integer> data, List<Integer> signals) {}

  private final Specification specification;
  private final DecoderFunction decoder;
  private final BitProgram program;
  private final int[] gates;
  private final int[] flagGates;
  private final int[] laneOfNode;

  /** By a lane's length. Equal lanes become equal literals there, and are proved once. */
  private final Map<Integer, BitProgram> lanePrograms = new HashMap<>();

  private final Map<Integer, LaneCode> codes = new HashMap<>();

  Prover(Specification specification, DecoderFunction decoder) {
    this.specification = specification;
    this.decoder = decoder;
    this.program = decoder.program;
    gates = program.needed(decoder.outputs);
    flagGates = program.needed(decoder.flags);
    laneOfNode = new int[program.nodeCount()];
    Arrays.setAll(
        laneOfNode,
        node -> node == 0 || node > program.inputs ? NO_LANE : (node - 1) % specification.lanes);
    for (int node : gates) {
      int a = laneOfNode[program.step(node).a() / 2];
      laneOfNode[node] = a == laneOfNode[program.step(node).b() / 2] ? a : SEVERAL_LANES;
    }
  }

  Result run(Progress progress) {
    if (!LaneCode.isListable(specification)) {
      return Result.OUT_OF_REACH;
    }
    Map<Lane, Map<LaneProof.State, Long>> proved = new HashMap<>();
    List<Map<LaneProof.State, Long>> states = new ArrayList<>();
    for (int l = 0; l < specification.lanes; l++) {
      int index = l;
      if (IntStream.of(dataOf(l))
          .map(literal -> laneOfNode[literal / 2])
          .anyMatch(owner -> owner != index && owner != NO_LANE)) {
        return Result.OUT_OF_REACH;
      }
      Lane lane = extracted(l);
      if (!proved.containsKey(lane)) {
        LaneProof proof =
            new LaneProof(
                code(l),
                Objects.requireNonNull(lanePrograms.get(lane.length)),
                numbers(lane.data),
                numbers(lane.signals));
        if (!proof.isWithinReach()) {
          return Result.OUT_OF_REACH;
        }
        OptionalLong wrong = proof.wrongData();
        if (wrong.isPresent()) {
          return failure(each -> each == index ? wrong.getAsLong() : 0);
        }
        proved.put(lane, proof.states(progress));
      }
      states.add(proved.get(lane));
    }
    return checkFlags(states);
  }

  private static int[] numbers(List<Integer> list) {
    return list.stream().mapToInt(Integer::intValue).toArray();
  }

  private LaneCode code(int lane) {
    return codes.computeIfAbsent(
        specification.bitsOfLane(lane, specification.n).length,
        length -> new LaneCode(specification, lane));
  }

  private int[] dataOf(int lane) {
    int first = decoder.flags.length;
    return IntStream.concat(
            IntStream.of(specification.bitsOfLane(lane, specification.n))
                .map(j -> decoder.outputs[first + j]),
            IntStream.of(specification.bitsOfLane(lane, specification.k))
                .map(i -> decoder.outputs[first + specification.n + i]))
        .toArray();
  }

  /** A lane's nodes that are flags, or feed a gate of several lanes on the way to one. */
  private int[] signalsOf(int lane) {
    IntStream feeding =
        IntStream.of(flagGates)
            .filter(node -> laneOfNode[node] == SEVERAL_LANES)
            .flatMap(node -> IntStream.of(program.step(node).a(), program.step(node).b()));
    return IntStream.concat(IntStream.of(decoder.flags), feeding)
        .map(literal -> literal / 2)
        .filter(node -> laneOfNode[node] == lane)
        .distinct()
        .toArray();
  }

  private Lane extracted(int lane) {
    int[] stored = specification.bitsOfLane(lane, specification.n);
    BitProgram copy = lanePrograms.computeIfAbsent(stored.length, BitProgram::new);
    int[] images = new int[program.nodeCount()];
    for (int i = 0; i < stored.length; i++) {
      images[program.input(stored[i]) / 2] = copy.input(i);
    }
    IntUnaryOperator image = literal -> images[literal / 2] ^ (literal & 1);
    for (int node : gates) {
      if (laneOfNode[node] == lane) {
        BitProgram.Step step = program.step(node);
        int a = image.applyAsInt(step.a());
        int b = image.applyAsInt(step.b());
        images[node] = step.xor() ? copy.xor(a, b) : copy.and(a, b);
      }
    }
    return new Lane(
        stored.length,
        IntStream.of(dataOf(lane)).map(image).boxed().toList(),
        IntStream.of(signalsOf(lane)).map(node -> images[node]).boxed().toList());
  }

  private Result checkFlags(List<Map<LaneProof.State, Long>> states) {
    LaneDiagrams diagrams = new LaneDiagrams();
    int[] functions = new int[program.nodeCount()];
    int anyCorrected = LaneDiagrams.NO;
    int anyUncorrectable = LaneDiagrams.NO;
    for (int l = 0; l < states.size(); l++) {
      int lane = l;
      ToIntFunction<Predicate<LaneProof.State>> where =
          test ->
              diagrams.choice(
                  lane,
                  states.get(lane).keySet().stream()
                      .map(state -> test.test(state) ? LaneDiagrams.YES : LaneDiagrams.NO)
                      .toList());
      int[] signals = signalsOf(lane);
      for (int i = 0; i < signals.length; i++) {
        int bit = i;
        functions[signals[i]] = where.applyAsInt(state -> (state.signals() >> bit & 1) == 1);
      }
      anyCorrected =
          diagrams.or(
              anyCorrected, where.applyAsInt(state -> state.kind() == LaneProof.Kind.CORRECTED));
      anyUncorrectable =
          diagrams.or(
              anyUncorrectable,
              where.applyAsInt(state -> state.kind() == LaneProof.Kind.UNCORRECTABLE));
    }
    IntUnaryOperator function = literal -> diagrams.xor(functions[literal / 2], literal & 1);
    for (int node : flagGates) {
      if (laneOfNode[node] == SEVERAL_LANES) {
        BitProgram.Step step = program.step(node);
        int a = function.applyAsInt(step.a());
        int b = function.applyAsInt(step.b());
        functions[node] = step.xor() ? diagrams.xor(a, b) : diagrams.and(a, b);
      }
    }
    int corrected = diagrams.and(anyCorrected, diagrams.xor(anyUncorrectable, LaneDiagrams.YES));
    int wrong =
        diagrams.or(
            diagrams.xor(function.applyAsInt(decoder.flags[0]), corrected),
            diagrams.xor(function.applyAsInt(decoder.flags[1]), anyUncorrectable));
    if (diagrams.overflowed()) {
      return Result.OUT_OF_REACH;
    }
    if (wrong == LaneDiagrams.NO) {
      return new Result(true, Optional.empty());
    }
    int[] example = diagrams.example(wrong, states.size());
    return failure(lane -> List.copyOf(states.get(lane).values()).get(example[lane]));
  }

  private Result failure(IntToLongFunction wordOfLane) {
    int lanes = specification.lanes;
    long[] words = IntStream.range(0, lanes).mapToLong(wordOfLane).toArray();
    List<OptionalLong> errors =
        IntStream.range(0, lanes).mapToObj(l -> code(l).errorsOf(words[l])).toList();
    long[] codewords =
        IntStream.range(0, lanes)
            .mapToLong(l -> words[l] ^ errors.get(l).orElse(words[l]))
            .toArray();
    long[] messages =
        IntStream.range(0, lanes).mapToLong(l -> code(l).messageOf(codewords[l])).toArray();
    boolean uncorrectable = errors.stream().anyMatch(OptionalLong::isEmpty);
    Word received = interleaved(words, specification.n);
    Answer expected =
        new Answer(
            interleaved(codewords, specification.n),
            interleaved(messages, specification.k),
            !uncorrectable && !Arrays.equals(words, codewords),
            uncorrectable);

    return new Result(
        false,
        Optional.of(
            new Mismatch(
                received, expected, BlockChecker.answerOf(specification, decoder, received))));
  }

  private static Word interleaved(long[] lanes, int width) {
    return Word.where(width, j -> (lanes[j % lanes.length] >> (j / lanes.length) & 1) == 1);
  }
}
