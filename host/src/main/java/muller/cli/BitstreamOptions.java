package muller.cli;

import java.nio.file.Path;
import muller.base.Failure;
import muller.base.Progress;
import muller.board.Bitstream;
import muller.board.Board;
import muller.board.Build;
import muller.board.BuildInfo;
import muller.board.Image;
import muller.board.Simulator;
import muller.board.VirtualBoard;
import muller.toolchain.Cache;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A bitstream: from a file, or built now. */
final class BitstreamOptions {
  @Mixin FirmwareOptions firmware;

  @Option(
      names = "--bitstream",
      paramLabel = "FILE",
      description = "A design.bin from muller build, instead of building one.")
  private @Nullable Path file;

  Board board() {
    return firmware.board.board();
  }

  Bitstream bitstream(Image job, Progress progress) {
    if (file == null) {
      return firmware.build(job, progress).bitstream();
    }
    if (firmware.given()) {
      throw Failure.badInput(
          "--bitstream holds its design already. Leave out either it or the design's options.");
    }
    return Bitstream.read(file, board());
  }

  /** For a job that builds variants of the design, which a bitstream alone does not allow. */
  Build rebuildable(Progress progress) {
    if (file != null) {
      throw Failure.badInput(
          "--bitstream needs --virtual here. Load it with muller flash, and run this without it.");
    }
    Build build = firmware.build(Image.VERIFY, progress);
    if (build.firmware().image() == Image.SELFTEST) {
      throw Failure.badInput("the selftest image takes no words to time. Leave out --image.");
    }
    return build;
  }

  /** The rate that was asked for, or else the one that the bitstream was built with. */
  int baud(Bitstream bitstream) {
    int asked = firmware.board.baud();
    return firmware.board.givenBaud != null
        ? asked
        : bitstream.info().map(BuildInfo::baud).orElse(asked);
  }

  VirtualBoard simulate(Bitstream bitstream, Progress progress) {
    return new Simulator(Cache.standard(), progress).start(board(), bitstream, baud(bitstream));
  }

  boolean given() {
    return file != null || firmware.given();
  }
}
