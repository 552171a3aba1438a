package muller.family.ice40;

import static muller.base.Text.label;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.board.Board;
import muller.board.Device;
import muller.core.Target;
import muller.family.Netlists;
import muller.family.OpenFamily;
import muller.family.PllSweep;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.programmer.OpenFpgaLoader;
import muller.programmer.Programmer;
import muller.toolchain.Nextpnr;
import muller.toolchain.Tool;

/** Lattice's iCE40, through Project IceStorm. */
public final class Ice40 implements OpenFamily {
  static final String ASCII = "design.asc";
  static final Tool ICEPACK = new Tool("icepack", "MULLER_ICEPACK", "fpga-icestorm", "", List.of());
  static final Tool NEXTPNR =
      new Tool(
          "nextpnr-ice40", "MULLER_NEXTPNR", "nextpnr-ice40", "--version", List.of("0.4", "0.11"));

  @Override
  public List<Device> devices() {
    return List.of(Ice40Device.values());
  }

  @Override
  public List<String> boards() {
    return List.of(
        "icebreaker", "icestick", "hx8k-breakout", "alchitry-cu", "go-board", "icesugar");
  }

  @Override
  public Target target() {
    return Target.ICE40;
  }

  @Override
  public String synthesis() {
    return "synth_ice40";
  }

  /** nextpnr packs unrelated LUTs into carry cells, and can take the result for a loop. */
  @Override
  public Optional<String> synthesisAvoiding(String log) {
    return Optional.of(synthesis() + " -nocarry")
        .filter(command -> log.contains("combinatorial loops"));
  }

  @Override
  public int blockRamBits(Board board) {
    int blocks =
        switch (Ice40Device.of(board)) {
          case HX1K, LP1K -> 16;
          case UP5K -> 30;
          case HX4K, LP4K, HX8K, LP8K -> 32;
        };
    return blocks * 256 * 16;
  }

  @Override
  public Cells cells() {
    return new Cells("SB_LUT4", "ICESTORM_LC", "ICESTORM_RAM");
  }

  @Override
  public Nextpnr nextpnr() {
    return new Nextpnr(NEXTPNR);
  }

  @Override
  public Tool packer() {
    return ICEPACK;
  }

  @Override
  public String pinFile() {
    return "pins.pcf";
  }

  @Override
  public String constraints(Board board, boolean timed) {
    return Pcf.of(board, true)
        + (timed ? "set_frequency clk_i " + board.clock().oscillatorHz() / 1e6 + "\n" : "");
  }

  @Override
  public List<String> placing(Board board) {
    return List.of(
        "--" + board.device().label(), "--package", board.chipPackage(), "--pcf", pinFile());
  }

  @Override
  public List<String> configuring() {
    return List.of("--asc", ASCII);
  }

  @Override
  public Optional<String> blame(Board board, String log) {
    if (log.contains("PLL") && (log.contains("no suitable BEL") || log.contains("any PLL BEL"))) {
      return Optional.of(
          "%s: pll = %s does not suit this clock pin. Try pll = %s, or none."
              .formatted(
                  board.name(),
                  label(board.pll()),
                  board.pll() == Board.PllInput.PAD ? "core" : "pad"));
    }
    return Optional.empty();
  }

  @Override
  public void pack(Path folder, Board board) {
    ICEPACK.run(folder, "icepack.log", ASCII, BITSTREAM);
  }

  @Override
  public void flipLutBit(RoutedDesign.Cell lut, int bit, Path folder) throws IOException {
    Ice40Luts.flip(lut, bit, folder.resolve(ASCII));
  }

  @Override
  public List<String> products() {
    return List.of(BITSTREAM, ASCII);
  }

  @Override
  public Optional<String> objection(byte[] bitstream, Board board) {
    return Ice40Bitstream.objection(bitstream, board);
  }

  @Override
  public List<Programmer> programmers() {
    return List.of(new Iceprog(), new OpenFpgaLoader(BITSTREAM, Ice40::cable));
  }

  private static List<String> cable(Board board) {
    String cable = OpenFpgaLoader.FTDI_CABLES.get(board.usb().id());
    if (cable == null) {
      return List.of();
    }
    return cable.equals("ft2232")
        ? List.of("-b", "ice40_generic")
        : List.of("-b", "ice40_generic", "-c", cable);
  }

  @Override
  public Gates gates(RoutedDesign design) {
    return Ice40Cells.of(design);
  }

  @Override
  public Netlists netlists() {
    return new Icebox();
  }

  @Override
  public PllSweep sweep() {
    return new Ice40Sweep();
  }

  @Override
  public String toString() {
    return "iCE40";
  }
}
