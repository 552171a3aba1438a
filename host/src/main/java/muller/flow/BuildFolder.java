package muller.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Resources;
import muller.circuit.LutNetwork;
import muller.link.BuildInfo;
import muller.link.Identity;
import org.apache.commons.codec.digest.DigestUtils;

/** What muller build wrote for the design that a board holds, or the same in the cache. */
public record BuildFolder(Path path, BuildInfo info) {
  /** The decoder's LUTs, where synthesis chose them. */
  static final String LUTS = "decoder_luts.json";

  /** By the build id, and not the digest: a damaged bitstream still has these sources. */
  public static Optional<BuildFolder> of(Path folder, Identity held) {
    return BuildInfo.in(folder)
        .filter(info -> held.isBuild(info.buildId()))
        .map(info -> new BuildFolder(folder, info));
  }

  /** If so, Muller's own decoder in it is the one that it generates now. */
  public boolean isOfThisRelease() {
    return Resources.version().equals(info.tools().get("muller"));
  }

  public Optional<LutNetwork> luts() {
    Path file = path.resolve(LUTS);
    if (Files.notExists(file)) {
      return Optional.empty();
    }
    try {
      Listed listed = Json.read(file, Listed.class);
      if (listed.digest.equals(digestOf(listed.decoder, info.buildId()))) {
        return Optional.of(listed.decoder);
      }
    } catch (IOException damaged) {
      // The remedy is the same.
    }
    throw Failure.badInput(
        file
            + " is damaged, or is not of build "
            + info.buildId()
            + ". Build again, or remove that file.");
  }

  /** The digest ties the LUTs to their build, as another's would give a false coverage. */
  public record Listed(String digest, LutNetwork decoder) {}

  static void list(LutNetwork luts, String buildId, Path folder) throws IOException {
    Files.writeString(
        folder.resolve(LUTS), Json.document(new Listed(digestOf(luts, buildId), luts)) + "\n");
  }

  private static String digestOf(LutNetwork luts, String buildId) {
    return DigestUtils.sha256Hex(buildId + Json.document(luts));
  }
}
