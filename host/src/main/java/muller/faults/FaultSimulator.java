package muller.faults;

import static muller.circuit.LutNetwork.FIRST_INPUT;
import static muller.circuit.LutNetwork.FLAGS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;
import muller.code.Word;
import muller.model.Answer;

/**
 * Runs a decoder's LUTs on up to 64 words at once, each a bit of a long, with one LUT bit flipped
 * at a time. A flipped bit inverts its LUT's output for the words that address it, so one pass
 * through the logic behind a LUT serves all of its bits.
 */
public final class FaultSimulator {
  static final int MAX_WORDS = Long.SIZE;

  /** Takes a LUT bit, and the words on which its flip does harm. */
  interface Exposure {
    void of(int cell, int bit, long words);
  }

  private final LutNetwork network;
  private final Harm harm;
  private final int[][] pins;
  private final long[] tables;

  /** For each net, the cells that read it. */
  private final int[][] readers;

  private final int[] flagNets;
  private final BitSet dataNets = new BitSet();
  private final long[] sound;
  private final long[] values;
  private final BitSet changed = new BitSet();
  private final BitSet due = new BitSet();
  private final Map<Duty, Long> wordsWith = new EnumMap<>(Duty.class);
  private long loaded;
  private long lookUps;

  FaultSimulator(LutNetwork network, Harm harm) {
    this.network = network;
    this.harm = harm;
    pins =
        network.cells().stream()
            .map(cell -> cell.pins().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    tables = network.cells().stream().mapToLong(LutNetwork.Cell::table).toArray();
    IntStream.Builder[] lists =
        Stream.generate(IntStream::builder)
            .limit(network.netCount())
            .toArray(IntStream.Builder[]::new);
    for (int cell = 0; cell < pins.length; cell++) {
      for (int net : pins[cell]) {
        lists[net].add(cell);
      }
    }
    readers = Stream.of(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
    flagNets = network.outputs().stream().limit(FLAGS).mapToInt(Integer::intValue).toArray();
    network.outputs().stream().skip(FLAGS).forEach(dataNets::set);
    sound = new long[network.netCount()];
    values = new long[network.netCount()];
  }

  /** What the LUTs answer while no bit is flipped. */
  public static List<Answer> soundAnswers(LutNetwork network, List<Word> words) {
    FaultSimulator simulator = new FaultSimulator(network, Harm.ANY);
    List<Answer> answers = new ArrayList<>();
    for (int first = 0; first < words.size(); first += MAX_WORDS) {
      List<Word> batch = words.subList(first, Math.min(words.size(), first + MAX_WORDS));
      simulator.load(batch, Collections.nCopies(batch.size(), Duty.UNSPECIFIED));
      IntStream.range(0, batch.size()).mapToObj(simulator::answer).forEach(answers::add);
    }
    return answers;
  }

  void load(List<Word> words, List<Duty> duties) {
    Arrays.fill(sound, 0);
    sound[LutNetwork.ONE] = -1;
    wordsWith.clear();
    loaded = -1L >>> (MAX_WORDS - words.size());
    for (int i = 0; i < words.size(); i++) {
      for (int j = 0; j < network.inputs(); j++) {
        sound[FIRST_INPUT + j] |= (long) words.get(i).bit(j) << i;
      }
      wordsWith.merge(duties.get(i), 1L << i, Long::sum);
    }
    for (int cell = 0; cell < pins.length; cell++) {
      sound[network.netOf(cell)] = lookUp(tables[cell], cell, sound);
    }
    System.arraycopy(sound, 0, values, 0, sound.length);
    changed.clear();
  }

  /** Of some bits, a mask for each cell, reports those that a loaded word exposes. */
  void expose(long[] bits, Exposure exposure) {
    Failure.throwIfInterrupted();
    for (int cell = 0; cell < bits.length; cell++) {
      long addressing = lookUp(bits[cell], cell, sound) & loaded;
      long words = addressing == 0 ? 0 : invert(cell, addressing);
      while (words != 0) {
        int bit = bitAddressed(cell, Long.numberOfTrailingZeros(words));
        long alike = lookUp(1L << bit, cell, sound) & words;
        exposure.of(cell, bit, alike);
        words &= ~alike;
      }
    }
  }

  /** The bit of a cell's table that one of the words reads. */
  int bitAddressed(int cell, int word) {
    int index = 0;
    for (int pin = 0; pin < pins[cell].length; pin++) {
      index |= (int) (sound[pins[cell][pin]] >> word & 1) << pin;
    }
    return index;
  }

  /** A measure of its work so far. */
  long lookUps() {
    return lookUps;
  }

  /** Without a fault. */
  boolean isHigh(int net, int word) {
    return (sound[net] >> word & 1) == 1;
  }

  /** The answer to a word, if flipping the bit that it reads in this cell does harm. */
  Optional<Answer> wrongAnswer(int cell, int word) {
    return invert(cell, 1L << word) == 0 ? Optional.empty() : Optional.of(answer(word));
  }

  private Answer answer(int word) {
    IntPredicate isSet = output -> (values[network.outputs().get(output)] >> word & 1) == 1;
    int n = network.inputs();
    return new Answer(
        Word.where(n, j -> isSet.test(FLAGS + j)),
        Word.where(network.outputs().size() - FLAGS - n, i -> isSet.test(FLAGS + n + i)),
        isSet.test(0),
        isSet.test(1));
  }

  /** Inverts a cell's output for some words, and returns those to which that does harm. */
  private long invert(int cell, long words) {
    for (int net = changed.nextSetBit(0); net >= 0; net = changed.nextSetBit(net + 1)) {
      values[net] = sound[net];
    }
    changed.clear();
    long wrongData = set(cell, sound[network.netOf(cell)] ^ words);
    for (int next = due.nextSetBit(cell); next >= 0; next = due.nextSetBit(next)) {
      due.clear(next);
      wrongData |= set(next, lookUp(tables[next], next, values));
    }
    long harmed = 0;
    for (Map.Entry<Duty, Long> entry : wordsWith.entrySet()) {
      long permitted = harm.permittedFlags(entry.getKey());
      long wrongFlags = withFlags(permitted, sound) & ~withFlags(permitted, values);
      long harmfulData = wrongData & withFlags(harm.flagsOfWrongData(entry.getKey()), values);
      harmed |= entry.getValue() & (wrongFlags | harmfulData);
    }
    return harmed;
  }

  /** Returns the words in which that changes a data output. */
  private long set(int cell, long value) {
    int net = network.netOf(cell);
    if (value == sound[net]) {
      return 0;
    }
    values[net] = value;
    changed.set(net);
    for (int reader : readers[net]) {
      due.set(reader);
    }
    return dataNets.get(net) ? value ^ sound[net] : 0;
  }

  private long withFlags(long table, long[] nets) {
    return lookUp(table, FLAGS, flagNets, nets);
  }

  private long lookUp(long table, int cell, long[] nets) {
    lookUps++;
    return lookUp(table, pins[cell].length, pins[cell], nets);
  }

  /** Of a table of the first so many pins. */
  private static long lookUp(long table, int count, int[] pins, long[] nets) {
    if (count == 0 || table == 0) {
      return -(table & 1);
    }
    int half = 1 << (count - 1);
    long all = (1L << half) - 1;
    long low = table & all;
    long high = table >>> half & all;
    long pin = nets[pins[count - 1]];
    long ifLow = lookUp(low, count - 1, pins, nets);
    if (pin == 0 || high == low) {
      return ifLow;
    }
    return high == (low ^ all)
        ? ifLow ^ pin
        : (ifLow & ~pin) | (lookUp(high, count - 1, pins, nets) & pin);
  }
}
