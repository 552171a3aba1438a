package muller.board;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.link.SerialLine;
import muller.toolchain.Cache;
import muller.toolchain.Tool;

/** Looks for what would stop a run on this computer. It opens no port. */
public record Doctor(Discovery discovery, Cache cache) {
  private static final int SLOW_TIMER_MILLIS = 2;

  /** A note limits what can be done; a problem stops it. */
  public enum Level {
    OK,
    NOTE,
    PROBLEM
  }

  /** What was seen and, unless all is well, the remedy. */
  public record Finding(Level level, String text) {}

  public List<Finding> computer() {
    List<Finding> findings = new ArrayList<>();
    for (Tool tool : Tool.values()) {
      findings.add(tool(tool));
    }
    try {
      cache.entry("doctor", Cache.key(), folder -> {});
      findings.add(new Finding(Level.OK, "cache: " + cache.root()));
    } catch (Failure e) {
      findings.add(new Finding(Level.PROBLEM, e.getMessage()));
    }
    return findings;
  }

  private static Finding tool(Tool tool) {
    try {
      String version = tool.version();
      String oldest = oldestTried(tool);
      return isOlder(version, oldest)
          ? new Finding(
              Level.PROBLEM,
              "%s is %s. Install %s or newer.".formatted(tool.program(), version, oldest))
          : new Finding(Level.OK, tool.program() + ": " + version);
    } catch (Failure e) {
      boolean spare =
          (tool == Tool.ICEPROG || tool == Tool.OPENFPGALOADER)
              && Programmer.installed().tool().find().isPresent();
      return new Finding(spare ? Level.NOTE : Level.PROBLEM, e.getMessage());
    }
  }

  private static String oldestTried(Tool tool) {
    return switch (tool) {
      case YOSYS -> "0.23";
      case NEXTPNR -> "0.4";
      case VERILATOR -> "5.0";
      case IVERILOG -> "11.0";
      default -> "0.0";
    };
  }

  static boolean isOlder(String version, String oldest) {
    int[] found = majorAndMinor(version);
    return found.length > 0 && Arrays.compare(found, majorAndMinor(oldest)) < 0;
  }

  private static int[] majorAndMinor(String text) {
    Matcher found = Pattern.compile("(\\d{1,6})\\.(\\d{1,6})").matcher(text);
    return found.find()
        ? new int[] {Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2))}
        : new int[0];
  }

  public List<Finding> attached(List<Board> boards) {
    List<Finding> findings = new ArrayList<>();
    for (UsbBridge bridge : discovery.bridges()) {
      boards.stream()
          .filter(bridge::isA)
          .findFirst()
          .ifPresent(board -> examine(bridge, board, findings));
    }
    if (findings.isEmpty()) {
      findings.add(
          new Finding(
              Level.NOTE,
              "no board is attached. Plug one in with a data cable, or use --virtual."));
    }
    return findings;
  }

  private void examine(UsbBridge bridge, Board board, List<Finding> findings) {
    String port;
    try {
      port = Discovery.uartOf(bridge, board);
    } catch (Failure e) {
      findings.add(new Finding(Level.PROBLEM, e.getMessage()));
      return;
    }
    findings.add(new Finding(Level.OK, (bridge.product() + " on " + port).strip()));
    for (Path device : List.of(Path.of(port), discovery.usbNode(bridge))) {
      if (Files.exists(device) && !(Files.isReadable(device) && Files.isWritable(device))) {
        findings.add(new Finding(Level.PROBLEM, SerialLine.noPermission(device.toString())));
      }
    }
    discovery.whyBusy(port).ifPresent(why -> findings.add(new Finding(Level.PROBLEM, why)));
    discovery.latencyMillis(port).stream()
        .filter(millis -> millis > SLOW_TIMER_MILLIS)
        .forEach(
            millis ->
                findings.add(
                    new Finding(
                        Level.NOTE,
                        "the USB latency timer adds up to %d ms to a lone request. To shorten it: echo 1 | sudo tee %s"
                            .formatted(millis, discovery.latencyTimer(port)))));
  }
}
