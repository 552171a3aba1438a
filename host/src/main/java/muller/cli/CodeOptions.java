package muller.cli;

import java.util.Objects;
import muller.code.Code;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The code, and how messages map onto it. */
final class CodeOptions {
  @Option(
      names = "--code",
      paramLabel = "R,M|eg64",
      description =
          "The Reed-Muller code RM(r,m), or eg64, a one-step majority-logic code that is faster for"
              + " wide data. Default: 2,5, or the code with the fewest check bits for --data-bits.")
  private @Nullable Code code;

  @Option(
      names = "--data-bits",
      paramLabel = "W",
      description =
          "The data width, 1 to 512. The code is shortened to fit. Wider data is split into"
              + " interleaved codewords, called lanes.")
  private @Nullable Integer dataBits;

  @Option(
      names = "--systematic",
      description =
          "Systematic encoding: the data bits appear unchanged in the codeword. --data-bits implies"
              + " it.")
  private boolean systematic;

  Layout layout() {
    if (dataBits == null) {
      return Layout.whole(Objects.requireNonNullElse(code, ReedMullerCode.RM_2_5), systematic);
    }
    return code == null ? Layout.shortened(dataBits) : Layout.shortened(code, dataBits);
  }

  boolean given() {
    return code != null || systematic || dataBits != null;
  }
}
