package muller.cli;

import java.util.Objects;
import muller.base.Failure;
import muller.link.Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The UART's rate. */
final class BaudOption {
  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description =
          "The UART's baud rate: 115200 to 3000000, as the board's clock allows. Default: 1000000.")
  private @Nullable Integer given;

  boolean given() {
    return given != null;
  }

  int rate() {
    int baud = Objects.requireNonNullElse(given, Link.DEFAULT_BAUD);
    if (!Link.BAUDS.contains(baud)) {
      throw Failure.badInput(
          "--baud " + baud + " is not supported. Choose one of " + Link.BAUDS + ".");
    }
    return baud;
  }
}
