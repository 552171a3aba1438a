package muller.link;

import static muller.base.Text.rounded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
    double clockMhz,
    double fmaxMhz,
    Map<String, String> tools,
    String pins,
    String bitstreamSha256) {
  public static final String FILE = "build.json";

  public static Optional<BuildInfo> parse(JsonNode json) {
    if (!json.path("build_id").asText().matches("\\p{XDigit}+") || !json.path("baud").isInt()) {
      return Optional.empty();
    }
    Map<String, String> tools = new TreeMap<>();
    json.path("tools")
        .properties()
        .forEach(tool -> tools.put(tool.getKey(), tool.getValue().asText()));
    return Optional.of(
        new BuildInfo(
            json.path("board").asText(),
            json.path("build_id").asText(),
            json.path("design").asText(),
            json.path("image").asText(),
            json.path("baud").asInt(),
            json.path("luts").asInt(),
            json.path("logic_cells").asInt(),
            json.path("clock_mhz").asDouble(),
            json.path("fmax_mhz").asDouble(),
            tools,
            json.path("pins").asText(),
            json.path("bitstream_sha256").asText()));
  }

  public String toJson() {
    ObjectNode json =
        Json.document()
            .put("board", board)
            .put("build_id", buildId)
            .put("design", design)
            .put("image", image)
            .put("baud", baud)
            .put("luts", luts)
            .put("logic_cells", logicCells)
            .put("clock_mhz", rounded(clockMhz, 6))
            .put("fmax_mhz", rounded(fmaxMhz, 2))
            .put("pins", pins)
            .put("bitstream_sha256", bitstreamSha256);
    tools.forEach(json.putObject("tools")::put);
    return Json.print(json);
  }

  @Override
  public String toString() {
    return "%s image, %d LUTs in %d logic cells; clock %s MHz, maximum %s MHz (static estimate)"
        .formatted(image, luts, logicCells, rounded(clockMhz, 2), rounded(fmaxMhz, 1));
  }
}
