package muller.link;

/** The requests of docs/protocol.md. */
public enum Command {
  /** Has no results, and every image answers it. */
  PING(0),
  HELLO(1),
  DECODE(2),
  SELF_TEST(3),
  PROBE(4),
  COUNT_CLOCK(5),
  /** The self-test in which every second word is a partner's. Older images lack it. */
  PAIRED_TEST(6),
  /** The only one that changes what the board answers. */
  MEMORY(7);

  private final int code;

  Command(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
