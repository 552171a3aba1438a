package muller.api;

import java.math.BigInteger;

/**
 * A word that could be decoded.
 *
 * @param codeword the nearest codeword
 * @param message that codeword's message
 * @param errors how many bits were corrected
 */
public record Decoded(BigInteger codeword, BigInteger message, int errors) {}
