package muller.flow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import muller.base.Json;
import muller.family.OpenFamily;
import muller.link.BuildInfo;
import muller.toolchain.Cache;
import muller.toolchain.Nextpnr;
import org.apache.commons.codec.digest.DigestUtils;

/** Builds a bitstream again, with one bit of one of the decoder's LUTs wrong. */
public final class FlippedBit {
  private FlippedBit() {}

  /** The folder gets all that a virtual board needs. Returns the bitstream. */
  public static Path of(Build build, String lut, int bit, Path folder) throws IOException {
    Flow flow = Flow.of(build.board(), build.firmware());
    String id = build.info().buildId();
    File synthesis =
        Cache.standard()
            .root()
            .toFile()
            .listFiles((cache, name) -> name.matches("netlist-" + id + "\\w+"))[0];
    JsonNode netlist = Json.read(synthesis.toPath().resolve(Nextpnr.NETLIST));
    List<JsonNode> cells =
        netlist
            .at("/modules/top/cells")
            .propertyStream()
            .filter(
                cell ->
                    cell.getKey().matches(".*\\.u_core\\." + Pattern.quote(lut) + "\\.u_cell")
                        || cell.getKey().equals(lut))
            .map(Map.Entry::getValue)
            .toList();
    assertThat(cells).as(lut).hasSize(1);
    ObjectNode parameters = (ObjectNode) cells.get(0).path("parameters");
    String table = parameters.fieldNames().next();
    StringBuilder digits = new StringBuilder(parameters.path(table).asText());
    int place = digits.length() - 1 - bit;
    digits.setCharAt(place, digits.charAt(place) == '0' ? '1' : '0');
    parameters.put(table, digits.toString());

    Files.writeString(Files.createDirectories(folder).resolve(Nextpnr.NETLIST), netlist.toString());
    List<String> options = new ArrayList<>(List.of("--seed", "1", "--write", OpenFamily.ROUTED));
    options.addAll(flow.family().configuring());
    assertThat(flow.placeAndRoute(folder, options)).isTrue();
    flow.family().pack(folder, build.board());
    Path bitstream = folder.resolve(OpenFamily.BITSTREAM);
    // As if the chip had the fault, and not the file.
    String digest = DigestUtils.sha256Hex(Files.readAllBytes(bitstream));
    assertThat(digest).isNotEqualTo(build.info().bitstreamSha256());
    Files.writeString(
        folder.resolve(BuildInfo.FILE),
        build.info().toJson().replace(build.info().bitstreamSha256(), digest));
    if (Files.exists(build.folder().resolve(BuildFolder.LUTS))) {
      Files.copy(build.folder().resolve(BuildFolder.LUTS), folder.resolve(BuildFolder.LUTS));
    }
    return bitstream;
  }
}
