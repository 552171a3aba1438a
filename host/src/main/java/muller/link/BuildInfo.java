package muller.link;

import static muller.base.Text.rounded;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import muller.base.Json;

/** What build.json says. Its frequencies are nextpnr's static estimates. */
public record BuildInfo(
    String board,
    String buildId,
    String design,
    String image,
    int baud,
    int luts,
    int logicCells,
    BigDecimal clockMhz,
    BigDecimal fmaxMhz,
    String pins,
    String bitstreamSha256,
    Map<String, String> tools) {
  public static final String FILE = "build.json";

  /** Empty unless the folder holds the whole file. */
  public static Optional<BuildInfo> in(Path folder) {
    try {
      return Optional.of(Json.read(folder.resolve(FILE), BuildInfo.class))
          .filter(info -> info.buildId.matches("\\p{XDigit}+"));
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  public String toJson() {
    return Json.print(Json.document(this));
  }

  @Override
  public String toString() {
    return "%s image, %d LUTs in %d logic cells with the test logic; clock %s MHz, maximum %s MHz (static estimate)"
        .formatted(
            image,
            luts,
            logicCells,
            rounded(clockMhz.doubleValue(), 2),
            rounded(fmaxMhz.doubleValue(), 1));
  }
}
