package muller.base;

import java.util.concurrent.atomic.AtomicInteger;

/** Makes something happen in mid-run. */
public final class Mishaps {
  private Mishaps() {}

  /** Once the run's bar has advanced so often. */
  public static Progress after(int advances, Runnable mishap) {
    AtomicInteger done = new AtomicInteger();
    return new Progress() {
      @Override
      public void note(String text) {}

      @Override
      public Bar bar(String task, long total) {
        return steps -> {
          if (done.incrementAndGet() == advances) {
            mishap.run();
          }
        };
      }
    };
  }
}
