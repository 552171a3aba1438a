package muller.flow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.base.Failure;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.link.BuildInfo;
import org.apache.commons.codec.digest.DigestUtils;

/** A bitstream that is whole, and made for a given board. */
public final class Bitstream {
  private static final int MAX_BYTES = 16 << 20;

  private final Path file;
  private final byte[] bytes;
  private final Optional<BuildInfo> info;

  private Bitstream(Path file) {
    this.file = file;
    try (InputStream stream = Files.newInputStream(file)) {
      bytes = stream.readNBytes(MAX_BYTES);
    } catch (IOException e) {
      throw Failure.cannotRead(file, e);
    }
    info =
        BuildInfo.in(file.resolveSibling(""))
            .filter(built -> built.bitstreamSha256().equals(DigestUtils.sha256Hex(bytes)));
  }

  public static Bitstream read(Path file, Board board) {
    Bitstream bitstream = new Bitstream(file);
    Optional<String> objection =
        Catalog.familyOf(board)
            .objection(bitstream.bytes, board)
            .or(
                () ->
                    bitstream
                        .info
                        .filter(built -> !built.pins().equals(board.pinout()))
                        .map(
                            built ->
                                "was built for %s, whose pins differ from the %s's"
                                    .formatted(built.board(), board.title())));
    if (objection.isPresent()) {
      throw Failure.badInput(
          file + " " + objection.get() + ". " + Catalog.familyOf(board).howToBuild(board));
    }
    return bitstream;
  }

  /** Only to learn its build, whatever board it is for. */
  public static Bitstream unchecked(Path file) {
    return new Bitstream(file);
  }

  public Path file() {
    return file;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** The facts of its build, if the build.json beside it describes these very bytes. */
  public Optional<BuildInfo> info() {
    return info;
  }

  /** The id of its build, or the first digits of that, if either is known. */
  public Optional<String> buildId() {
    return info.map(BuildInfo::buildId)
        .or(
            () ->
                Catalog.FAMILIES.stream()
                    .flatMap(family -> family.stampIn(bytes).stream())
                    .findFirst());
  }
}
