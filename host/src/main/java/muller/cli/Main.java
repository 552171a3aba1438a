package muller.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.channels.Channels;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import muller.base.Failure;

/** The process: its streams, its exit code, and Ctrl-C. */
public final class Main {
  private static final int WIND_DOWN_SECONDS = 5;

  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(command, exitCode)));
    Console console =
        new Console(
            // A channel, because Ctrl-C must be able to end a read that waits.
            Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
            new FileOutputStream(FileDescriptor.out),
            System.err,
            Boolean.getBoolean("muller.terminal"));
    exitCode.complete(Muller.run(console, arguments));
    System.exit(exitCode.join());
  }

  /** On a signal the command is interrupted, and gets time to write its reports and clean up. */
  private static void windDown(Thread command, CompletableFuture<Integer> exitCode) {
    command.interrupt();
    int code =
        exitCode.completeOnTimeout(Failure.NO_ANSWER, WIND_DOWN_SECONDS, TimeUnit.SECONDS).join();
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(code);
  }
}
