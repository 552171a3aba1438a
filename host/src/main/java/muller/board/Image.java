package muller.board;

import java.util.stream.Stream;
import muller.link.Command;

/**
 * The firmware built round a core. The smaller ones are for devices that the full one overflows.
 */
public enum Image {
  FULL(11, Command.DECODE, Command.SELF_TEST),
  VERIFY(11, Command.DECODE),
  SELFTEST(5, Command.SELF_TEST),
  LATENCY(9, Command.PROBE);

  private final int bufferBits;
  private final int offered;

  Image(int bufferBits, Command... commands) {
    this.bufferBits = bufferBits;
    this.offered =
        Stream.of(commands).mapToInt(command -> 1 << command.code()).sum()
            | 1 << Command.HELLO.code();
  }

  int bufferBits() {
    return bufferBits;
  }

  int offered() {
    return offered;
  }

  boolean hasSelfTest() {
    return this == FULL || this == SELFTEST;
  }
}
