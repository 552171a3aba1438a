package muller.verilog;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Yosys's models of the vendor cells that a decoder may instantiate. */
final class VendorCells {
  /** Three families call their cell LUT4, and only its output's name tells them apart. */
  private static final Pattern LUT4 = Pattern.compile("\\bLUT4\\b[^;]{0,1000}?\\.([ZFO])\\s*\\(");

  private VendorCells() {}

  /** The Yosys command that reads those which this Verilog needs. */
  static String readCommand(String verilog) {
    Matcher lut = LUT4.matcher(verilog);
    String output =
        lut.find() ? lut.group(1) : verilog.matches("(?s).*\\b(LUT[56]|MUXF7)\\b.*") ? "O" : "";
    String family = Map.of("Z", "ecp5", "F", "gowin", "O", "xilinx").getOrDefault(output, "ice40");
    return "read_verilog -defer -nooverwrite -DNO_ICE40_DEFAULT_ASSIGNMENTS +/"
        + family
        + "/cells_sim.v";
  }
}
