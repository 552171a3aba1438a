package muller.virtual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import muller.base.Failure;
import muller.link.Connection;
import muller.toolchain.Runner;

/** A running simulator behind a pseudo-terminal. It ends by itself if this process dies. */
public record VirtualBoard(Process process, String port) implements AutoCloseable {
  private static final int START_SECONDS = 60;

  /** The simulator prints its port's path as its first line. */
  public static VirtualBoard start(List<String> command) {
    Process process = Runner.start(new ProcessBuilder(command).redirectErrorStream(true));
    String problem;
    try {
      problem =
          CompletableFuture.supplyAsync(() -> firstLine(process))
              .get(START_SECONDS, TimeUnit.SECONDS);
      if (problem.startsWith("/dev/")) {
        return new VirtualBoard(process, problem);
      }
    } catch (ExecutionException | TimeoutException e) {
      problem = "it named no port";
    } catch (InterruptedException e) {
      problem = "interrupted";
    }
    Runner.kill(process);
    throw Failure.noAnswer("the virtual board did not start: " + problem + ". Run muller doctor.");
  }

  private static String firstLine(Process process) {
    try {
      String line = process.inputReader(UTF_8).readLine();
      return line == null ? "it ended at once" : line;
    } catch (IOException e) {
      return Failure.reason(e);
    }
  }

  /** The connection takes this board over, and a failure ends it. */
  public Connection connect(int baud, Duration patience) {
    return Connection.to(port, baud, patience, this::close);
  }

  @Override
  public void close() {
    Runner.kill(process);
  }
}
