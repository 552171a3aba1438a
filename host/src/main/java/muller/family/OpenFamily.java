package muller.family;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.board.Board;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.toolchain.Nextpnr;
import muller.toolchain.Tool;

/**
 * A family with a Yosys and nextpnr flow, so that Muller can build for it and simulate it too.
 * Every step works in a folder that the caller provides.
 */
public interface OpenFamily extends Family {
  String BITSTREAM = "design.bin";
  String ROUTED = "routed.json";
  String DELAYS = "delays.sdf";

  /**
   * The names of three kinds of cell: a LUT in Yosys's netlist, and the other two in nextpnr's log.
   */
  record Cells(String lut, String logicCell, String blockRam) {}

  /** Of all of the board's block RAMs together. */
  int blockRamBits(Board board);

  /** The Yosys command, without its top and its output. */
  String synthesis();

  /** Another such command, if nextpnr's log shows a failure that it avoids. */
  default Optional<String> synthesisAvoiding(String log) {
    return Optional.empty();
  }

  /** The script that runs such a command, given with its top, with another way of mapping LUTs. */
  default String script(Board board, String synthesis, String lutMapping) {
    return String.join(
        "\n", synthesis + " -run :map_luts", lutMapping, synthesis + " -run map_luts:");
  }

  Cells cells();

  Nextpnr nextpnr();

  /** Otherwise its estimate misses some paths, which its delays must then be searched for. */
  default boolean nextpnrTimesEveryPath() {
    return true;
  }

  /** The tool that makes the bitstream. */
  Tool packer();

  /** nextpnr's options for the device and the pin file. */
  List<String> placing(Board board);

  /** nextpnr's options for writing what {@link #pack} reads. */
  List<String> configuring();

  /** If nextpnr's failure is the board file's fault: where, and the remedy. */
  Optional<String> blame(Board board, String log);

  /** Makes {@link #BITSTREAM}. */
  void pack(Path folder, Board board) throws IOException;

  /**
   * Flips one bit of a LUT's table, numbered as {@link #gates} has it, wherever {@link #pack} and
   * {@link #netlists} read it: in the routed netlist's cell, and in a folder with a build's
   * products.
   */
  void flipLutBit(RoutedDesign.Cell lut, int bit, Path folder) throws IOException;

  /** The files of a build that hold its configuration, {@link #BITSTREAM} among them. */
  List<String> products();

  /** What the cells of a routed design do. */
  Gates gates(RoutedDesign design);

  Netlists netlists();

  PllSweep sweep();
}
