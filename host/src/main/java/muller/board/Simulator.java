package muller.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Resources;
import muller.base.Scratch;
import muller.toolchain.Cache;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.apache.commons.codec.digest.DigestUtils;

/** Turns a bitstream back into a netlist, and compiles that with Verilator. */
public record Simulator(Cache cache, Progress progress) {
  private static final String PROGRAM = "board";
  private static final String RUNTIME = "runtime.o";

  /** Gates simulate several times faster than the LUTs' nested selections. */
  private static final String SCRIPT =
      """
      read_verilog -defer sb_ram40_4k.v
      read_verilog chip.v
      hierarchy -check -top chip
      proc
      flatten
      opt -full
      memory -nomap -nordff
      techmap
      opt -fast
      abc -g AND,OR,XOR,MUX
      opt_clean -purge
      write_verilog -noattr gates.v
      """;

  public VirtualBoard start(Board board, Bitstream bitstream, int baud) {
    return VirtualBoard.start(command(board, bitstream, baud));
  }

  /** The command that runs the virtual board; fpga/sim/board.cpp lists its arguments. */
  public List<String> command(Board board, Bitstream bitstream, int baud) {
    Map<String, String> files =
        Resources.texts("fpga/sim/", "board.cpp", "serial_bridge.h", "sb_ram40_4k.v");
    files.put("pins.pcf", board.pcf(false));
    List<String> versions =
        Stream.of(Tool.ICEPACK, Tool.ICEBOX_VLOG, Tool.YOSYS, Tool.VERILATOR, Tool.CXX)
            .map(Tool::version)
            .toList();
    Path folder =
        cache.entry(
            "simulator",
            Cache.key(
                DigestUtils.sha256Hex(bitstream.bytes()),
                board.chipPackage(),
                files,
                SCRIPT,
                versions),
            entry -> {
              progress.note("Compiling the bitstream into a virtual " + board.title());
              try (Scratch work = Scratch.in(entry)) {
                Scratch.populate(work.path(), files);
                recoverNetlist(work.path(), board, bitstream);
                compile(work.path());
                Files.move(work.path().resolve(PROGRAM), entry.resolve(PROGRAM));
              }
            });
    return List.of(
        folder.resolve(PROGRAM).toString(),
        String.valueOf(board.oscillatorHz()),
        String.valueOf(baud));
  }

  private static void recoverNetlist(Path folder, Board board, Bitstream bitstream)
      throws IOException {
    Files.write(folder.resolve(Build.BITSTREAM), bitstream.bytes());
    Tool.ICEPACK.run(folder, "unpack.log", "-u", Build.BITSTREAM, Build.ASCII);
    String netlist =
        Tool.ICEBOX_VLOG.run(
            folder,
            "icebox.log",
            "-p",
            "pins.pcf",
            "-d",
            board.chipPackage(),
            "-n",
            "chip",
            "-s",
            Build.ASCII);
    // Anything before the module is Python's own chatter.
    netlist = netlist.substring(Math.max(0, netlist.indexOf("module chip")));
    String ports = netlist.substring(0, netlist.indexOf(';') + 1);
    if (netlist.contains("SB_PLL40")
        || !Stream.of("input clk_i", "input uart_rx_i", "output uart_tx_o")
            .allMatch(ports::contains)) {
      throw Failure.badInput(
          "the bitstream does not use the %s's clock and UART pins as Muller's designs do. Make one for this board with muller build."
              .formatted(board.title()));
    }
    Files.writeString(folder.resolve("chip.v"), netlist);
    Yosys.run(folder, SCRIPT);
  }

  /**
   * Calls the compiler itself, because Verilator's makefiles refuse a folder with a space in it.
   */
  private void compile(Path folder) throws IOException {
    Tool.VERILATOR.run(
        folder,
        "verilator.log",
        "--cc",
        "-O3",
        "--x-assign",
        "0",
        "--x-initial",
        "0",
        "-Wno-fatal",
        "-Wno-lint",
        "-Wno-style",
        "--output-split",
        "0",
        "--prefix",
        "Vchip",
        "--Mdir",
        ".",
        "gates.v");
    StringBuilder unit = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(".cpp"))
          .sorted()
          .forEach(name -> unit.append("#include \"" + name + "\"\n"));
    }
    Files.writeString(folder.resolve("unit.cc"), unit);
    Path include =
        Path.of(
            Tool.VERILATOR.run(folder, "root.log", "--getenv", "VERILATOR_ROOT").strip(),
            "include");
    compiler(
        folder, include, "-O1", "unit.cc", runtime(include).toString(), "-pthread", "-o", PROGRAM);
  }

  /** Verilator's library is the same for every bitstream, and half of the compile time. */
  private Path runtime(Path include) {
    return cache
        .entry(
            "runtime",
            Cache.key(Tool.VERILATOR.version(), Tool.CXX.version()),
            folder -> {
              Files.writeString(
                  folder.resolve("runtime.cc"),
                  "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n");
              compiler(folder, include, "-O1", "-c", "runtime.cc", "-o", RUNTIME);
            })
        .resolve(RUNTIME);
  }

  private static void compiler(Path folder, Path include, String... arguments) {
    List<String> all =
        new ArrayList<>(
            List.of("-std=c++17", "-w", "-I" + include, "-I" + include.resolve("vltstd")));
    all.addAll(List.of(arguments));
    Tool.CXX.run(folder, "compiler.log", all.toArray(String[]::new));
  }
}
