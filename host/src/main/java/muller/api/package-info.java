/**
 * Muller's public API: Reed-Muller codes, their decoders in software, and their Verilog. No other
 * package is public. Position i of a word, and bit i of a message, is bit i of its number.
 */
package muller.api;
