package muller.cli;

import java.util.Objects;
import muller.code.Code;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The code, and how messages map onto it. */
final class CodeOptions {
  @Option(names = "--code", paramLabel = "R,M", description = "The code RM(r,m). Default: 2,5.")
  private @Nullable Code code;

  @Option(
      names = "--systematic",
      description = "The message's bits stand unchanged in the codeword.")
  boolean systematic;

  Code code() {
    return Objects.requireNonNullElse(code, Code.RM_2_5);
  }

  boolean given() {
    return code != null || systematic;
  }
}
