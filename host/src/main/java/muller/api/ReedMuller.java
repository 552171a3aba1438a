package muller.api;

import static muller.base.Text.label;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;
import muller.base.Failure;
import muller.base.Setting;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.model.Expected;
import muller.model.Model;

/**
 * A Reed-Muller code, or the one-step majority-logic code eg64, with its encoder and its decoder.
 * Instances are immutable and thread-safe.
 */
public final class ReedMuller {
  private final Layout layout;
  private final Model model;

  private ReedMuller(Layout layout) {
    this.layout = layout;
    this.model = new Model(layout);
  }

  /**
   * Returns RM(r,m), in which message bit i multiplies row i of the generator matrix.
   *
   * @param r the order, from 1 to m/2
   * @param m the number of variables, from 3 to 10
   * @return the code
   * @throws IllegalArgumentException if r or m is out of range
   */
  public static ReedMuller of(int r, int m) {
    return new ReedMuller(checked(() -> Layout.whole(new ReedMullerCode(r, m), false)));
  }

  /**
   * Returns the one-step majority-logic code of {@code --code eg64}, with 37 data bits in 64. Its
   * decoder is the fastest for wide data. That flags any four errors in a lane, and most heavier
   * ones.
   *
   * @return the code, in which data bit i is stored bit i
   */
  public static ReedMuller eg64() {
    return new ReedMuller(Layout.whole(EuclideanCode.EG_64, true));
  }

  /**
   * Returns the code of distance 8, shortened and in lanes as needed, that stores data of this
   * width in the fewest bits. Data bit i is stored bit i.
   *
   * @param width the data's bits, from 1 to 512
   * @return the code
   * @throws IllegalArgumentException if the width is out of range
   */
  public static ReedMuller forDataBits(int width) {
    return new ReedMuller(checked(() -> Layout.shortened(width)));
  }

  /**
   * Returns this code, shortened and in lanes as needed for data of this width.
   *
   * @param width the data's bits, from 1 to 512
   * @return the shortened code
   * @throws IllegalArgumentException if the width is out of range
   */
  public ReedMuller dataBits(int width) {
    return new ReedMuller(
        checked(() -> Layout.shortened(layout.code(), width).withGuard(layout.guarded())));
  }

  /**
   * {@return the number of codewords that share a stored word; bit j belongs to lane j mod that}
   */
  public int lanes() {
    return layout.laneCount();
  }

  /**
   * Returns the same code, with the message's bits unchanged at the positions whose index has at
   * most r ones. A shortened code is systematic already.
   *
   * @return the systematic code
   */
  public ReedMuller systematic() {
    return layout.isWhole()
        ? new ReedMuller(Layout.whole(layout.code(), true).withGuard(layout.guarded()))
        : this;
  }

  /**
   * Returns the same code with the address guard of {@code --guard}. Its check bits also depend on
   * a word's address, so encoding and decoding take that.
   *
   * @return the guarded code
   * @throws IllegalArgumentException unless the code is RM(2,5), RM(3,6) or eg64
   */
  public ReedMuller guarded() {
    return new ReedMuller(checked(() -> layout.withGuard(true)));
  }

  /** {@return the number of bits in a codeword} */
  public int n() {
    return layout.n();
  }

  /** {@return the number of bits in a message} */
  public int k() {
    return model.encoding().messageWidth();
  }

  /** {@return the number of errors that are always corrected, in each lane} */
  public int t() {
    return layout.t();
  }

  /**
   * Encodes a message.
   *
   * @param message a number of at most k bits
   * @return its codeword
   * @throws IllegalArgumentException if the message is negative or too long
   * @throws IllegalStateException if the code is guarded
   */
  public BigInteger encode(BigInteger message) {
    return encode(message, anyAddress());
  }

  /**
   * Encodes a message for its place in a memory.
   *
   * @param message a number of at most k bits
   * @param address the word's number, which only a guarded code uses
   * @return the word to store there
   * @throws IllegalArgumentException if the message is too long, or either is negative
   */
  public BigInteger encode(BigInteger message, long address) {
    return model.encoding().storedAt(notNegative(address), word(message, k())).toBigInteger();
  }

  /**
   * Decodes a word, as the generated hardware does. For {@link #eg64}, that may miss five or more
   * errors where this gives no result.
   *
   * @param received a number of at most n bits
   * @return the codeword within t bits of it, or empty if there is none
   * @throws IllegalArgumentException if the word is negative or too long
   * @throws IllegalStateException if the code is guarded
   */
  public Optional<Decoded> decode(BigInteger received) {
    return decode(received, anyAddress());
  }

  /**
   * Decodes a word that was read from a memory.
   *
   * @param received a number of at most n bits
   * @param address the word's number, which only a guarded code uses
   * @return the word of that address within t bits of it, or empty if there is none
   * @throws IllegalArgumentException if the word is too long, or either is negative
   */
  public Optional<Decoded> decode(BigInteger received, long address) {
    Word pattern = model.encoding().guardAt(notNegative(address));
    Expected answer = model.decode(word(received, n()).plus(pattern));
    BigInteger codeword = answer.codeword().plus(pattern).toBigInteger();
    return answer.uncorrectable()
        ? Optional.empty()
        : Optional.of(
            new Decoded(
                codeword, answer.message().toBigInteger(), codeword.xor(received).bitCount()));
  }

  /** {@return a generator of this code's Verilog, with the command line's defaults} */
  public Generator generator() {
    return new Generator(layout);
  }

  private long anyAddress() {
    if (layout.guarded()) {
      throw new IllegalStateException("a guarded code needs each word's address. Pass that too.");
    }
    return 0;
  }

  private static long notNegative(long address) {
    if (address < 0) {
      throw new IllegalArgumentException("the address " + address + " is negative");
    }
    return address;
  }

  private static Word word(BigInteger value, int width) {
    if (value.signum() < 0 || value.bitLength() > width) {
      throw new IllegalArgumentException(value + " is not a number of " + width + " bits");
    }
    return Word.of(width, value);
  }

  static <T> T checked(Supplier<T> call) {
    try {
      return call.get();
    } catch (Failure e) {
      throw new IllegalArgumentException(e.spelled(ReedMuller::asCall).getMessage(), e);
    }
  }

  private static String asCall(Setting setting, String value) {
    return switch (setting) {
      case CODE -> "ReedMuller.of(" + value.replace(",", ", ") + ")";
      case DECODER, STYLE, MODULE -> label(setting) + "(\"" + value.replaceAll("^'|'$", "") + "\")";
      case GUARD -> "guarded()";
      case DATA_BITS -> "dataBits(" + value + ")";
      default -> label(setting) + "(" + value + ")";
    };
  }
}
