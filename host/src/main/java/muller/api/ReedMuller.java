package muller.api;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;
import muller.base.Failure;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Word;
import muller.model.Answer;
import muller.model.Model;

/** A Reed-Muller code with its encoder and its decoder. Instances are immutable and thread-safe. */
public final class ReedMuller {
  private final Code code;
  private final boolean systematic;
  private final Model model;

  private ReedMuller(Code code, boolean systematic) {
    this.code = code;
    this.systematic = systematic;
    this.model = new Model(code, Algorithm.IMPROVED, systematic);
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
    return new ReedMuller(checked(() -> new Code(r, m)), false);
  }

  /**
   * Returns the same code, with the message's bits unchanged at the positions whose index has at
   * most r ones.
   *
   * @return the systematic code
   */
  public ReedMuller systematic() {
    return new ReedMuller(code, true);
  }

  /** {@return the number of bits in a codeword} */
  public int n() {
    return code.n();
  }

  /** {@return the number of bits in a message} */
  public int k() {
    return model.encoding().messageWidth();
  }

  /** {@return the number of errors that are always corrected} */
  public int t() {
    return code.t();
  }

  /**
   * Encodes a message.
   *
   * @param message a number of at most k bits
   * @return its codeword
   * @throws IllegalArgumentException if the message is negative or too long
   */
  public BigInteger encode(BigInteger message) {
    return model.encoding().encode(word(message, k())).toBigInteger();
  }

  /**
   * Decodes a word, as the generated hardware does.
   *
   * @param received a number of at most n bits
   * @return the codeword within t bits of it, or empty if there is none
   * @throws IllegalArgumentException if the word is negative or too long
   */
  public Optional<Decoded> decode(BigInteger received) {
    Answer answer = model.decode(word(received, n()));
    BigInteger codeword = answer.codeword().toBigInteger();
    return answer.uncorrectable()
        ? Optional.empty()
        : Optional.of(
            new Decoded(
                codeword, answer.message().toBigInteger(), codeword.xor(received).bitCount()));
  }

  /** {@return a generator of this code's Verilog, with the command line's defaults} */
  public Generator generator() {
    return new Generator(code, systematic);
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
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
