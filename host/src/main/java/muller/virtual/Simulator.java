package muller.virtual;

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
import muller.board.Board;
import muller.catalog.Catalog;
import muller.family.Netlists;
import muller.family.OpenFamily;
import muller.flow.Bitstream;
import muller.toolchain.Cache;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.apache.commons.codec.digest.DigestUtils;

/** Compiles a build's netlist into a virtual board, with Verilator. */
public record Simulator(Cache cache, Progress progress) {
  private static final String PROGRAM = "board";
  private static final String RUNTIME = "runtime.o";

  /**
   * Gates simulate several times faster than the LUTs' nested selections. With its usual script,
   * ABC can spend many minutes on a netlist that is rich in XORs.
   */
  private static final String SCRIPT =
      """
      read_verilog -defer *.v
      hierarchy -check -top chip
      proc
      flatten
      opt -full
      memory -nomap -nordff
      techmap
      opt -fast
      abc -script +strash;dretime;map -g AND,OR,XOR,MUX
      opt_clean -purge
      write_verilog -noattr gates.v
      """;

  public VirtualBoard start(Board board, Bitstream bitstream, int baud) {
    return VirtualBoard.start(command(board, bitstream, baud));
  }

  /** The command that runs the virtual board; fpga/sim/board.cpp lists its arguments. */
  List<String> command(Board board, Bitstream bitstream, int baud) {
    Netlists netlists = Catalog.openFamilyOf(board).netlists();
    if (!netlists.readsBitstream() && bitstream.info().isEmpty()) {
      throw Failure.badInput(
          "no build.json next to "
              + bitstream.file()
              + " describes it, so its routed netlist is not known. Keep muller build's folder"
              + " together.");
    }
    Map<String, String> files = Resources.texts("fpga/sim/", "board.cpp", "serial_bridge.h");
    files.putAll(netlists.inputs(board, bitstream.file()));
    List<String> versions =
        Stream.concat(netlists.tools().stream(), Stream.of(Tool.YOSYS, Tool.VERILATOR, Tool.CXX))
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
              progress.note(
                  "Compiling the " + netlists.subject() + " into a virtual " + board.title());
              try (Scratch work = Scratch.in(entry)) {
                Scratch.populate(work.path(), files);
                Files.write(work.path().resolve(OpenFamily.BITSTREAM), bitstream.bytes());
                netlists.recover(work.path(), board);
                Yosys.run(work.path(), SCRIPT);
                compile(work.path(), "chip");
                Files.move(work.path().resolve(PROGRAM), entry.resolve(PROGRAM));
              }
            });
    return List.of(
        folder.resolve(PROGRAM).toString(),
        String.valueOf(board.clock().oscillatorHz()),
        String.valueOf(baud));
  }

  /**
   * Calls the compiler itself, because Verilator's makefiles refuse a folder with a space in it.
   */
  void compile(Path folder, String top) throws IOException {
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
        "--top-module",
        top,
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
