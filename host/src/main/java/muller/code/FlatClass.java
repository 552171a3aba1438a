package muller.code;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The flats w + U of one subspace U. They are parallel, and cover each position once. */
public final class FlatClass {
  private final int[][] flats;
  private final Word[] masks;
  private final int[] flatAt;

  /** Flat i is {@code offsets[i] + subspace}. */
  FlatClass(int[] subspace, int[] offsets) {
    flats = new int[offsets.length][];
    masks = new Word[offsets.length];
    flatAt = new int[subspace.length * offsets.length];
    for (int i = 0; i < offsets.length; i++) {
      int offset = offsets[i];
      flats[i] = IntStream.of(subspace).map(vector -> vector ^ offset).sorted().toArray();
      masks[i] = Word.withOnes(flatAt.length, flats[i]);
      for (int position : flats[i]) {
        flatAt[position] = i;
      }
    }
  }

  /** The flats of the subspace that the vectors span, ordered by their lowest position. */
  public static FlatClass spannedBy(int n, int... basis) {
    int[] subspace = new int[1 << basis.length];
    for (int i = 1; i < subspace.length; i++) {
      subspace[i] = subspace[i & (i - 1)] ^ basis[Integer.numberOfTrailingZeros(i)];
    }
    IntStream lowest =
        IntStream.range(0, n).filter(w -> IntStream.of(subspace).allMatch(u -> (w ^ u) >= w));
    return new FlatClass(subspace, lowest.toArray());
  }

  /** The flats along which only a monomial's variables change. */
  public static FlatClass along(int n, int monomial) {
    return spannedBy(
        n, Word.of(Integer.SIZE, monomial).ones().map(variable -> 1 << variable).toArray());
  }

  public int size() {
    return flats.length;
  }

  public IntStream positions(int flat) {
    return IntStream.of(flats[flat]);
  }

  /** The paper's characteristic vector, chi. */
  public Word mask(int flat) {
    return masks[flat];
  }

  /** At every position, the word's parity over the flat through it. */
  public Word checkSums(Word word) {
    Word.Builder sums = new Word.Builder(word.width());
    for (Word mask : masks) {
      sums.addTimes(word.dot(mask), mask);
    }
    return sums.build();
  }

  /** The paper's phi: the flat that holds a position. */
  public int flatAt(int position) {
    return flatAt[position];
  }

  /** The paper's psi: all positions, flat after flat. */
  public IntStream wiring() {
    return Arrays.stream(flats).flatMapToInt(IntStream::of);
  }
}
