package muller.link;

import java.time.Duration;

/** A stream of bytes to a board and back. No call blocks for longer than it is told to. */
public interface Line extends AutoCloseable {
  /** Queues the bytes for sending. */
  void write(byte[] bytes);

  /** Whatever has arrived; nothing, if nothing does in time. */
  byte[] read(Duration patience);

  /** False where the rate is set at the far end. */
  default boolean setsBaud() {
    return true;
  }

  void setBaud(int baud);

  @Override
  void close();
}
