package muller.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** A command: it parses, calls, prints, and returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private Muller muller;

  @Spec CommandSpec spec;

  /** Some of the options that the user gave, with their values, as words of a command line. */
  final List<String> given(Predicate<String> kept) {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (kept.test(option.longestName())) {
        words.add(option.longestName());
        if (option.arity().max() > 1) {
          words.addAll(option.originalStringValues());
        } else if (option.arity().max() > 0) {
          words.add(String.join(",", option.originalStringValues()));
        }
      }
    }
    return words;
  }

  final Console console() {
    return muller.console;
  }

  @Override
  public abstract Integer call();
}
