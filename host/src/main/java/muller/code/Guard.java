package muller.code;

import static muller.code.EuclideanCode.EG_64;
import static muller.code.ReedMullerCode.RM_2_5;
import static muller.code.ReedMullerCode.RM_3_6;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Setting;

/**
 * The address guard: a pattern that is added to the check bits of a word's first lane, and depends
 * on its address. This is a stored format, and never changes.
 *
 * <p>The pattern is a constant, plus those of a row's values that a hash of the address selects.
 * Every sum of values is flagged, so a word from an address with another hash is. So is the
 * constant plus any such sum, also under a word of all ones. Each value has even weight, so all
 * patterns have one parity.
 */
public final class Guard {
  /**
   * For first lanes of up to so many data bits. Bit i of a mask is the lane's i-th check bit.
   * {@code make search} finds such rows.
   */
  private record Row(Code code, int dataBits, int constant, List<Integer> values) {
    Row(Code code, int dataBits, int constant, Integer... values) {
      this(code, dataBits, constant, List.of(values));
    }
  }

  private static final List<Row> ROWS =
      List.of(
          new Row(
              RM_2_5, 8, 0xdd08, 0x3009, 0x3600, 0x600a, 0x900c, 0xa820, 0xc440, 0xf480, 0xf810),
          new Row(
              RM_2_5, 10, 0x7d01, 0xd10, 0x2c80, 0x4902, 0x4c20, 0x8904, 0xb540, 0xe200, 0xec08),
          new Row(
              RM_2_5, 12, 0xc430, 0x1d00, 0x3802, 0x4c40, 0x6880, 0xaa00, 0xbc08, 0xe814, 0xf801),
          new Row(RM_2_5, 15, 0xe480, 0x48c0, 0x5e02, 0x6f00, 0x7c01, 0x9690, 0xb004, 0xda08),
          new Row(
              RM_2_5, 16, 0xbc04, 0x2601, 0x5440, 0xc300, 0xc480, 0xd620, 0xee06, 0xf210, 0xf408),
          new Row(
              RM_3_6, 16, 0x1a8040, 0x48048, 0x68200, 0x78060, 0xb0004, 0xca000, 0x130002, 0x148001,
              0x17c000),
          new Row(
              RM_3_6, 32, 0x150802, 0x18500, 0x48404, 0x50600, 0x108003, 0x108440, 0x110420,
              0x140410, 0x158480),
          new Row(
              RM_3_6, 37, 0x310840, 0x90801, 0xc0a00, 0xd8000, 0x180808, 0x240804, 0x280802,
              0x2c0080, 0x340020),
          new Row(
              RM_3_6, 42, 0x2f2100, 0x92040, 0xd1000, 0xe0080, 0x230002, 0x250400, 0x290020,
              0x2a0010, 0x2c0004),
          new Row(
              EG_64, 37, 0x2c40000, 0x1242000, 0x4248000, 0x5a50000, 0x6041000, 0x6300000,
              0x6660000, 0x7844000, 0x7c80000));

  private final Word constant;

  /** What each bit of the address adds. */
  private final List<Word> ofAddressBit;

  /** Of a layout that is not guarded, it is 0 at every address. */
  public Guard(Layout layout) {
    if (!layout.guarded()) {
      constant = Word.zero(layout.n());
      ofAddressBit = List.of();
      return;
    }
    Layout.Lane lane = layout.lanes().get(0);
    Row row =
        ROWS.stream()
            .filter(each -> each.code.equals(layout.code()) && each.dataBits >= lane.dataBits())
            .findFirst()
            .orElseThrow();
    int[] checkBits =
        IntStream.range(0, lane.positions().size())
            .filter(i -> !layout.code().isInformation(lane.positions().get(i)))
            .map(lane.storedBits()::get)
            .toArray();
    constant = onBits(row.constant, checkBits, layout.n());
    // Hashes of odd weight, the lightest first: no two or three address bits can cancel.
    ofAddressBit =
        IntStream.range(0, 1 << row.values.size())
            .filter(hash -> Integer.bitCount(hash) % 2 == 1)
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .limit(Long.SIZE)
            .map(hash -> onBits(sum(row.values, hash), checkBits, layout.n()))
            .toList();
  }

  static void requireFor(Code code) {
    if (ROWS.stream().noneMatch(row -> row.code.equals(code))) {
      throw Failure.badInput(
          "%s is for RM(2,5), RM(3,6) and eg64, and this is %s. Choose one of them, as with %s, or leave it out."
              .formatted(Setting.GUARD, code, Setting.CODE.as(RM_2_5.option())));
    }
  }

  private static int sum(List<Integer> values, int hash) {
    return Word.of(values.size(), hash).ones().map(values::get).reduce(0, (a, b) -> a ^ b);
  }

  private static Word onBits(int mask, int[] bits, int width) {
    return Word.withOnes(width, Word.of(bits.length, mask).ones().map(i -> bits[i]).toArray());
  }

  /** The pattern for the word at this address. */
  public Word at(long address) {
    Word.Builder pattern = new Word.Builder(constant.width()).add(constant);
    for (int i = 0; i < ofAddressBit.size() && address >>> i != 0; i++) {
      pattern.addTimes((int) (address >>> i) & 1, ofAddressBit.get(i));
    }
    return pattern.build();
  }
}
