package muller.family.ecp5;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import muller.base.Text;
import muller.board.Board;
import muller.board.Device;
import muller.core.Target;
import muller.family.Netlists;
import muller.family.OpenFamily;
import muller.family.PllSweep;
import muller.family.RoutedNetlists;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.programmer.OpenFpgaLoader;
import muller.programmer.Programmer;
import muller.toolchain.Nextpnr;
import muller.toolchain.Tool;

/** Lattice's ECP5, through Project Trellis. */
public final class Ecp5 implements OpenFamily {
  static final String CONFIGURATION = "design.config";
  private static final Tool NEXTPNR =
      new Tool(
          "nextpnr-ecp5",
          "MULLER_NEXTPNR_ECP5",
          "nextpnr-ecp5",
          "--version",
          List.of("0.7", "0.11"));
  private static final Tool ECPPACK =
      new Tool(
          "ecppack",
          "MULLER_ECPPACK",
          "fpga-trellis fpga-trellis-database",
          "--version",
          List.of());

  /** Programmers know an ECP5's bitstream by this ending. */
  private static final String BIT_FILE = "design.bit";

  @Override
  public List<Device> devices() {
    return List.of(Ecp5Device.values());
  }

  @Override
  public List<String> boards() {
    return List.of(
        "ulx3s-12f", "ulx3s-25f", "ulx3s-45f", "ulx3s-85f", "icesugar-pro", "colorlight-i5");
  }

  @Override
  public Target target() {
    return Target.ECP5;
  }

  /** The options keep to the cells that {@link Ecp5Cells} can simulate. */
  @Override
  public String synthesis() {
    return "synth_ecp5 -nowidelut -nolutram -nodsp";
  }

  @Override
  public int blockRamBits(Board board) {
    int blocks =
        switch (Ecp5Device.of(board)) {
          case LFE5U_12F, LFE5U_25F, LFE5UM_25F, LFE5UM5G_25F -> 56;
          case LFE5U_45F, LFE5UM_45F, LFE5UM5G_45F -> 108;
          case LFE5U_85F, LFE5UM_85F, LFE5UM5G_85F -> 208;
        };
    return blocks * 2048 * 9;
  }

  @Override
  public Cells cells() {
    return new Cells("LUT4", "TRELLIS_COMB", "DP16KD");
  }

  @Override
  public Nextpnr nextpnr() {
    return new Nextpnr(NEXTPNR);
  }

  @Override
  public Tool packer() {
    return ECPPACK;
  }

  @Override
  public String pinFile() {
    return "pins.lpf";
  }

  @Override
  public String constraints(Board board, boolean timed) {
    return Lpf.of(board)
        + (timed
            ? "FREQUENCY PORT \"clk_i\" " + board.clock().oscillatorHz() / 1e6 + " MHZ;\n"
            : "");
  }

  @Override
  public List<String> placing(Board board) {
    return List.of(
        "--" + Ecp5Device.of(board).nextpnrName,
        "--package",
        board.chipPackage(),
        "--speed",
        board.speed(),
        "--lpf",
        pinFile());
  }

  @Override
  public List<String> configuring() {
    return List.of("--textcfg", CONFIGURATION);
  }

  @Override
  public Optional<String> blame(Board board, String log) {
    return Pattern.compile("ERROR: .*(IO_TYPE|IO type|IOBUF|incompatible IO voltages).*")
        .matcher(log)
        .results()
        .findFirst()
        .map(
            error ->
                "%s: nextpnr refuses the pins' settings: %s. Fix the IOBUF lines."
                    .formatted(board.name(), Text.quote(error.group())));
  }

  @Override
  public void pack(Path folder, Board board) throws IOException {
    ECPPACK.run(folder, "ecppack.log", "--compress", CONFIGURATION, BIT_FILE);
    Files.copy(folder.resolve(BIT_FILE), folder.resolve(BITSTREAM), REPLACE_EXISTING);
  }

  @Override
  public void flipLutBit(RoutedDesign.Cell lut, int bit, Path folder) throws IOException {
    Ecp5Luts.flip(lut, bit, folder.resolve(CONFIGURATION));
  }

  @Override
  public List<String> products() {
    return List.of(BITSTREAM, BIT_FILE, CONFIGURATION, ROUTED);
  }

  @Override
  public Optional<String> objection(byte[] bitstream, Board board) {
    return Ecp5Bitstream.objection(bitstream, board);
  }

  @Override
  public List<Programmer> programmers() {
    return List.of(new OpenFpgaLoader(BIT_FILE, OpenFpgaLoader::ftdiCable));
  }

  @Override
  public Gates gates(RoutedDesign design) {
    return Ecp5Cells.of(design);
  }

  @Override
  public Netlists netlists() {
    return new RoutedNetlists(NEXTPNR, this::gates);
  }

  @Override
  public PllSweep sweep() {
    return new Ecp5Sweep();
  }

  @Override
  public String toString() {
    return "ECP5";
  }
}
