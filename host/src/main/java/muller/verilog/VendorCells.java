package muller.verilog;

import static muller.base.Text.label;

import java.util.Optional;
import java.util.regex.Pattern;

/** Yosys's models of the vendor cells that a decoder may instantiate. */
enum VendorCells {
  ICE40,
  ECP5,
  GOWIN,
  XILINX;

  private static final Pattern MISSING =
      Pattern.compile(
          "ERROR: (?:Module|Array cell \\S+ of unknown type)"
              + " `(?:\\$paramod\\$?\\w*)?\\\\?(\\w+)\\S*'(?:\\.| referenced.*(?:not part of the"
              + " design|does not have a port))");

  /** The module that Yosys did not find, or found with other ports: three families have a LUT4. */
  static Optional<String> missingIn(String log) {
    return MISSING.matcher(log).results().map(found -> found.group(1)).findFirst();
  }

  String readCommand(String option) {
    return "read_verilog %s -nooverwrite -DNO_ICE40_DEFAULT_ASSIGNMENTS +/%s/cells_sim.v"
        .formatted(option, label(this));
  }
}
