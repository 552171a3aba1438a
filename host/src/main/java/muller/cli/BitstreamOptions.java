package muller.cli;

import static muller.base.Text.label;

import java.nio.file.Path;
import java.util.Optional;
import muller.base.Failure;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.core.Target;
import muller.firmware.Image;
import muller.flow.Bitstream;
import muller.flow.Build;
import muller.flow.BuildFolder;
import muller.link.BuildInfo;
import muller.link.Connection;
import muller.link.Identity;
import muller.usb.Flasher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A bitstream: from a file, or built now. */
final class BitstreamOptions {
  @Mixin FirmwareOptions firmware;

  @Option(
      names = "--bitstream",
      paramLabel = "FILE",
      description =
          "Use this bitstream instead of building one: a design.bin from muller build, or a"
              + " design.bit from Vivado. verify and selftest check that an attached board runs"
              + " it.")
  private @Nullable Path file;

  Board board() {
    return firmware.board.board();
  }

  Bitstream bitstream(Image job, Console console) {
    if (file == null) {
      return firmware.build(job, console).bitstream();
    }
    if (firmware.given()) {
      throw describedTwice();
    }
    return Bitstream.read(file, board());
  }

  /** For a command to which these options only say what to build. */
  void buildWith(MemoryOptions memory) {
    if (file != null && memory.given()) {
      throw describedTwice();
    }
    firmware.use(memory);
  }

  private static Failure describedTwice() {
    return Failure.badInput(
        "--bitstream already fixes the design. Leave out either it or the design's options.");
  }

  /** For a job that builds variants of the design, which a bitstream alone does not allow. */
  Build rebuildable(Console console) {
    if (file != null) {
      throw Failure.badInput(
          "--bitstream needs --virtual here. Load it with muller flash, and run this without it.");
    }
    Build build = firmware.build(Image.VERIFY, console);
    Image image = build.firmware().image();
    if (image == Image.SELFTEST || image == Image.MEMTEST) {
      throw Failure.badInput(
          "the " + label(image) + " image cannot measure latency. Leave out --image.");
    }
    return build;
  }

  /** The rate that was asked for, or else the one that the bitstream was built with. */
  int baud(Optional<BuildInfo> build) {
    int asked = firmware.board.baud.rate();
    return firmware.board.baud.given() ? asked : build.map(BuildInfo::baud).orElse(asked);
  }

  /** A physical board can only run at the rate of its bitstream. */
  int agreedBaud(Optional<BuildInfo> build) {
    int baud = baud(build);
    if (build.isPresent() && build.get().baud() != baud) {
      throw Failure.badInput(
          "--baud %d contradicts build.json: %s runs at %d. Leave out --baud."
              .formatted(baud, file, build.get().baud()));
    }
    return baud;
  }

  /** The bitstream that a running board must hold, if one was named. */
  Optional<Bitstream> expected(Console console) {
    if (file == null) {
      return Optional.empty();
    }
    Bitstream bitstream =
        firmware.board.named().isPresent()
            ? bitstream(Image.VERIFY, console)
            : Bitstream.unchecked(file);
    if (bitstream.buildId().isEmpty()) {
      throw Failure.badInput(
          "no build.json next to "
              + file
              + " describes it, and it holds no build id, so the board cannot be compared with it."
              + " Leave out --bitstream, or keep the folder in which it was built together.");
    }
    return Optional.of(bitstream);
  }

  Connection loadInto(Flasher flasher, Bitstream bitstream, Console console) {
    int baud = agreedBaud(bitstream.info());
    firmware.board.requireBridgeReaches(baud);
    console.note("Writing the " + board().title() + "'s " + flasher.memory());
    return flasher.load(bitstream, baud);
  }

  /** That of the named board's family. */
  Optional<Target> target() {
    return firmware.board.named().map(named -> Catalog.familyOf(named).target());
  }

  /** Of the design that answered: the folder around the bitstream, or else the cache's. */
  Optional<BuildFolder> buildOf(Identity held, Console console) {
    return Optional.ofNullable(file)
        .flatMap(bitstream -> BuildFolder.of(bitstream.resolveSibling(""), held))
        .or(
            () ->
                firmware
                    .board
                    .named()
                    .flatMap(board -> BoardOptions.builder(console).cached(board, held)));
  }

  boolean given() {
    return file != null || firmware.given();
  }
}
