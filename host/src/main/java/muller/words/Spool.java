package muller.words;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import muller.base.Failure;
import muller.base.Scratch;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Bytes that wait for later: the first ones in memory, and the rest in a temporary file. */
final class Spool implements AutoCloseable {
  private static final int MEMORY_BYTES = 1 << 18;

  private final byte[] first = new byte[MEMORY_BYTES];
  private @Nullable FileChannel file;
  private long size;

  static FileChannel temporaryFile() {
    try {
      return FileChannel.open(Files.createTempFile("muller-", ""), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  long size() {
    return size;
  }

  /** A block is read back as it was written, from the same position. */
  void write(long position, byte[] block) {
    size = Math.max(size, position + block.length);
    if (position + block.length <= MEMORY_BYTES) {
      System.arraycopy(block, 0, first, (int) position, block.length);
      return;
    }
    file = file == null ? temporaryFile() : file;
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(block); rest.hasRemaining(); ) {
        file.write(rest, position + rest.position());
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  void read(long position, byte[] block) {
    if (file == null || position + block.length <= MEMORY_BYTES) {
      System.arraycopy(first, (int) position, block, 0, block.length);
      return;
    }
    try {
      IOUtils.readFully(file.position(position), ByteBuffer.wrap(block));
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static Failure unusable(IOException cause) {
    Failure.throwIfInterrupted();
    return Scratch.unusable(cause);
  }
}
