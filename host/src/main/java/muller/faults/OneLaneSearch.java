package muller.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;
import muller.code.Word;
import muller.proof.WordSearch;
import muller.verilog.BitProgram;

/** Decides the LUT bits that random words did not expose, by covering every word of one lane. */
final class OneLaneSearch {
  /** Each open LUT adds a copy of the logic behind it. Past this size the rest stay undecided. */
  private static final int MAX_GATES = 500_000;

  /** Some ten seconds, which is enough for every tuned decoder of three errors. */
  private static final double WORK_FOR_BITS = 2e10;

  /** Enough to try every coset of RM(3,6) with every combination of its classes' parities. */
  private static final double WORK_FOR_STATES = 6e10;

  private final WordSelection selection;
  private final BitProgram program;
  private final Miter miter;
  private final Optional<WordSearch> search;

  OneLaneSearch(WordSelection selection) {
    this.selection = selection;
    int n = selection.network.inputs();
    program = new BitProgram(n);
    miter =
        new Miter(
            selection.network,
            selection.harm,
            program::and,
            program::xor,
            net ->
                net < LutNetwork.FIRST_INPUT + n
                    ? OptionalInt.of(program.input(net - LutNetwork.FIRST_INPUT))
                    : OptionalInt.empty());
    search = WordSearch.of(selection.layout, program);
  }

  /** Offers the selection the words that it finds, and returns each cell's undecided bits. */
  long[] run() {
    selection.offerRandomWords();
    long[] open = selection.open;
    List<Integer> readable =
        IntStream.range(0, open.length).filter(cell -> canRead(cell, open[cell])).boxed().toList();
    Set<Integer> settled = search.map(words -> settle(words, readable)).orElse(Set.of());
    long[] undecided = new long[open.length];
    for (int cell : readable) {
      if (!settled.contains(cell)) {
        undecided[cell] =
            Word.of(Long.SIZE, open[cell])
                .ones()
                .mapToLong(bit -> 1L << bit)
                .filter(bit -> canRead(cell, bit))
                .sum();
      }
    }
    return undecided;
  }

  /** A pin that is tied off puts half of a table out of reach. */
  private boolean canRead(int cell, long bits) {
    return miter.addressing(cell, bits) != BitProgram.FALSE;
  }

  private Set<Integer> settle(WordSearch words, List<Integer> cells) {
    words.allow(WORK_FOR_BITS);
    List<Integer> left = new ArrayList<>();
    for (int cell : cells) {
      if (program.nodeCount() < MAX_GATES) {
        miter.exposing(cell, selection.open[cell], Duty.CORRECT);
        left.add(cell);
      }
    }
    for (Duty duty : words.duties()) {
      IntPredicate canHarm =
          duty == Duty.UNSPECIFIED ? FlagLogic.mayRaiseBoth(selection.network) : cell -> true;
      left.removeAll(
          words.exhaust(
              duty,
              left,
              new WordSearch.Goals() {
                @Override
                public int literal(int cell) {
                  return canHarm.test(cell)
                      ? miter.exposing(cell, selection.open[cell], duty)
                      : BitProgram.FALSE;
                }

                @Override
                public void found(List<Word> found) {
                  selection.offer(found);
                }
              }));
    }
    return Set.copyOf(left);
  }

  /** The values that some nets have together, a bit each, on a word with some duty. */
  record State(Duty duty, long signals) {}

  /** Every state of these nets that occurs, with a word for it, unless that is too much work. */
  Optional<Map<State, Word>> statesOf(List<Integer> nets) {
    search.ifPresent(words -> words.allow(WORK_FOR_STATES));
    Map<State, Word> states = new LinkedHashMap<>();
    FaultSimulator simulator = new FaultSimulator(selection.network, selection.harm);
    for (Duty duty : search.map(WordSearch::duties).orElse(List.of())) {
      var unseen =
          new WordSearch.Goals() {
            private int literal = BitProgram.TRUE;

            @Override
            public int literal(int only) {
              return literal;
            }

            @Override
            public void found(List<Word> batch) {
              simulator.load(batch, Collections.nCopies(batch.size(), duty));
              for (int i = 0; i < batch.size(); i++) {
                int word = i;
                long signals =
                    Word.where(
                            Long.SIZE, j -> j < nets.size() && simulator.isHigh(nets.get(j), word))
                        .bitsFrom(0);
                if (states.putIfAbsent(new State(duty, signals), batch.get(i)) == null) {
                  literal = program.and(literal, miter.matching(nets, signals) ^ 1);
                }
              }
            }
          };
      if (!search.orElseThrow().exhaust(duty, List.of(0), unseen).isEmpty()) {
        return Optional.empty();
      }
    }
    return search.map(any -> states);
  }
}
