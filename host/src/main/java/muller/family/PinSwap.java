package muller.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import muller.gates.Gates;
import muller.gates.RoutedDesign;

/**
 * A router may bring a LUT's inputs to other pins than the netlist says, and reorder its table.
 *
 * @param pins the netlist's
 * @param pinInChip the number of the pin that a connected one has become, by its own number
 * @param openPinsHigh whether a pin that nothing is routed to reads as 1
 */
public record PinSwap(
    RoutedDesign.Cell lut, List<String> pins, IntUnaryOperator pinInChip, boolean openPinsHigh) {
  /** Where a bit of the netlist's table lies in the chip's. The two must agree on every bit. */
  public int locate(int bit, int table, IntPredicate tableInChip) {
    int[] connected =
        IntStream.range(0, pins.size()).filter(pin -> lut.isConnected(pins.get(pin))).toArray();
    int[] swapped = IntStream.of(connected).map(pinInChip).toArray();
    int resting = openPinsHigh ? (1 << pins.size()) - 1 : 0;
    Map<Integer, Integer> places = new HashMap<>();
    for (int toggled = 0; toggled < 1 << connected.length; toggled++) {
      places.put(resting ^ spread(toggled, connected), resting ^ spread(toggled, swapped));
    }
    if (!places.containsKey(bit)
        || places.entrySet().stream()
            .anyMatch(
                place -> Gates.bit(table, place.getKey()) != tableInChip.test(place.getValue()))) {
      throw lut.notLocated();
    }
    return places.get(bit);
  }

  /** Moves bit i to the i-th of the places. */
  private static int spread(int bits, int[] places) {
    return IntStream.range(0, places.length).map(i -> (bits >> i & 1) << places[i]).sum();
  }

  /** Flips a binary digit of a configuration in text. */
  public static String withDigitFlipped(String text, int at) {
    return text.substring(0, at) + (text.charAt(at) == '0' ? '1' : '0') + text.substring(at + 1);
  }
}
