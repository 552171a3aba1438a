package muller.family;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.board.Board;
import muller.board.Device;
import muller.core.Target;
import muller.programmer.Programmer;
import muller.toolchain.Nextpnr;
import muller.toolchain.Tool;

/**
 * A kind of FPGA with a Yosys and nextpnr flow: all that Muller has to know in order to build for
 * it, load it and simulate it. Every step works in a folder that the caller provides.
 */
public interface Family {
  String BITSTREAM = "design.bin";
  String ROUTED = "routed.json";
  String DELAYS = "delays.sdf";

  /**
   * The names of three kinds of cell: a LUT in Yosys's netlist, and the other two in nextpnr's log.
   */
  record Cells(String lut, String logicCell, String blockRam) {}

  List<Device> devices();

  /** The built-in boards, whose files are in constraints/. */
  List<String> boards();

  Target target();

  /** The Yosys command, without its top and its output. */
  String synthesis();

  /** Another such command, if nextpnr's log shows a failure that it avoids. */
  default Optional<String> synthesisAvoiding(String log) {
    return Optional.empty();
  }

  Cells cells();

  Nextpnr nextpnr();

  /** The tool that makes the bitstream. */
  Tool packer();

  /** The pin file's name in a build folder. */
  String pinFile();

  /** The pin file's text. Only if {@code timed} does it give the oscillator's frequency. */
  String constraints(Board board, boolean timed);

  /** nextpnr's options for the device and the pin file. */
  List<String> placing(Board board);

  /** nextpnr's options for writing what {@link #pack} reads. */
  List<String> configuring();

  /** If nextpnr's failure is the board file's fault: where, and the remedy. */
  Optional<String> blame(Board board, String log);

  /** Makes {@link #BITSTREAM}. */
  void pack(Path folder) throws IOException;

  /** The files of a build that hold its configuration, {@link #BITSTREAM} among them. */
  List<String> products();

  /** Why the bytes are not a whole bitstream for this board's device, to follow the file's name. */
  Optional<String> objection(byte[] bitstream, Board board);

  /** The first is the usual one. */
  List<Programmer> programmers();

  Netlists netlists();

  Optional<PllSweep> sweep();
}
