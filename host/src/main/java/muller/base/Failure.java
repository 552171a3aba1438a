package muller.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An expected failure. Its message is for the user, and names the cause and the remedy. */
public class Failure extends RuntimeException {
  public static final int NEGATIVE = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_ANSWER = 3;

  private static final String INTERRUPTED = "interrupted";

  private final int exitCode;

  protected Failure(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  /** A real answer, and it is no. */
  public static Failure negative(String message) {
    return new Failure(NEGATIVE, message);
  }

  public static Failure badInput(String message) {
    return new Failure(BAD_INPUT, message);
  }

  /** A tool, the board or the link failed. */
  public static Failure noAnswer(String message) {
    return new Failure(NO_ANSWER, message);
  }

  public static Failure interrupted() {
    return noAnswer(INTERRUPTED);
  }

  public boolean isInterruption() {
    return marked().equals(INTERRUPTED);
  }

  /** Long loops call this, so that Ctrl-C ends them. */
  public static void throwIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  public static Failure cannotRead(Object file, IOException cause) {
    return badInput(
        "cannot read " + file + ": " + reason(cause) + ". Check the name and its permissions.");
  }

  public static Failure cannotWrite(Object file, IOException cause) {
    return badInput(
        "cannot write " + file + ": " + reason(cause) + ". Choose a place that you can write to.");
  }

  /** The operating system's reason in plain words. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException inTheWay) {
      return "the file " + inTheWay.getFile() + " is in the way";
    }
    if (cause instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    return String.valueOf(cause.getMessage());
  }

  public int exitCode() {
    return exitCode;
  }

  @Override
  public String getMessage() {
    return Setting.Spelling.PLAIN.appliedTo(marked());
  }

  /** The message with each {@link Setting} still a mark, to be spelled or passed on. */
  public String marked() {
    return String.valueOf(super.getMessage());
  }

  public Failure within(String context) {
    return new Failure(exitCode, context + marked());
  }

  public Failure spelled(Setting.Spelling spelling) {
    return new Failure(exitCode, spelling.appliedTo(marked()));
  }
}
