package muller.programmer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import muller.base.Setting;
import muller.board.Board;
import muller.toolchain.Tool;

/**
 * The programmer that knows every family.
 *
 * @param usualCable its options for a board whose file gives none, or none if it cannot reach that
 */
public record OpenFpgaLoader(String file, Function<Board, List<String>> usualCable)
    implements Programmer {
  /** The FTDI bridges that can speak SPI and JTAG, with its name for each. */
  public static final Map<String, String> FTDI_CABLES =
      Map.of("0403:6010", "ft2232", "0403:6011", "ft4232", "0403:6014", "ft232");

  private static final Tool TOOL =
      new Tool("openFPGALoader", "MULLER_OPENFPGALOADER", "openfpgaloader", "--Version", List.of());

  /** Its labels for reading a Gowin's checksum back, after writing the flash or the SRAM. */
  private static final String CHECKSUM = "CRC check : |SRAM Flash: ";

  /** The options for JTAG through the board's bridge, if that is one of FTDI's. */
  public static List<String> ftdiCable(Board board) {
    String cable = FTDI_CABLES.get(board.usb().id());
    return cable == null ? List.of() : List.of("-c", cable);
  }

  @Override
  public Tool tool() {
    return TOOL;
  }

  @Override
  public boolean drives(Board board) {
    return !cable(board).isEmpty();
  }

  private List<String> cable(Board board) {
    return board.loading().cable().isEmpty() ? usualCable.apply(board) : board.loading().cable();
  }

  /** It finds other probes than FTDI's by their USB id alone. */
  @Override
  public boolean selects(Board board, Destination destination) {
    return board.usb().id().startsWith("0403:") && !destination.address().isEmpty();
  }

  @Override
  public List<String> arguments(Board board, Destination destination, boolean sram) {
    List<String> arguments = new ArrayList<>();
    if (selects(board, destination)) {
      // Version 0.10 reads a number with a leading zero as octal.
      arguments.addAll(List.of("--busdev-num", destination.plainAddress().replace('/', ':')));
    }
    arguments.addAll(cable(board));
    arguments.addAll(sram ? List.of("-m", file) : List.of("-f", "--verify", file));
    return arguments;
  }

  @Override
  public List<Symptom> symptoms() {
    return List.of(
        new Symptom(
            "TDO is stuck at 0",
            "the bridge works, but the FPGA's JTAG output stays low. Check the FPGA's power, and"
                + " that the board sits firmly in its carrier."),
        new Symptom(
            "Unknown device with IDCODE",
            "JTAG works, but gives an id that this version does not know. Check "
                + Setting.BOARD
                + " and the cable, or install a newer version."),
        new Symptom(
            "more than one (CMSIS-DAP \\w+ )?device",
            "it found several probes. Unplug the others."),
        new Symptom(
            "more than one FPGA",
            "the JTAG chain has several FPGAs. Add its option --index-chain to the board file's"
                + " openfpgaloader."),
        new Symptom("unable to claim usb device", "another program is using the bridge. Close it."),
        new Symptom("unable to open ftdi device|Couldn't open device|No device found", NOT_FOUND),
        new Symptom(
            "JTAG init failed",
            "it could not start JTAG. Plug the board in again, and check " + Setting.BOARD + "."),
        new Symptom(
            "Error: no device found",
            "no FPGA responds on JTAG. Check the board's power, and that "
                + Setting.BOARD
                + " is right."),
        new Symptom(
            "mismatch between target's idcode",
            "the board has another FPGA than this bitstream is for. Read the chip's marking, and"
                + " choose the "
                + Setting.BOARD
                + " of that size."),
        new Symptom("Read ID failed", NO_FLASH),
        new Symptom(
            "block protection is set",
            "the flash is write-protected. Unprotect it with openFPGALoader --unprotect-flash."),
        new Symptom("Verification failed|vefication failed", NOT_VERIFIED),
        new Symptom(
            "Can't program SPI flash",
            "it lacks the helper design for this part's flash. Give its --fpga-part in the board"
                + " file's openfpgaloader, or load the SRAM."),
        new Symptom(
            "(?m)^ir: .* done 0",
            "the FPGA did not start, as when it is another size than the bitstream is for. Read the"
                + " chip's marking, and check "
                + Setting.BOARD
                + "."),
        new Symptom(
            "cannot find board|Option .busdev-num. does not exist",
            "this version does not know such boards. Install 0.10 or newer."),
        new Symptom("(?i)(CDONE|Reset)\\s+fail", NOT_STARTED),
        new Symptom(
            "(?m)\\b(?<!" + CHECKSUM + ")(FAIL|Fail)$|, aborting",
            "a step failed. Plug the board in again, and try again."));
  }

  @Override
  public String success(boolean sram) {
    return "(?i)\\bdone\\b";
  }

  /** Before version 0.12 the checksum can be misread after a good write. */
  @Override
  public Optional<String> doubt(String output) {
    return Pattern.compile("(" + CHECKSUM + ")FAIL").matcher(output).find()
        ? Optional.of(
            "openFPGALoader read back another checksum than the bitstream's. Plug the board in"
                + " again, and try again.")
        : Optional.empty();
  }
}
