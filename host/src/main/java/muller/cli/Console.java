package muller.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;

/** The standard streams: results go to stdout, and progress and notes to stderr. */
final class Console implements Progress {
  /** Each setting's flag has its name. */
  static final Setting.Spelling FLAGS =
      (setting, value) -> "--" + Setting.Spelling.PLAIN.of(setting, value);

  private static final int BAR_COLUMNS = 79;
  private static final int BUFFER_BYTES = 65_536;

  /** The reader of stdout has gone, as in {@code muller decode | head}. That is no failure. */
  static final class PipeClosed extends RuntimeException {}

  final InputStream in;
  final PrintStream err;

  private final OutputStream out;
  private final boolean errIsTerminal;
  private volatile boolean readerGone;
  boolean verbose;

  /** How long the command may still run after Ctrl-C. */
  volatile int windDownSeconds = 5;

  Console(InputStream in, OutputStream out, PrintStream err, boolean errIsTerminal) {
    this.in = in;
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.err = err;
    this.errIsTerminal = errIsTerminal;
  }

  void print(String text) {
    write(text.getBytes(UTF_8));
  }

  /** A closed pipe does not end a command here, which would take its verdict with it. */
  void write(byte[] bytes) {
    try {
      if (!readerGone) {
        out.write(bytes);
      }
    } catch (IOException e) {
      unwritable(e);
    }
  }

  void flush() {
    try {
      if (!readerGone) {
        out.flush();
      }
    } catch (IOException e) {
      unwritable(e);
    }
  }

  /** For commands whose output is their whole point. */
  void stopIfReaderGone() {
    if (readerGone) {
      throw new PipeClosed();
    }
  }

  private void unwritable(IOException cause) {
    readerGone = true;
    if (!Failure.reason(cause).toLowerCase(Locale.ROOT).contains("pipe")) {
      throw Failure.cannotWrite("standard output", cause);
    }
  }

  @Override
  public void detail(String text) {
    if (verbose) {
      note(text);
    }
  }

  @Override
  public void note(String text) {
    err.println(FLAGS.appliedTo(text));
  }

  /** Short jobs show no bar. A log gets a line now and then, and a terminal one that moves. */
  @Override
  public Bar bar(String task, long total) {
    long quietUntil = System.nanoTime() + (errIsTerminal ? 500_000_000L : 3_000_000_000L);
    AtomicReference<String> shown = new AtomicReference<>("");
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(errIsTerminal ? 200 : 5_000)
            .setConsumer(
                new DelegatingProgressBarConsumer(
                    line -> {
                      if (System.nanoTime() - quietUntil > 0
                          && !line.equals(shown.getAndSet(line))) {
                        err.print(errIsTerminal ? "\r" + line : line + "\n");
                      }
                    },
                    BAR_COLUMNS))
            .build();
    return new Bar() {
      @Override
      public void advance(long steps) {
        bar.stepBy(steps);
      }

      @Override
      public void close() {
        bar.close();
        if (errIsTerminal && !"".equals(shown.get())) {
          err.println();
        }
      }
    };
  }
}
