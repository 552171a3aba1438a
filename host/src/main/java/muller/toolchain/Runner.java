package muller.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import muller.base.Failure;

/** Runs a program with a deadline and a log, and leaves none of its processes behind. */
public final class Runner {
  public static final Duration BUILD_DEADLINE = Duration.ofMinutes(20);

  private static final int EXCERPT_LINES = 12;
  private static final long KILL_WAIT_MILLIS = 2000;

  private static final long POLL_MILLIS = 200;

  private static final Pattern ERROR = Pattern.compile("\\bERROR:|^%Error|: (fatal )?error:");

  /** The exit codes for SIGHUP, SIGINT and SIGTERM. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  private static final long SIGNAL_WAIT_MILLIS = 2000;
  private static final long FAILURE_WAIT_MILLIS = 200;

  private Runner() {}

  /** How a program ended, and all that it printed. */
  public record Outcome(boolean timedOut, int exitCode, String output) {
    public boolean succeeded() {
      return !timedOut && exitCode == 0;
    }

    /** The output, if the program succeeded. */
    public String require(String program) {
      return require(program, "muller doctor checks the tools.");
    }

    String require(String program, String advice) {
      if (succeeded()) {
        return output;
      }
      throw Failure.noAnswer(
          "%s %s. %s It said:%n%s"
              .formatted(
                  program,
                  timedOut ? "ran out of time" : "failed with exit code " + exitCode,
                  advice,
                  excerpt()));
    }

    /** From the first error on, or else the last lines; and where to find the rest. */
    public String excerpt() {
      List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
      int last = Math.max(0, lines.size() - EXCERPT_LINES);
      int first =
          IntStream.range(0, last)
              .filter(i -> ERROR.matcher(lines.get(i)).find())
              .findFirst()
              .orElse(last);
      return lines.stream().skip(first).limit(EXCERPT_LINES).collect(joining("\n")).indent(2)
          + keepLog();
    }

    /** Working folders do not outlive a failure, so this saves the output and says where. */
    public String keepLog() {
      try {
        Path kept =
            Cache.standard()
                .entry(
                    "log",
                    Cache.key(output),
                    folder -> Files.writeString(folder.resolve("tool.log"), output));
        return "The whole log is " + kept.resolve("tool.log");
      } catch (Failure e) {
        return "The log could not be kept: " + e.getMessage();
      }
    }
  }

  public static Outcome run(List<String> command, Path folder, String log, Duration deadline) {
    return run(command, folder, log, deadline, deadline);
  }

  /** Also stops a program that has printed nothing for as long as {@code silence}. */
  public static Outcome run(
      List<String> command, Path folder, String log, Duration deadline, Duration silence) {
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
      Activity activity = new Activity("running " + Path.of(command.get(0)).getFileName());
      boolean ended = await(process, activity, folder.resolve(log), deadline, silence);
      if (ended) {
        awaitSharedSignal(process);
      }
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

  private static boolean await(
      Process process, Activity activity, Path log, Duration deadline, Duration silence)
      throws IOException, InterruptedException {
    long printed = 0;
    Duration lastHeard = Duration.ZERO;
    while (!process.waitFor(POLL_MILLIS, MILLISECONDS)) {
      Duration now = activity.elapsed();
      if (Files.size(log) > printed) {
        printed = Files.size(log);
        lastHeard = now;
      }
      if (now.compareTo(deadline) > 0 || now.minus(lastHeard).compareTo(silence) > 0) {
        return false;
      }
      activity.showAlive();
    }
    return true;
  }

  /**
   * Ctrl-C reaches every process of the terminal, and a program can end of it before this one
   * hears. Some then exit as if they had failed. So a failure waits a moment for the interrupt.
   */
  private static void awaitSharedSignal(Process ended) throws InterruptedException {
    if (ended.exitValue() != 0) {
      Thread.sleep(
          SIGNALLED.contains(ended.exitValue()) ? SIGNAL_WAIT_MILLIS : FAILURE_WAIT_MILLIS);
    }
  }

  public static Process start(ProcessBuilder builder) {
    Activity.starting(builder.command());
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
