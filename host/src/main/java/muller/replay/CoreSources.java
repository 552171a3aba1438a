package muller.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.OutputFolder;
import muller.base.Scratch;
import muller.base.Setting;
import muller.code.Layout;
import muller.core.Target;
import muller.family.OpenFamily;
import muller.firmware.Subject;
import muller.link.BuildInfo;
import muller.link.Identity;
import muller.verilog.UsersDecoder;

/**
 * The Verilog of the decoder that a board holds, for a simulator. Its top is the module core.
 *
 * @param name says in a report which Verilog this is
 * @param flawed whether its answers may depend on more than the word
 */
public record CoreSources(String name, Map<String, String> files, boolean flawed) {
  private static final List<String> USERS_FILES = List.of("rtl/core.v", "rtl/users_decoder.v");

  /**
   * Muller's own decoder is generated again. The user's comes from the files that were given, or
   * from the folder of its bitstream.
   */
  public static CoreSources of(
      Identity held, Target target, Optional<Subject> given, Optional<Path> bitstream) {
    if (!held.usersDecoder()) {
      return new CoreSources(
          "The Verilog that Muller generates for this design",
          Subject.of(held.design()).sources(target),
          false);
    }
    try (Scratch scratch = Scratch.create()) {
      Path folder = scratch.path();
      if (given.isPresent()) {
        Scratch.populate(folder, given.get().sources(target));
      } else {
        folder = buildFolder(held, bitstream);
      }
      Layout layout = held.design().layout();
      UsersDecoder decoder =
          UsersDecoder.read(
              USERS_FILES.stream().map(folder::resolve).toList(),
              Subject.CORE,
              layout.n(),
              layout.k());
      return new CoreSources(
          "Your Verilog, as Yosys reads it,",
          Map.of("rtl/core.v", decoder.verilogWithCells()),
          decoder.flaw().isPresent());
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  private static Path buildFolder(Identity held, Optional<Path> bitstream) {
    Path folder = bitstream.map(file -> file.toAbsolutePath().resolveSibling("")).orElse(null);
    try {
      if (folder != null && describes(folder, held)) {
        for (String name : USERS_FILES) {
          if (OutputFolder.wasEdited(folder, OpenFamily.BITSTREAM, name)) {
            throw Failure.badInput(
                folder.resolve(name) + " was changed after the build. Build it again.");
          }
        }
        return folder;
      }
    } catch (IOException noBuildFolder) {
      // The remedy is the same.
    }
    throw Failure.badInput(
        "the decoder is your own, and its sources are not at hand. Give "
            + Setting.BITSTREAM
            + " from the folder that muller build wrote.");
  }

  /** By the build id, and not the digest: a damaged bitstream still has these sources. */
  private static boolean describes(Path folder, Identity held) {
    return BuildInfo.in(folder).filter(info -> held.isBuild(info.buildId())).isPresent();
  }
}
