package muller.gates;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Text;
import muller.toolchain.Tool;

/** The delays in nextpnr's SDF file, in picoseconds. */
public final class Sdf {
  /** Stands for the cell in which a path is slowest. */
  public static final String ANY_CELL = "*";

  /** Of the least, the typical and the greatest delay, nextpnr's static estimate takes the last. */
  private static final String DELAY = " \\(\\d+:\\d+:(\\d{1,9})\\).*";

  private static final Pattern INSTANCE = Pattern.compile("\\(INSTANCE (\\S*)\\)");
  private static final Pattern WIRE = Pattern.compile("\\(INTERCONNECT \\S+ (\\S+)" + DELAY);
  private static final Pattern PATH = Pattern.compile("\\(IOPATH (\\w+) (\\w+)" + DELAY);
  private static final Pattern SETUP =
      Pattern.compile("\\(SETUPHOLD \\(\\w+edge (\\w+)\\) \\(\\w+ \\w+\\)" + DELAY);
  private static final Pattern NO_DELAY =
      Pattern.compile(
          "\\)*|\\((DELAYFILE|CELL|DELAY|ABSOLUTE|TIMINGCHECK|TIMESCALE 1ps\\))"
              + "|\\((SDFVERSION|DESIGN|VENDOR|PROGRAM|DIVIDER|CELLTYPE) .*\\)");

  private final Map<String, Integer> delays = new HashMap<>();

  private final Tool nextpnr;

  public Sdf(Tool nextpnr, String text) {
    this.nextpnr = nextpnr;
    String cell = "";
    for (String line : text.replace("\\", "").lines().map(String::strip).toList()) {
      Matcher found = INSTANCE.matcher(line);
      if (found.matches()) {
        cell = found.group(1);
      } else if (found.usePattern(WIRE).matches()) {
        add(found.group(1), found.group(2));
      } else if (found.usePattern(PATH).matches()) {
        for (String owner : List.of(cell, ANY_CELL)) {
          add(owner + "/" + found.group(1) + ">" + found.group(2), found.group(3));
        }
      } else if (found.usePattern(SETUP).matches()) {
        add(cell + "/" + found.group(1) + ">setup", found.group(2));
      } else if (!found.usePattern(NO_DELAY).matches()) {
        throw nextpnr.notUnderstood("its delays hold the line " + Text.quote(line));
      }
    }
  }

  private void add(String key, String picoseconds) {
    delays.merge(key, Integer.valueOf(picoseconds), Math::max);
  }

  /** Along the wire that ends at a cell's input. */
  public int wire(String cell, String input) {
    return delay(cell + "/" + input);
  }

  public int path(String cell, String input, String output) {
    return delay(cell + "/" + input + ">" + output);
  }

  public int setup(String cell, String input) {
    return path(cell, input, "setup");
  }

  private int delay(String key) {
    Integer delay = delays.get(key);
    if (delay == null) {
      throw nextpnr.notUnderstood("it gives no delay for " + key);
    }
    return delay;
  }
}
