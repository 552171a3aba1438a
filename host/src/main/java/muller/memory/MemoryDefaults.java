package muller.memory;

import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;

/**
 * The default parameters of the memories that users instantiate.
 *
 * @param initFile a plain file name, or empty
 * @param options those of muller generate that chose them
 */
public record MemoryDefaults(int depth, String initFile, String options) {
  public static final MemoryDefaults STANDARD = new MemoryDefaults(256, "", "");
  public static final int MAX_DEPTH = 1 << 24;

  /** With fewer words, some registers have no address. */
  public static final int LEAST_DEPTH_ON_A_BUS = 9;

  public MemoryDefaults {
    requireDepth(depth, MAX_DEPTH);
  }

  public static void requireDepth(long depth, long most) {
    if (depth < 1 || depth > most) {
      throw Failure.badInput(
          "%s is out of range. Give 1 to %s.".formatted(Setting.DEPTH.as(depth), Text.count(most)));
    }
  }
}
