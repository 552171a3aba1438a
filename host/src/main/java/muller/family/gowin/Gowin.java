package muller.family.gowin;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Resources;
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
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** Gowin's GW1N and GW2A, through Project Apicula. */
public final class Gowin implements OpenFamily {
  /** Debian has a program for each architecture, and the OSS CAD Suite one for all. */
  private static final Tool NEXTPNR =
      new Tool(
          List.of("nextpnr-himbaechel-gowin", "nextpnr-himbaechel"),
          "MULLER_NEXTPNR_GOWIN",
          "nextpnr-himbaechel-gowin",
          "--version",
          List.of("0.11", "0.11"));

  private static final Tool GOWIN_PACK =
      new Tool("gowin_pack", "MULLER_GOWIN_PACK", "python3-apycula", "", List.of());

  /** Programmers know a Gowin bitstream by this ending. */
  private static final String FS_FILE = "design.fs";

  /**
   * The last line of gowin_pack's stack trace, for a value that it does not know, or two that
   * clash.
   */
  private static final Pattern REFUSED_SETTING =
      Pattern.compile("(?m)(?<=^KeyError: ')[\\w.]+|(?<=^Exception: ).* conflict(?=:)");

  @Override
  public List<Device> devices() {
    return List.of(GowinDevice.values());
  }

  @Override
  public List<String> boards() {
    return List.of("tangnano9k", "tangnano20k");
  }

  @Override
  public Target target() {
    return Target.GOWIN;
  }

  /** The options keep to the cells that {@link GowinCells} can simulate. */
  @Override
  public String synthesis() {
    return "synth_gowin -nowidelut -nolutram -noalu";
  }

  @Override
  public String script(Board board, String synthesis, String lutMapping) {
    return Resources.filled(
        "fpga/family/gowin/synthesis.ys.in",
        Map.of(
            "SYNTHESIS",
            synthesis,
            "LUT_MAPPING",
            lutMapping,
            "CONTENTS",
            GowinCells.contentRows(".%s(INIT[%2$d * %3$d+:%3$d])"),
            "CONTENT_PARAMETERS",
            GowinCells.contentRows("%s = 0"),
            "DIVIDED_CLOCK",
            board.clock().divideBits() == 0 ? "" : "setattr -set CLOCK 1 top/w:clk"));
  }

  @Override
  public int blockRamBits(Board board) {
    int blocks =
        switch (GowinDevice.of(board)) {
          case GW1NZ_1 -> 4;
          case GW1N_4, GW1NSR_4C -> 10;
          case GW1N_9, GW1NR_9, GW1N_9C, GW1NR_9C -> 26;
          case GW2A_18, GW2A_18C, GW2AR_18C -> 46;
        };
    return blocks * 2048 * 9;
  }

  @Override
  public Cells cells() {
    return new Cells("LUT4", "LUT4", "BSRAM");
  }

  @Override
  public Nextpnr nextpnr() {
    return new Nextpnr(NEXTPNR);
  }

  /** A path ends, for it, at a LUT that it added only to pass a signal to a flip-flop. */
  @Override
  public boolean nextpnrTimesEveryPath() {
    return false;
  }

  @Override
  public Tool packer() {
    return GOWIN_PACK;
  }

  @Override
  public String pinFile() {
    return "pins.cst";
  }

  /** A .cst cannot give a frequency. */
  @Override
  public String constraints(Board board, boolean timed) {
    return Cst.of(board);
  }

  @Override
  public List<String> placing(Board board) {
    return List.of(
        "--device",
        GowinDevice.partOf(board),
        "--vopt",
        "family=" + GowinDevice.of(board).die,
        "--vopt",
        "cst=" + pinFile());
  }

  @Override
  public List<String> configuring() {
    return List.of();
  }

  @Override
  public Optional<String> blame(Board board, String log) {
    return Optional.of(
            "%s: nextpnr knows no part %s. Check the package and the speed against the marking on the chip."
                .formatted(board.packageSource(), GowinDevice.partOf(board)))
        .filter(mistake -> log.contains("ERROR: No package for partnumber"));
  }

  @Override
  public void pack(Path folder, Board board) throws IOException {
    Runner.Outcome outcome =
        Runner.run(
            GOWIN_PACK.command("-d", GowinDevice.of(board).die, "-o", FS_FILE, ROUTED),
            folder,
            "gowin_pack.log",
            Runner.BUILD_DEADLINE);
    Matcher refusal = REFUSED_SETTING.matcher(outcome.output());
    if (refusal.find()
        && (refusal.group().endsWith(" conflict")
            || Cst.of(board).contains("=" + refusal.group()))) {
      throw Failure.badInput(
          "%s: gowin_pack refuses the pins' settings: %s. Fix the IO_PORT lines: the pins of a bank need one IO_TYPE.\n%s"
              .formatted(board.name(), Text.quote(refusal.group()), outcome.keepLog()));
    }
    GOWIN_PACK.outputOf(outcome);
    Files.copy(folder.resolve(FS_FILE), folder.resolve(BITSTREAM), REPLACE_EXISTING);
  }

  /** The packer reads the routed netlist itself. */
  @Override
  public void flipLutBit(RoutedDesign.Cell lut, int bit, Path folder) {
    lut.flip("INIT", bit);
  }

  @Override
  public List<String> products() {
    return List.of(BITSTREAM, FS_FILE, ROUTED);
  }

  @Override
  public Optional<String> objection(byte[] bitstream, Board board) {
    return GowinBitstream.objection(bitstream, board);
  }

  @Override
  public List<Programmer> programmers() {
    return List.of(new OpenFpgaLoader(FS_FILE, OpenFpgaLoader::ftdiCable));
  }

  @Override
  public Gates gates(RoutedDesign design) {
    return GowinCells.of(design);
  }

  @Override
  public Netlists netlists() {
    return new RoutedNetlists(NEXTPNR, GowinCells::ofStored);
  }

  @Override
  public PllSweep sweep() {
    return new GowinSweep();
  }

  @Override
  public String toString() {
    return "Gowin";
  }
}
