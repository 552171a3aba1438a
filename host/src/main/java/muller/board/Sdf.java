package muller.board;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The delays in nextpnr's SDF file, in picoseconds. One that it does not give is 0. */
final class Sdf {
  private static final Pattern INSTANCE = Pattern.compile("\\(INSTANCE (\\S*)\\)$");
  private static final Pattern WIRE = Pattern.compile("\\(INTERCONNECT \\S+ (\\S+) \\((\\d+)");
  private static final Pattern PATH = Pattern.compile("\\(IOPATH (\\w+) (\\w+) \\((\\d+)");
  private static final Pattern SETUP =
      Pattern.compile("\\(SETUPHOLD \\(posedge (\\w+)\\) \\(\\w+ \\w+\\) \\((\\d+)");

  private final Map<String, Integer> delays = new HashMap<>();

  Sdf(String text) {
    String cell = "";
    for (String line : text.replace("\\", "").lines().map(String::strip).toList()) {
      Matcher found = INSTANCE.matcher(line);
      if (found.lookingAt()) {
        cell = found.group(1);
      } else if (found.usePattern(WIRE).lookingAt()) {
        delays.put(found.group(1), Integer.valueOf(found.group(2)));
      } else if (found.usePattern(PATH).lookingAt()) {
        delays.put(
            cell + "/" + found.group(1) + ">" + found.group(2), Integer.valueOf(found.group(3)));
      } else if (found.usePattern(SETUP).lookingAt()) {
        delays.put(cell + "/" + found.group(1) + ">setup", Integer.valueOf(found.group(2)));
      }
    }
  }

  /** Along the wire that ends at a cell's input. */
  int wire(String cell, String input) {
    return delays.getOrDefault(cell + "/" + input, 0);
  }

  int path(String cell, String input, String output) {
    return delays.getOrDefault(cell + "/" + input + ">" + output, 0);
  }

  int setup(String cell, String input) {
    return path(cell, input, "setup");
  }
}
