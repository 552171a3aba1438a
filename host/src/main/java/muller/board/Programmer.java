package muller.board;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** How to call each programmer, and how to read its output: both can exit 0 after failing. */
public enum Programmer {
  ICEPROG(Tool.ICEPROG),
  OPENFPGALOADER(Tool.OPENFPGALOADER);

  private static final String NOT_FOUND =
      "it found no board that it may use. Plug the board in; if it is, muller doctor checks the"
          + " permissions.";
  private static final String NOT_VERIFIED =
      "the flash does not hold what was written. Check the cable and the jumpers, and try again.";
  private static final String NOT_STARTED =
      "the FPGA did not start. Check that the jumpers suit flash or SRAM, and that --board is"
          + " right.";

  private final Tool tool;

  Programmer(Tool tool) {
    this.tool = tool;
  }

  public Tool tool() {
    return tool;
  }

  /** iceprog, unless only the other is installed. */
  public static Programmer installed() {
    return Tool.ICEPROG.find().isEmpty() && Tool.OPENFPGALOADER.find().isPresent()
        ? OPENFPGALOADER
        : ICEPROG;
  }

  /** Empty if this programmer cannot be pointed at one bridge among several. */
  Optional<List<String>> selecting(UsbBridge bridge, boolean serialIsUnique) {
    if (this == ICEPROG) {
      return Optional.of(List.of("-d", "d:" + bridge.address()));
    }
    return serialIsUnique
        ? Optional.of(List.of("--ftdi-serial", bridge.serial()))
        : Optional.empty();
  }

  List<String> arguments(boolean sram, List<String> selection, String file) {
    List<String> arguments = new ArrayList<>(selection);
    if (this == ICEPROG) {
      arguments.addAll(sram ? List.of("-S") : List.of());
    } else {
      arguments.addAll(List.of("-b", "ice40_generic"));
      arguments.addAll(sram ? List.of("-m") : List.of("-f", "--verify"));
    }
    arguments.add(file);
    return arguments;
  }

  /** The cause and the remedy, if programming failed. */
  Optional<String> problem(Runner.Outcome outcome, boolean sram) {
    String output = outcome.output();
    if (output.contains("flash ID: 0xFF 0xFF 0xFF") && !outcome.succeeded()) {
      return Optional.of(
          "the flash chip does not answer. Check that the jumpers are set for flash.");
    }
    if (outcome.timedOut()) {
      return Optional.of("it hung, and was stopped. Plug the board in again, and try again.");
    }
    if (output.contains("Can't find iCE FTDI USB device")
        || output.contains("unable to open ftdi device")) {
      return Optional.of(NOT_FOUND);
    }
    if (output.contains("Found difference between flash and file")
        || output.contains("Verification failed")) {
      return Optional.of(NOT_VERIFIED);
    }
    if (output.contains("Read error") || output.contains("Write error")) {
      return Optional.of("USB failed midway. Try another cable or socket.");
    }
    if (output.contains("cannot find board")) {
      return Optional.of(
          "this version does not know iCE40 boards. Install a newer one, or use iceprog.");
    }
    if (outcome.exitCode() != 0) {
      return Optional.of(
          "it ended with exit code " + outcome.exitCode() + ". Try the other --programmer.");
    }
    // An earlier "cdone: low" is normal: only the last one counts.
    if (output.startsWith("cdone: low", output.lastIndexOf("cdone:")) || output.contains("FAIL")) {
      return Optional.of(NOT_STARTED);
    }
    if (this == ICEPROG && !output.contains(sram ? "cdone: high" : "VERIFY OK")) {
      return Optional.of("it did not report success. Try the other --programmer.");
    }
    return Optional.empty();
  }
}
