package muller.words;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import muller.base.Failure;
import org.jspecify.annotations.Nullable;

/** Output that is held back until it is known to be whole, or until an endless stream must flow. */
public final class HeldOutput implements AutoCloseable {
  private final Consumer<byte[]> out;
  private final Spool held = new Spool();
  private final ByteBuffer block = ByteBuffer.allocate(65_536);
  private boolean released;
  private boolean ended;

  /** Kept for the thread that writes, since another may have met it. */
  private @Nullable RuntimeException failedRelease;

  public HeldOutput(Consumer<byte[]> out) {
    this.out = out;
  }

  synchronized void write(byte[] bytes) {
    requireNoFailedRelease();
    if (released) {
      out.accept(bytes);
      return;
    }
    for (byte value : bytes) {
      if (!block.put(value).hasRemaining()) {
        held.write(held.size(), block.clear().array());
      }
    }
  }

  /** Writes what was held, and later bytes at once. Any thread may call it, at any time. */
  public synchronized void release() {
    if (released || ended || failedRelease != null) {
      return;
    }
    try {
      byte[] full = new byte[block.capacity()];
      for (long done = 0; done < held.size(); done += full.length) {
        Failure.throwIfInterrupted();
        held.read(done, full);
        out.accept(full);
      }
      out.accept(Arrays.copyOf(block.array(), block.position()));
      released = true;
    } catch (RuntimeException e) {
      failedRelease = e;
    }
  }

  private void requireNoFailedRelease() {
    if (failedRelease != null) {
      throw failedRelease;
    }
  }

  /** Only formats that never flow have a header. */
  synchronized void finish(String header) {
    out.accept(header.getBytes(US_ASCII));
    release();
    requireNoFailedRelease();
  }

  /** Drops what is held. If some has gone out, this mark follows it, and the result is true. */
  synchronized boolean breakOff(String mark) {
    ended = true;
    if (released) {
      out.accept(mark.getBytes(US_ASCII));
    }
    return released;
  }

  @Override
  public synchronized void close() {
    ended = true;
    held.close();
  }
}
