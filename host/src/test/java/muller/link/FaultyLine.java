package muller.link;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Random;

/** Drops, flips, doubles and inserts bytes, in both directions, each at the same rate. */
public record FaultyLine(Line line, double rate, Random random) implements Line {
  byte[] damaged(byte[] bytes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte value : bytes) {
      switch ((int) (random.nextDouble() / rate)) {
        case 0 -> {}
        case 1 -> out.write(value ^ (1 << random.nextInt(8)));
        case 2 -> out.writeBytes(new byte[] {value, value});
        case 3 -> out.writeBytes(new byte[] {(byte) random.nextInt(), value});
        default -> out.write(value);
      }
    }
    return out.toByteArray();
  }

  @Override
  public void write(byte[] bytes) {
    line.write(damaged(bytes));
  }

  @Override
  public byte[] read(Duration patience) {
    return damaged(line.read(patience));
  }

  @Override
  public void setBaud(int baud) {
    line.setBaud(baud);
  }

  @Override
  public void close() {
    line.close();
  }
}
