package muller.firmware;

import java.util.List;
import java.util.stream.Stream;
import muller.code.Layout;
import muller.core.Design;
import muller.link.Command;
import muller.link.SelfTestRun;

/**
 * The firmware built around a core. Verify and selftest are for devices that the full one
 * overflows.
 */
public enum Image {
  FULL(11, Command.DECODE, Command.SELF_TEST, Command.PAIRED_TEST),
  VERIFY(11, Command.DECODE),
  SELFTEST(5, Command.SELF_TEST, Command.PAIRED_TEST),
  LATENCY(9, Command.PROBE, Command.COUNT_CLOCK),
  MEMTEST(10, Command.MEMORY);

  private final int bufferBits;
  private final int offered;

  Image(int bufferBits, Command... commands) {
    this.bufferBits = bufferBits;
    this.offered =
        Stream.of(commands).mapToInt(command -> 1 << command.code()).sum()
            | 1 << Command.HELLO.code();
  }

  public static Image largestFor(Design design) {
    return SelfTestRun.covers(design.layout()) ? FULL : VERIFY;
  }

  /** The smallest buffer still takes a request with the longest message. */
  int bufferBits(Layout layout) {
    return layout.k() > Long.SIZE ? Math.max(bufferBits, LATENCY.bufferBits) : bufferBits;
  }

  int offered() {
    return offered;
  }

  /** The commands of muller that work on this image as it is. */
  List<String> serves() {
    return switch (this) {
      case FULL -> List.of("verify", "selftest", "latency");
      case VERIFY -> List.of("verify", "latency");
      case SELFTEST -> List.of("selftest");
      case MEMTEST -> List.of("memtest");
      case LATENCY -> List.of();
    };
  }

  boolean hasSelfTest() {
    return this == FULL || this == SELFTEST;
  }
}
