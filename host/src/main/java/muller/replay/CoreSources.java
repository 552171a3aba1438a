package muller.replay;

import java.io.IOException;
import java.nio.file.Files;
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
import muller.flow.BuildFolder;
import muller.link.Identity;
import muller.verilog.UsersDecoder;

/**
 * The Verilog of the decoder that a board holds, for a simulator. Its top is the module core.
 *
 * @param name says in a report which Verilog this is
 * @param flawed whether its answers may depend on more than the word
 * @param built whether the board's build is known to have been made from it
 */
public record CoreSources(String name, Map<String, String> files, boolean flawed, boolean built) {
  private static final List<String> USERS_FILES = List.of("rtl/core.v", "rtl/users_decoder.v");

  /**
   * Muller's own decoder is generated again. The user's comes from the files that were given, or
   * from the folder of its build.
   *
   * @param untouched false for a bitstream that is not the very file which its build wrote
   */
  public static CoreSources of(
      Identity held,
      Target target,
      Optional<Subject> given,
      Optional<BuildFolder> build,
      boolean untouched) {
    if (!held.usersDecoder()) {
      return new CoreSources(
          "The Verilog that Muller generates for this design",
          Subject.of(held.design()).sources(target),
          false,
          untouched && build.filter(BuildFolder::isOfThisRelease).isPresent());
    }
    try (Scratch scratch = Scratch.create()) {
      Path folder = scratch.path();
      if (given.isPresent()) {
        Scratch.populate(folder, given.get().sources(target));
      } else {
        folder = withUsersFiles(build);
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
          decoder.flaw().isPresent(),
          untouched);
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  private static Path withUsersFiles(Optional<BuildFolder> build) throws IOException {
    Path folder =
        build
            .map(BuildFolder::path)
            .filter(path -> USERS_FILES.stream().map(path::resolve).allMatch(Files::isRegularFile))
            .orElseThrow(
                () ->
                    Failure.badInput(
                        "the decoder is your own, and its sources are not available. Give "
                            + Setting.BITSTREAM
                            + " from the folder that muller build wrote."));
    for (String name : USERS_FILES) {
      if (OutputFolder.wasEdited(folder, OpenFamily.BITSTREAM, name)) {
        throw Failure.badInput(
            folder.resolve(name) + " was changed after the build. Build it again.");
      }
    }
    return folder;
  }
}
