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
  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Thread command = Thread.currentThread();
    Console console =
        new Console(
            // A channel, because Ctrl-C must be able to end a read that waits.
            Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
            new FileOutputStream(FileDescriptor.out),
            System.err,
            Boolean.getBoolean("muller.terminal"));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(command, exitCode, console)));
    exitCode.complete(Muller.run(console, arguments));
    System.exit(exitCode.join());
  }

  /** On a signal the command is interrupted, and gets time to write its reports and clean up. */
  private static void windDown(
      Thread command, CompletableFuture<Integer> exitCode, Console console) {
    command.interrupt();
    int code =
        exitCode
            .completeOnTimeout(Failure.NO_ANSWER, console.windDownSeconds, TimeUnit.SECONDS)
            .join();
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(code);
  }
}
