package muller.proof;

import static muller.verilog.BitProgram.FALSE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.code.Contract.Duty;
import muller.code.Layout;
import muller.code.Word;
import muller.verilog.BitProgram;

/**
 * Finds words of one lane on which some literals are true, until it has shown that there are no
 * more. As in {@link LaneProof}, codewords that a literal cannot tell apart are tried only once.
 */
public final class WordSearch {
  /** A gate takes as long for fewer columns. */
  private static final int LEAST_COLUMNS = 32;

  /** What is looked for, by number. */
  public interface Goals {
    /** True for the words that are still wanted for one goal. */
    int literal(int goal);

    /** Takes up to 64. From now on the literals must be false for them, and wherever they were. */
    void found(List<Word> words);
  }

  /** Goals that see the codeword through these forms alone. */
  private record Group(Span forms, List<Integer> members) {}

  private final LaneCode code;
  private final BitProgram program;
  private final CodewordDependence dependence;
  private final List<Duty> duties;
  private double budget;

  private WordSearch(Specification specification, BitProgram program) {
    this.program = program;
    code = new LaneCode(specification, 0, 1);
    dependence = new CodewordDependence(program, code);
    duties =
        Stream.of(Duty.values())
            .filter(duty -> duty != Duty.UNSPECIFIED || !specification.contract.flagsAll())
            .toList();
  }

  /** Empty if the layout has lanes, or too many cosets to list. */
  public static Optional<WordSearch> of(Layout layout, BitProgram program) {
    return Optional.of(new Specification(layout))
        .filter(specification -> specification.lanes == 1 && LaneCode.isListable(specification))
        .map(specification -> new WordSearch(specification, program));
  }

  /** Sets the work that the next searches may do, in gates times columns of 64 words. */
  public void allow(double work) {
    budget = work;
  }

  /** Those that the code's words can have. */
  public List<Duty> duties() {
    return duties;
  }

  /** Covers all words with one duty, and returns the goals for which that was too much work. */
  public List<Integer> exhaust(Duty duty, List<Integer> numbers, Goals goals) {
    List<Integer> unsettled = new ArrayList<>();
    Optional<long[]> listed = code.wordsWith(duty);
    List<Integer> pending = numbers;
    while (!pending.isEmpty()) {
      List<Integer> again = new ArrayList<>();
      for (Group group : groups(pending, goals, unsettled)) {
        if (listed.isPresent()
            ? cover(listed.get(), group, goals)
            : coverCosets(duty, group, goals)) {
          // What is left of a goal may tell codewords apart that the whole of it did not.
          group.members.stream()
              .filter(
                  goal ->
                      dependence.of(goals.literal(goal)).filter(group.forms::contains).isEmpty())
              .forEach(again::add);
        } else {
          unsettled.addAll(group.members);
        }
      }
      pending = again;
    }
    return unsettled;
  }

  /** The cheapest first. Goals that see too much of the codeword go to {@code unsettled}. */
  private List<Group> groups(List<Integer> numbers, Goals goals, List<Integer> unsettled) {
    List<Group> singles = new ArrayList<>();
    for (int goal : numbers) {
      dependence
          .of(goals.literal(goal))
          .ifPresentOrElse(
              forms -> singles.add(new Group(forms, new ArrayList<>(List.of(goal)))),
              () -> unsettled.add(goal));
    }
    singles.sort(Comparator.comparingInt(single -> -single.forms.rank()));
    List<Group> groups = new ArrayList<>();
    for (Group single : singles) {
      groups.stream()
          .filter(
              group ->
                  group.forms.rank() <= single.forms.rank() + 1
                      && group.forms.contains(single.forms))
          .findFirst()
          .ifPresentOrElse(group -> group.members.addAll(single.members), () -> groups.add(single));
    }
    Collections.reverse(groups);
    return groups;
  }

  private int anyOf(Group group, Goals goals) {
    return group.members.stream().mapToInt(goals::literal).reduce(FALSE, program::or);
  }

  private boolean affords(int literal, double columns) {
    double work = program.needed(new int[] {literal}).length * columns;
    if (work > budget) {
      return false;
    }
    budget -= work;
    return true;
  }

  /** Most cosets are ruled out by what does not depend on the codeword. */
  private boolean coverCosets(Duty duty, Group group, Goals goals) {
    int cosets = 1 << code.checkBits.length;
    int size = Math.min(WordBlock.MAX_WORDS, cosets);
    WordBlock block = new WordBlock(program, size, code::wordOfCoset);
    for (int start = 0; start < cosets; ) {
      // The filter narrows as words are found.
      int possible = dependence.somewhereInCoset(anyOf(group, goals));
      if (possible == FALSE) {
        return true;
      }
      if (start == 0 && !affords(possible, (double) cosets / Long.SIZE)) {
        return false;
      }
      BitProgram.Machine machine = program.machine(new int[] {possible}, block.columns);
      List<Long> left = new ArrayList<>();
      for (; start < cosets && left.size() < size; start += size) {
        Failure.throwIfInterrupted();
        int first = start;
        block.run(machine, code.wordOfCoset(first));
        hits(machine, possible)
            .filter(index -> index < size && code.dutyOf(first + index) == duty)
            .forEach(index -> left.add(code.wordOfCoset(first + index)));
      }
      if (!cover(left.stream().mapToLong(Long::longValue).toArray(), group, goals)) {
        return false;
      }
    }
    return true;
  }

  /** Each of these words, plus a codeword of each kind. */
  private boolean cover(long[] words, Group group, Goals goals) {
    int wanted = anyOf(group, goals);
    double columns = words.length == 0 ? 0 : Math.max(LEAST_COLUMNS, words.length / Long.SIZE);
    if (!affords(wanted, Math.scalb(columns, group.forms.rank()))) {
      return false;
    }
    for (int start = 0; start < words.length && wanted != FALSE; start += WordBlock.MAX_WORDS) {
      int first = start;
      WordBlock block =
          new WordBlock(
              program,
              Math.min(WordBlock.MAX_WORDS, words.length - first),
              index -> words[first + index]);
      BitProgram.Machine machine = program.machine(new int[] {wanted}, block.columns);
      for (long choice = 0; choice < 1L << group.forms.rank() && wanted != FALSE; ) {
        Failure.throwIfInterrupted();
        long codeword = code.encode(group.forms.argument(choice));
        block.run(machine, codeword);
        List<Word> found =
            hits(machine, wanted)
                .limit(Long.SIZE)
                .mapToObj(index -> Word.of(code.n, block.word(index) ^ codeword))
                .toList();
        if (found.isEmpty()) {
          choice++;
          continue;
        }
        goals.found(found);
        int before = wanted;
        wanted = anyOf(group, goals);
        if (wanted == before) {
          throw new IllegalStateException("no goal took the word " + found.get(0));
        }
        machine = program.machine(new int[] {wanted}, block.columns);
      }
    }
    return true;
  }

  /** The places in the block at which a literal is true. */
  private static IntStream hits(BitProgram.Machine machine, int literal) {
    return BitSet.valueOf(
        LongStream.of(machine.plane(literal)).map(bits -> bits ^ -(literal & 1)).toArray())
        .stream();
  }
}
