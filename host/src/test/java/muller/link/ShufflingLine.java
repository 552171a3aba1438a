package muller.link;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Loses, repeats and delays whole frames, in both directions, each at the same rate. */
public final class ShufflingLine implements Line {
  private final Line line;
  private final double rate;
  private final Random random;
  private final Direction toBoard = new Direction();
  private final Direction toHost = new Direction();

  public ShufflingLine(Line line, double rate, Random random) {
    this.line = line;
    this.rate = rate;
    this.random = random;
  }

  private final class Direction {
    private final Frames frames = new Frames();
    private final List<byte[]> late = new ArrayList<>();

    byte[] shuffled(byte[] bytes) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (byte[] body : frames.parse(bytes)) {
        byte[] frame = Frames.encode(body);
        switch ((int) (random.nextDouble() / rate)) {
          case 0 -> {}
          case 1 -> late.add(frame);
          case 2 -> {
            out.writeBytes(frame);
            late.add(frame);
          }
          default -> out.writeBytes(frame);
        }
        if (!late.isEmpty() && random.nextDouble() < 2 * rate) {
          out.writeBytes(late.remove(random.nextInt(late.size())));
        }
      }
      return out.toByteArray();
    }
  }

  @Override
  public void write(byte[] bytes) {
    byte[] passing = toBoard.shuffled(bytes);
    if (passing.length > 0) {
      line.write(passing);
    }
  }

  @Override
  public byte[] read(Duration patience) {
    return toHost.shuffled(line.read(patience));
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
