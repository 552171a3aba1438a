package muller.virtual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import muller.base.Progress;
import muller.base.Resources;
import muller.base.Scratch;
import muller.flow.Build;
import muller.toolchain.Cache;

/** Virtual boards that only tests and benchmarks need. */
public final class Simulators {
  private Simulators() {}

  /** Each byte from the board is held back for so long, as a USB bridge's timer does. */
  public static VirtualBoard holdingBack(Build build, int microseconds) {
    List<String> command =
        new ArrayList<>(
            new Simulator(Cache.standard(), Progress.SILENT)
                .command(build.board(), build.bitstream(), build.firmware().baud()));
    command.add(String.valueOf(microseconds));
    return VirtualBoard.start(command);
  }

  /** What muller firmware wrote into a folder, as Verilator reads it. */
  public static VirtualBoard ofExported(Path folder, int clockHz, int baud) throws IOException {
    Scratch.populate(folder, Resources.texts("fpga/sim/", "board.cpp", "serial_bridge.h"));
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(folder.resolve("rtl"))) {
      files.sorted().forEach(file -> all.append("`include \"" + folder.relativize(file) + "\"\n"));
    }
    Files.writeString(folder.resolve("gates.v"), all);
    new Simulator(Cache.standard(), Progress.SILENT).compile(folder, "muller_top");
    return VirtualBoard.start(
        List.of(folder.resolve("board").toString(), String.valueOf(clockHz), String.valueOf(baud)));
  }
}
