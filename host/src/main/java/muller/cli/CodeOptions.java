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
          "The code RM(r,m), or the one-vote code, which is faster for wide data. Default: 2,5, or"
              + " what suits --data-bits.")
  private @Nullable Code code;

  @Option(
      names = "--data-bits",
      paramLabel = "W",
      description = "For data of 1 to 512 bits: a shortened code, in lanes if one is not enough.")
  private @Nullable Integer dataBits;

  @Option(
      names = "--systematic",
      description = "The message's bits stand unchanged in the codeword.")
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
