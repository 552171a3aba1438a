package muller.code;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable vector of bits. Position i is bit i of the number. */
public final class Word {
  private static final byte[] HEX_DIGITS = "0123456789abcdef".getBytes(ISO_8859_1);

  private final int width;
  private final long[] limbs;

  private Word(int width, long[] limbs) {
    this.width = width;
    this.limbs = limbs;
    limbs[limbs.length - 1] &= -1L >>> -width;
  }

  private static long[] limbsFor(int width) {
    return new long[(width + Long.SIZE - 1) / Long.SIZE];
  }

  public static Word zero(int width) {
    return new Word(width, limbsFor(width));
  }

  /** The low {@code width} bits of a number. */
  public static Word of(int width, long value) {
    long[] limbs = limbsFor(width);
    limbs[0] = value;
    return new Word(width, limbs);
  }

  public static Word of(int width, BigInteger value) {
    return where(width, value::testBit);
  }

  /** The word that has a one wherever the predicate holds. */
  public static Word where(int width, IntPredicate isOne) {
    Builder word = new Builder(width);
    for (int position = 0; position < width; position++) {
      word.add(position, isOne.test(position) ? 1 : 0);
    }
    return word.build();
  }

  public static Word withOnes(int width, int... positions) {
    Builder word = new Builder(width);
    for (int position : positions) {
      word.add(position, 1);
    }
    return word.build();
  }

  public static Word random(int width, RandomGenerator random) {
    long[] limbs = limbsFor(width);
    for (int i = 0; i < limbs.length; i++) {
      limbs[i] = random.nextLong();
    }
    return new Word(width, limbs);
  }

  /** A one wherever more than half of the words have one. */
  public static Word majority(Word[] words) {
    long[] limbs = limbsFor(words[0].width);
    int needed = words.length / 2 + 1;
    for (int i = 0; i < limbs.length; i++) {
      // Element c marks the positions that have had more than c ones so far.
      long[] moreThan = new long[needed];
      for (Word word : words) {
        long carry = word.limbs[i];
        for (int c = 0; c < needed; c++) {
          long before = moreThan[c];
          moreThan[c] |= carry;
          carry &= before;
        }
      }
      limbs[i] = moreThan[needed - 1];
    }
    return new Word(words[0].width, limbs);
  }

  /** Reads whole bytes, the lowest first. */
  public static Word fromBytes(int width, byte[] bytes, int offset) {
    Builder word = new Builder(width);
    for (int i = 0; i < byteCount(width); i++) {
      word.add(Byte.SIZE * i, bytes[offset + i] & 0xff);
    }
    return word.build();
  }

  public static int hexLength(int width) {
    return (width + 3) / 4;
  }

  public static int byteCount(int width) {
    return (width + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** Writes whole bytes, the lowest first. */
  public void copyTo(byte[] bytes, int offset) {
    for (int i = 0; i < byteCount(width); i++) {
      bytes[offset + i] = (byte) bitsFrom(Byte.SIZE * i);
    }
  }

  public int width() {
    return width;
  }

  /** With zeros above it, or without its high bits. */
  public Word resized(int bits) {
    return bits == width ? this : new Word(bits, Arrays.copyOf(limbs, limbsFor(bits).length));
  }

  public int bit(int position) {
    return (int) bitsFrom(position) & 1;
  }

  /** The bits from a position up to the next multiple of 64. */
  public long bitsFrom(int position) {
    return limbs[position / Long.SIZE] >>> position;
  }

  public IntStream ones() {
    return IntStream.range(0, width).filter(position -> bit(position) == 1);
  }

  public int weight() {
    int weight = 0;
    for (long limb : limbs) {
      weight += Long.bitCount(limb);
    }
    return weight;
  }

  /** The sum modulo 2. */
  public Word plus(Word other) {
    long[] sum = new long[limbs.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = limbs[i] ^ other.limbs[i];
    }
    return new Word(width, sum);
  }

  /** The inner product modulo 2: this word's parity over the other's ones. */
  public int dot(Word other) {
    // Most words have one limb, and then this loop's set-up would cost more than its work.
    long common = limbs[0] & other.limbs[0];
    for (int i = 1; i < limbs.length; i++) {
      common ^= limbs[i] & other.limbs[i];
    }
    return Long.bitCount(common) & 1;
  }

  public BigInteger toBigInteger() {
    return new BigInteger(hexDigits(), 16);
  }

  /** Lower-case hex at full width. */
  public String hexDigits() {
    byte[] digits = new byte[hexLength(width)];
    for (int i = 0; i < digits.length; i++) {
      digits[digits.length - 1 - i] = HEX_DIGITS[(int) bitsFrom(4 * i) & 0xf];
    }
    return new String(digits, ISO_8859_1);
  }

  @Override
  public String toString() {
    return "0x" + hexDigits();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Word word && width == word.width && Arrays.equals(limbs, word.limbs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(limbs);
  }

  /** Sums bits modulo 2, starting from zero. It is spent after {@link #build}. */
  public static final class Builder {
    private final int width;
    private final long[] limbs;

    public Builder(int width) {
      this.width = width;
      this.limbs = limbsFor(width);
    }

    /** Adds bits from a position up; they must not cross a multiple of 64. */
    public Builder add(int position, int bits) {
      limbs[position / Long.SIZE] ^= (long) bits << position;
      return this;
    }

    public Builder add(Word word) {
      return addTimes(1, word);
    }

    /** Adds a word if the bit is one, without a branch to mispredict. */
    public Builder addTimes(int bit, Word word) {
      limbs[0] ^= word.limbs[0] & -bit;
      for (int i = 1; i < limbs.length; i++) {
        limbs[i] ^= word.limbs[i] & -bit;
      }
      return this;
    }

    public Word build() {
      return new Word(width, limbs);
    }
  }
}
