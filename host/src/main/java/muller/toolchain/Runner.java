package muller.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import muller.base.Failure;

/** Runs a program with a deadline and a log, and leaves none of its processes behind. */
public final class Runner {
  public static final Duration BUILD_DEADLINE = Duration.ofMinutes(20);

  private static final int EXCERPT_LINES = 12;
  private static final long KILL_WAIT_MILLIS = 2000;

  private Runner() {}

  /** How a program ended, and all that it printed. */
  public record Outcome(boolean timedOut, int exitCode, String output) {
    public boolean succeeded() {
      return !timedOut && exitCode == 0;
    }

    /** The output, if the program succeeded. */
    public String require(String program) {
      if (succeeded()) {
        return output;
      }
      throw Failure.noAnswer(
          "%s %s. muller doctor checks the tools. Its last words were:%n%s"
              .formatted(
                  program,
                  timedOut ? "ran out of time" : "failed with exit code " + exitCode,
                  excerpt()));
    }

    public String excerpt() {
      List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
      return String.join(
              "\n", lines.subList(Math.max(0, lines.size() - EXCERPT_LINES), lines.size()))
          .indent(2)
          .stripTrailing();
    }
  }

  public static Outcome run(List<String> command, Path folder, String log, Duration deadline) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile());
    // Temporary files then go with the folder, and their paths hold no spaces, which ABC fails on.
    builder.environment().put("TMPDIR", ".");
    Process process = start(builder);
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(deadline.toMillis(), MILLISECONDS);
      String output = new String(Files.readAllBytes(folder.resolve(log)), UTF_8);
      return new Outcome(!ended, ended ? process.exitValue() : -1, output);
    } catch (InterruptedException e) {
      throw Failure.interrupted();
    } catch (IOException e) {
      throw Failure.noAnswer("cannot read the log of " + command.get(0) + ": " + Failure.reason(e));
    } finally {
      kill(process);
    }
  }

  public static Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      throw Failure.noAnswer(e.getMessage() + ". muller doctor checks the tools.");
    }
  }

  /** Ends a process of ours, with everything that it started. */
  public static void kill(Process process) {
    if (!process.isAlive()) {
      return;
    }
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(KILL_WAIT_MILLIS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
