package muller.faults;

import static muller.circuit.LutNetwork.FLAGS;
import static muller.circuit.LutNetwork.ONE;
import static muller.circuit.LutNetwork.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;

/**
 * What {@link FaultSimulator} finds for some words, as functions of all words: a sound decoder
 * beside a faulty one. The functions are numbers, which the caller's AND and XOR combine.
 */
final class Miter {
  private record Inversion(int wrongData, List<Integer> flags) {}

  private final LutNetwork network;
  private final Harm harm;
  private final IntBinaryOperator and;
  private final IntBinaryOperator xor;
  private final int[] sound;
  private final Map<Integer, Inversion> inversions = new HashMap<>();

  /** {@code given} has the function of each input, and of any other nets that it likes. */
  Miter(
      LutNetwork network,
      Harm harm,
      IntBinaryOperator and,
      IntBinaryOperator xor,
      IntFunction<OptionalInt> given) {
    this.network = network;
    this.harm = harm;
    this.and = and;
    this.xor = xor;
    sound = new int[network.netCount()];
    sound[ONE] = ONE;
    for (int net = LutNetwork.FIRST_INPUT; net < sound.length; net++) {
      int cell = net - network.netOf(0);
      sound[net] = given.apply(net).orElseGet(() -> output(cell, sound));
    }
  }

  /** The words that give some nets these values, a bit each. */
  int matching(List<Integer> nets, long values) {
    return IntStream.range(0, nets.size())
        .map(i -> (values >> i & 1) == 1 ? sound[nets.get(i)] : not(sound[nets.get(i)]))
        .reduce(ONE, and);
  }

  /** The words that read one of these bits of a cell's table. */
  int addressing(int cell, long bits) {
    return lookUp(bits, at(network.cells().get(cell).pins(), sound));
  }

  /** Of the words with a duty, those to which flipping one of these bits does harm. */
  int exposing(int cell, long bits, Duty duty) {
    Inversion inverted = inversions.computeIfAbsent(cell, this::invert);
    long permitted = harm.permittedFlags(duty);
    int wrongFlags =
        and.applyAsInt(lookUp(permitted, flags(sound)), not(lookUp(permitted, inverted.flags)));
    int harmfulData =
        and.applyAsInt(inverted.wrongData, lookUp(harm.flagsOfWrongData(duty), inverted.flags));
    return and.applyAsInt(addressing(cell, bits), or(wrongFlags, harmfulData));
  }

  private Inversion invert(int cell) {
    int[] faulty = sound.clone();
    faulty[network.netOf(cell)] = not(sound[network.netOf(cell)]);
    for (int later = cell + 1; later < network.cells().size(); later++) {
      if (network.cells().get(later).pins().stream().anyMatch(net -> faulty[net] != sound[net])) {
        faulty[network.netOf(later)] = output(later, faulty);
      }
    }
    return new Inversion(
        network.outputs().stream()
            .skip(FLAGS)
            .mapToInt(net -> xor.applyAsInt(sound[net], faulty[net]))
            .reduce(ZERO, this::or),
        flags(faulty));
  }

  private List<Integer> flags(int[] nets) {
    return at(network.outputs().subList(0, FLAGS), nets);
  }

  private int output(int cell, int[] nets) {
    return lookUp(network.cells().get(cell).table(), at(network.cells().get(cell).pins(), nets));
  }

  private static List<Integer> at(List<Integer> pins, int[] nets) {
    return pins.stream().map(net -> nets[net]).toList();
  }

  /** Two pins that matter only by their sum are added first, so that the codeword cancels in it. */
  private int lookUp(long table, List<Integer> functions) {
    int[] pins = functions.stream().mapToInt(Integer::intValue).toArray();
    for (int first = 0; first < pins.length; first++) {
      for (int second = first + 1; second < pins.length && pins[first] != ZERO; second++) {
        if (pins[second] != ZERO && isAlikeAcross(table, pins, 1 << first | 1 << second)) {
          pins[first] = xor.applyAsInt(pins[first], pins[second]);
          pins[second] = ZERO;
        }
      }
    }
    return select(table, pins, pins.length);
  }

  /** Whether inverting these pins never changes what the table gives. */
  private static boolean isAlikeAcross(long table, int[] pins, int inverted) {
    int tiedOff =
        IntStream.range(0, pins.length).map(pin -> pins[pin] == ZERO ? 1 << pin : 0).sum();
    for (int index = 0; index < 1 << pins.length; index++) {
      if ((index & tiedOff) == 0 && (table >> index & 1) != (table >> (index ^ inverted) & 1)) {
        return false;
      }
    }
    return true;
  }

  /** Of a table of the first so many pins. ANDs and ORs stay such, where they can. */
  private int select(long table, int[] pins, int count) {
    if (count == 0 || table == 0) {
      return (int) table & 1;
    }
    int half = 1 << (count - 1);
    int pin = pins[count - 1];
    int low = select(table & ((1L << half) - 1), pins, count - 1);
    int high = pin == ZERO ? low : select(table >>> half, pins, count - 1);
    if (high == ZERO || high == ONE) {
      return low == high ? low : high == ONE ? or(pin, low) : and.applyAsInt(not(pin), low);
    }
    return low == ONE
        ? or(not(pin), high)
        : xor.applyAsInt(low, and.applyAsInt(pin, xor.applyAsInt(low, high)));
  }

  private int not(int function) {
    return xor.applyAsInt(function, ONE);
  }

  private int or(int a, int b) {
    return not(and.applyAsInt(not(a), not(b)));
  }
}
