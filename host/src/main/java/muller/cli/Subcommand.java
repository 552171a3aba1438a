package muller.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.ParentCommand;

/** A command: it parses, calls, prints, and returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private Muller muller;

  final Console console() {
    return muller.console;
  }

  @Override
  public abstract Integer call();
}
