package muller.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import muller.base.Progress;
import muller.code.Contract.Duty;
import muller.code.Word;
import muller.model.Expected;
import muller.model.Mismatch;
import muller.verilog.BitProgram;
import muller.verilog.DecoderFunction;
import muller.verilog.InputSearch;

/**
 * Checks a decoder against the contract on every input. The flags come first. Each lane's data may
 * then use what they tell of the other lanes, as that is known for a clean and a corrected word.
 * Lanes that are coupled in other ways are taken as one, if the whole word has up to 32 bits.
 */
final class Prover {
  /** Either every input was covered, or a word was found that is answered wrongly, or neither. */
  record Result(boolean proved, Optional<Mismatch> counterexample) {
    static final Result PROVED = new Result(true, Optional.empty());
    static final Result OUT_OF_REACH = new Result(false, Optional.empty());
  }

  private final Specification specification;
  private final DecoderFunction decoder;
  private final Lanes lanes;
  private final Set<Lanes.Part> provedData = new HashSet<>();

  private Prover(Specification specification, DecoderFunction decoder, int lanes) {
    this.specification = specification;
    this.decoder = decoder;
    this.lanes = new Lanes(specification, decoder, lanes);
  }

  static Result run(Specification specification, DecoderFunction decoder, Progress progress) {
    if (!LaneCode.isListable(specification)) {
      return Result.OUT_OF_REACH;
    }
    Result byLanes = new Prover(specification, decoder, specification.lanes).run(progress);
    // However its lanes are entangled, a short word can be covered whole.
    return byLanes.equals(Result.OUT_OF_REACH) && specification.n <= InputSearch.MAX_EXHAUSTIVE_BITS
        ? new Prover(specification, decoder, 1).run(progress)
        : byLanes;
  }

  private Result run(Progress progress) {
    Optional<Lanes.Part> alone = lanes.extracted(0, lanes.dataOf(0), node -> BitProgram.UNKNOWN);
    if (alone.isPresent()
        && LaneProof.ofData(lanes.code(0), lanes.programOf(0), alone.get().array()).isEmpty()) {
      // The flags would take long, and settle nothing.
      return Result.OUT_OF_REACH;
    }
    Map<Lanes.Part, Optional<Map<LaneProof.State, Long>>> known = new HashMap<>();
    List<Map<LaneProof.State, Long>> states = new ArrayList<>();
    for (int l = 0; l < lanes.count; l++) {
      int lane = l;
      known
          .computeIfAbsent(
              lanes
                  .extracted(lane, lanes.signalsOf(lane), node -> BitProgram.UNKNOWN)
                  .orElseThrow(),
              signals ->
                  LaneProof.statesOf(
                      lanes.code(lane), lanes.programOf(lane), signals.array(), progress))
          .ifPresent(states::add);
    }
    if (states.size() < lanes.count) {
      return Result.OUT_OF_REACH;
    }
    FlagProof flags = new FlagProof(lanes, decoder, states);
    Result result =
        flags.overflowed()
            ? Result.OUT_OF_REACH
            : flags.counterexample().map(this::failure).orElse(Result.PROVED);
    for (int lane = 0; lane < lanes.count && result.proved; lane++) {
      result = data(lane, Duty.CORRECT, flags);
      result = result.proved ? data(lane, Duty.CLEAN, flags) : result;
    }
    return result;
  }

  /** One lane's data, in all words with a duty. In a corrected one, this lane may be clean. */
  private Result data(int lane, Duty duty, FlagProof flags) {
    Optional<Lanes.Part> part =
        lanes
            .extracted(lane, lanes.dataOf(lane), node -> flags.valueOn(duty, node))
            .filter(any -> !flags.overflowed());
    if (part.filter(provedData::contains).isPresent()) {
      return Result.PROVED;
    }
    LaneCode code = lanes.code(lane);
    Optional<LaneProof> proof =
        part.flatMap(data -> LaneProof.ofData(code, lanes.programOf(lane), data.array()));
    if (proof.isEmpty()) {
      return Result.OUT_OF_REACH;
    }
    boolean corrected = duty == Duty.CORRECT;
    OptionalLong wrong = proof.get().wrongData(corrected ? code.patterns.length : 1);
    if (wrong.isPresent()) {
      long[] words = new long[lanes.count];
      // If this lane is clean, it takes an error in another to make the word a corrected one.
      words[(lane + 1) % lanes.count] =
          corrected && code.errorsOf(wrong.getAsLong()).orElseThrow() == 0 ? 1 : 0;
      words[lane] = wrong.getAsLong();
      return failure(words);
    }
    if (corrected) {
      provedData.add(part.orElseThrow());
    }
    return Result.PROVED;
  }

  private Result failure(long[] words) {
    List<OptionalLong> errors =
        IntStream.range(0, lanes.count).mapToObj(l -> lanes.code(l).errorsOf(words[l])).toList();
    long[] codewords =
        IntStream.range(0, lanes.count)
            .mapToLong(l -> words[l] ^ errors.get(l).orElse(words[l]))
            .toArray();
    long[] messages =
        IntStream.range(0, lanes.count)
            .mapToLong(l -> lanes.code(l).messageOf(codewords[l]))
            .toArray();
    Word received = interleaved(words, specification.n);
    Expected expected =
        new Expected(
            interleaved(codewords, specification.n),
            interleaved(messages, specification.k),
            Duty.ofLanes(
                IntStream.range(0, lanes.count)
                    .mapToObj(l -> lanes.code(l).dutyOf(lanes.code(l).cosetOf(words[l])))));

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
