package muller.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Resources;
import muller.base.Scratch;
import muller.toolchain.Cache;
import muller.toolchain.Tool;

/** A virtual board on which signals take time: a routed latency image in Icarus Verilog. */
public record TimingSimulator(Cache cache) {
  /** Icarus takes about a second over one frame. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  public Connection connect(Build build) {
    return Connection.to(start(build), build.firmware().baud(), PATIENCE)
        .confirming(build.bitstream().info());
  }

  private VirtualBoard start(Build build) {
    Board board = build.firmware().board();
    TimingNetlist netlist;
    try {
      netlist =
          new TimingNetlist(
              Json.read(build.folder().resolve(Build.ROUTED)),
              new Sdf(Files.readString(build.folder().resolve(Build.DELAYS))));
    } catch (IOException e) {
      throw Failure.cannotRead(build.folder(), e);
    }
    Map<String, String> files = Resources.texts("fpga/sim/", "timing_board.v", "sb_ram40_4k.v");
    files.put("chip.v", netlist.verilog());
    String clock = "-Ptiming_board.ClockHz=" + board.clockHz();
    String baud = "-Ptiming_board.Baud=" + build.firmware().baud();
    Path compiled =
        cache.entry(
            "timing",
            Cache.key(files, clock, baud, Tool.IVERILOG.version()),
            folder -> {
              Scratch.populate(folder, files);
              Tool.IVERILOG.run(
                  folder,
                  "iverilog.log",
                  "-o",
                  "board.vvp",
                  "-s",
                  "timing_board",
                  clock,
                  baud,
                  "timing_board.v",
                  "chip.v",
                  "sb_ram40_4k.v");
            });
    long periodPs = Math.round(1000 * netlist.pll(board.oscillatorHz()).periodNs());
    return VirtualBoard.start(
        Tool.VVP.command(
            "-n",
            "-m",
            bridge().toString(),
            compiled.resolve("board.vvp").toString(),
            "+fast_period_ps=" + periodPs));
  }

  private Path bridge() {
    Map<String, String> files = Resources.texts("fpga/sim/", "serial_vpi.cpp", "serial_bridge.h");
    return cache
        .entry(
            "bridge",
            Cache.key(files, Tool.IVERILOG.version(), Tool.CXX.version()),
            folder -> {
              Scratch.populate(folder, files);
              Tool.IVERILOG_VPI.run(folder, "compiler.log", "serial_vpi.cpp");
            })
        .resolve("serial_vpi.vpi");
  }
}
