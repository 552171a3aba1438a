package muller.core;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.code.Code;
import muller.code.ErrorPatterns;
import muller.code.EuclideanCode;
import muller.code.FlatClass;
import muller.code.Geometry;
import muller.code.Layout;
import muller.code.Layouts;

/**
 * The search behind the guard's table. {@code make search} runs it. Of the rows that keep the
 * contract, it prefers those whose flagged words stay flagged after one further error.
 */
public final class GuardSearch {
  /** Each is a code, its narrowest and widest lane, the number of values, and the bits to use. */
  private static final List<String> ROWS =
      List.of(
          "25,1,8,8,16",
          "25,9,10,8,16",
          "25,11,12,8,16",
          "25,13,15,7,16",
          "25,16,16,8,16",
          "36,1,16,8,15",
          "36,17,32,8,15",
          "36,33,37,8,15",
          "36,38,42,8,15",
          "eg64,1,37,8,15");

  private static final int TRIES = 30;
  private static final int SAMPLES = 32;
  private static final long UNFLAGGED = 1 << 20;
  private static final Found NONE = new Found(UNFLAGGED, new int[0]);

  private final Random random = new Random(1);
  private final Code code;
  private final List<Lane> lanes;

  /** The constant and then the values, as masks of the check bits. */
  private record Found(long weakness, int[] masks) {}

  private GuardSearch(Code code, int narrowest, int widest) {
    this.code = code;
    this.lanes =
        IntStream.iterate(widest, width -> width >= narrowest, width -> width - 1)
            .mapToObj(width -> new Lane(Layout.shortened(code, width)))
            .toList();
  }

  public static void main(String[] arguments) {
    for (String row : ROWS) {
      String[] cells = row.split(",");
      int[] numbers = Arrays.stream(cells).skip(1).mapToInt(Integer::parseInt).toArray();
      GuardSearch search = new GuardSearch(Layouts.of(cells[0], 0).code(), numbers[0], numbers[1]);
      Found best = search.best(numbers[2], numbers[3]);
      System.out.printf(
          "%s: %s; %s%n",
          row,
          IntStream.of(best.masks).mapToObj("0x%x"::formatted).collect(joining(", ")),
          best.weakness < UNFLAGGED ? best.weakness + " further errors hide it" : "no guard");
    }
  }

  private Found best(int values, int bitsUsed) {
    return Stream.generate(() -> bestOn(someCheckBits(bitsUsed), values))
        .limit(TRIES)
        .min(Comparator.comparingLong(Found::weakness))
        .orElseThrow();
  }

  /**
   * Each bit costs LUTs, and a level of them before the decoder. The highest of eg64 enter every
   * check-sum a level late, which makes up for that.
   */
  private List<Integer> someCheckBits(int count) {
    List<Integer> bits = new ArrayList<>(IntStream.range(0, code.n() - code.k()).boxed().toList());
    if (!(code instanceof EuclideanCode)) {
      Collections.shuffle(bits, random);
    }
    return bits.subList(bits.size() - count, bits.size());
  }

  private Found bestOn(List<Integer> bits, int values) {
    int[] masks = new int[1 << bits.size()];
    for (int i = 1; i < masks.length; i++) {
      masks[i] = masks[i & (i - 1)] | 1 << bits.get(Integer.numberOfTrailingZeros(i));
    }
    Lane widest = lanes.get(0);
    long[] ofValue = IntStream.of(masks).mapToLong(mask -> widest.weakness(mask, 0)).toArray();
    long[] ofConstant = ofValue.clone();
    for (int i = 0; i < masks.length; i++) {
      int mask = masks[i];
      ofConstant[i] += widest.weakness(mask, widest.allOnes);
      ofConstant[i] += lanes.stream().allMatch(lane -> lane.flagsOnes(mask)) ? 0 : UNFLAGGED;
    }
    return Stream.generate(() -> greedy(ofValue, ofConstant, values, masks))
        .limit(TRIES)
        .min(Comparator.comparingLong(Found::weakness))
        .orElseThrow();
  }

  /** Both tables hold the weakness of each word's whole coset, as the values' span grows. */
  private Found greedy(long[] ofValue, long[] ofConstant, int values, int[] masks) {
    int constant = lighterOfSome(ofConstant, open(ofConstant));
    long[] table = new long[ofValue.length];
    // Values of odd weight leave too little room for further ones.
    Arrays.setAll(
        table,
        i -> Integer.bitCount(i) % 2 == 0 ? ofValue[i] + ofConstant[i ^ constant] : UNFLAGGED);
    int[] chosen = new int[1 + values];
    chosen[0] = masks[constant];
    long weakness = ofConstant[constant];
    long[] cosets = table;
    for (int i = 1; i <= values; i++) {
      int[] open = open(cosets);
      if (open.length == 0) {
        return NONE;
      }
      int value = i < values ? roomiestOfSome(cosets, open) : lighterOfSome(cosets, open);
      chosen[i] = masks[value];
      weakness += cosets[value];
      cosets = merged(cosets, value);
    }
    return new Found(weakness, reduced(chosen));
  }

  private static int[] open(long[] weakness) {
    return IntStream.range(0, weakness.length).filter(i -> weakness[i] < UNFLAGGED).toArray();
  }

  private Stream<Integer> some(int[] open) {
    return random.ints(SAMPLES, 0, open.length).mapToObj(i -> open[i]);
  }

  private int lighterOfSome(long[] weakness, int[] open) {
    return some(open).min(Comparator.comparingLong(i -> weakness[i])).orElseThrow();
  }

  /** The value that leaves the most others open. */
  private int roomiestOfSome(long[] weakness, int[] open) {
    return some(open)
        .map(
            value ->
                Map.entry(
                    value, IntStream.of(open).filter(i -> weakness[i ^ value] < UNFLAGGED).count()))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private static long[] merged(long[] weakness, int value) {
    long[] merged = new long[weakness.length];
    Arrays.setAll(merged, i -> weakness[i] + weakness[i ^ value]);
    return merged;
  }

  /** In echelon form, most check bits need only one bit of the hash. */
  private static int[] reduced(int[] masks) {
    for (int i = 1; i < masks.length; i++) {
      int pivot = Integer.lowestOneBit(masks[i]);
      for (int j = 0; j < masks.length; j++) {
        masks[j] ^= j != i && (masks[j] & pivot) != 0 ? masks[i] : 0;
      }
    }
    Arrays.sort(masks, 1, masks.length);
    return masks;
  }

  /** A lane's flags, from a word's syndrome; for eg64, from its odd flats, a byte to a class. */
  private final class Lane {
    private final long[] ofBit;
    private final int dataBits;
    private final long allOnes;
    private final BitSet correctable = new BitSet();

    Lane(Layout layout) {
      dataBits = layout.k();
      ofBit = layout.lanes().get(0).positions().stream().mapToLong(this::syndromeAt).toArray();
      allOnes = LongStream.of(ofBit).reduce(0, (a, b) -> a ^ b);
      if (!(code instanceof EuclideanCode)) {
        ErrorPatterns.upTo(layout.n(), code.t())
            .forEachRemaining(
                errors ->
                    correctable.set(
                        errors.ones().map(j -> (int) ofBit[j]).reduce(0, (a, b) -> a ^ b)));
      }
    }

    private long syndromeAt(int position) {
      if (code instanceof EuclideanCode) {
        List<FlatClass> classes = Geometry.of(code);
        return IntStream.range(0, classes.size())
            .mapToLong(l -> 1L << (Byte.SIZE * l + classes.get(l).flatAt(position)))
            .sum();
      }
      int[] checks = IntStream.range(0, code.n()).filter(j -> !code.isInformation(j)).toArray();
      IntUnaryOperator bitAt =
          code.isInformation(position)
              ? code.systematicRow(position)::bit
              : j -> j == position ? 1 : 0;
      return IntStream.range(0, checks.length).map(i -> bitAt.applyAsInt(checks[i]) << i).sum();
    }

    private long syndrome(int checkBits) {
      long sum = 0;
      for (int rest = checkBits; rest != 0; rest &= rest - 1) {
        sum ^= ofBit[dataBits + Integer.numberOfTrailingZeros(rest)];
      }
      return sum;
    }

    /** Every form of {@link CountedFlags} sees four odd flats that do not fill a half. */
    private boolean isFlagged(long syndrome) {
      if (!(code instanceof EuclideanCode)) {
        return !correctable.get((int) syndrome);
      }
      for (int l = 0; l < Long.BYTES; l++) {
        int odd = (int) (syndrome >> Byte.SIZE * l) & 0xff;
        int half = l == 0 ? 0x33 : 0x0f;
        if (Integer.bitCount(odd) >= 4 && odd != half && odd != (half ^ 0xff)) {
          return true;
        }
      }
      return false;
    }

    boolean flagsOnes(int checkBits) {
      return isFlagged(syndrome(checkBits) ^ allOnes);
    }

    /** How many single errors would end this word's flag. */
    long weakness(int checkBits, long offset) {
      long word = syndrome(checkBits) ^ offset;
      return isFlagged(word)
          ? LongStream.of(ofBit).filter(error -> !isFlagged(word ^ error)).count()
          : UNFLAGGED;
    }
  }
}
