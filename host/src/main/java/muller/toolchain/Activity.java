package muller.toolchain;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import muller.base.Progress;
import muller.base.Text;

/**
 * Tells the user that a long step is alive. Tools are run from deep within every job, so the
 * listener belongs to the command's thread instead of being handed down to each of them.
 */
public final class Activity {
  private static final Duration INTERVAL = Duration.ofSeconds(15);
  private static final ThreadLocal<Progress> LISTENER =
      ThreadLocal.withInitial(() -> Progress.SILENT);

  private final String doing;
  private final long start = System.nanoTime();
  private long signs;

  Activity(String doing) {
    this.doing = doing;
  }

  public static <T> T reportedTo(Progress progress, Supplier<T> job) {
    LISTENER.set(progress);
    try {
      return job.get();
    } finally {
      LISTENER.remove();
    }
  }

  public static Progress listener() {
    return LISTENER.get();
  }

  static void starting(List<String> command) {
    LISTENER.get().detail("+ " + Text.shellCommand(command));
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Call this often: it speaks once in each interval. */
  void showAlive() {
    if (elapsed().dividedBy(INTERVAL) > signs) {
      signs = elapsed().dividedBy(INTERVAL);
      LISTENER.get().note("  still " + doing + ", after " + elapsed().toSeconds() + " s");
    }
  }
}
