package muller.doctor;

import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.family.OpenFamily;
import muller.programmer.Programmer;
import muller.toolchain.Cache;
import muller.toolchain.Tool;
import muller.toolchain.Version;
import muller.usb.DeviceNodes;
import muller.usb.Discovery;
import muller.usb.Programmers;
import muller.usb.UsbBridge;

/** Looks for what would stop a run on this computer. It opens no port. */
public record Doctor(Discovery discovery, Cache cache) {
  private static final int SLOW_TIMER_MILLIS = 2;
  private static final List<Tool> SIMULATORS = List.of(Tool.VERILATOR, Tool.CXX);

  /** A note limits what can be done; a problem stops it. */
  public enum Level {
    OK,
    NOTE,
    PROBLEM
  }

  /** What was seen and, unless all is well, the remedy. */
  public record Finding(Level level, String text) {}

  /**
   * For any one of these boards: missing tools are a problem only if they leave none of them
   * usable.
   */
  public List<Finding> computer(List<Board> boards) {
    Map<Tool, Finding> tools = new LinkedHashMap<>();
    List<UsbBridge> bridges = discovery.bridges();
    List<Board> attached =
        boards.stream()
            .filter(board -> bridges.stream().anyMatch(bridge -> bridge.isA(board)))
            .toList();
    List<Board> wanted = attached.isEmpty() ? boards : attached;
    List<OpenFamily> families = openFamiliesOf(boards);
    List<OpenFamily> wantedFamilies = openFamiliesOf(wanted);
    if (!families.isEmpty()) {
      tools.put(
          Tool.YOSYS, tool(Tool.YOSYS, wantedFamilies.isEmpty() ? Level.NOTE : Level.PROBLEM, ""));
    }
    boolean anyReady =
        wantedFamilies.stream().anyMatch(family -> builders(family).allMatch(Doctor::isInstalled));
    for (OpenFamily family : families) {
      boolean needed = !anyReady && wantedFamilies.indexOf(family) == 0;
      builders(family)
          .forEach(
              tool ->
                  tools.put(
                      tool,
                      needed
                          ? tool(tool, Level.PROBLEM, "")
                          : tool(tool, Level.NOTE, " Only " + family + " boards need it.")));
    }
    Stream.concat(
            families.stream().flatMap(family -> family.netlists().tools().stream()),
            families.stream().flatMap(family -> SIMULATORS.stream()))
        .forEach(
            tool ->
                tools.computeIfAbsent(
                    tool, absent -> tool(tool, Level.NOTE, " Only a virtual board needs it.")));
    tools.put(
        Tool.IVERILOG,
        tool(Tool.IVERILOG, Level.NOTE, " It is needed only to diagnose a mismatch."));
    boolean anyProgrammer = programmers(wanted).anyMatch(Doctor::isInstalled);
    programmers(wanted)
        .forEach(
            tool -> tools.put(tool, tool(tool, anyProgrammer ? Level.NOTE : Level.PROBLEM, "")));
    List<Finding> findings = new ArrayList<>(tools.values());
    if (wantedFamilies.isEmpty()) {
      Board board = wanted.get(0);
      findings.add(
          new Finding(
              Level.NOTE,
              "Muller does not build for the %s. %s"
                  .formatted(board.title(), Catalog.familyOf(board).howToBuild(board))));
    }
    try {
      cache.entry("doctor", Cache.key(), folder -> {});
      findings.add(
          new Finding(
              Level.OK,
              "cache: %s, up to %s MB"
                  .formatted(cache.root(), count(cache.maxBytes() / 1_000_000))));
    } catch (Failure e) {
      findings.add(new Finding(Level.PROBLEM, e.marked()));
    }
    return findings;
  }

  private static List<OpenFamily> openFamiliesOf(List<Board> boards) {
    return Catalog.OPEN_FAMILIES.stream()
        .filter(boards.stream().map(Catalog::familyOf).toList()::contains)
        .toList();
  }

  private static Stream<Tool> builders(OpenFamily family) {
    return Stream.of(family.nextpnr().tool(), family.packer());
  }

  private static Stream<Tool> programmers(List<Board> boards) {
    return boards.stream()
        .flatMap(board -> Programmers.offered(board).stream())
        .map(Programmer::tool)
        .distinct();
  }

  private static boolean isInstalled(Tool tool) {
    return tool.find().isPresent();
  }

  private static Finding tool(Tool tool, Level ifUnusable, String remark) {
    try {
      Version version = new Version(tool.version());
      Finding ok = new Finding(Level.OK, tool.program() + ": " + version.text());
      if (tool.tried().isEmpty()) {
        return ok;
      }
      String oldest = tool.tried().get(0);
      if (version.number().isEmpty()) {
        return new Finding(
            Level.NOTE,
            "%s gives no version number, only %s. It should be %s or newer."
                .formatted(tool.program(), Text.quote(version.text()), oldest));
      }
      return version.isOlderThan(oldest)
          ? new Finding(
              ifUnusable,
              "%s is %s. Install %s or newer.%s"
                  .formatted(tool.program(), version.text(), oldest, remark))
          : tool.untried().map(newer -> new Finding(Level.NOTE, newer)).orElse(ok);
    } catch (Failure e) {
      return new Finding(ifUnusable, e.marked() + remark);
    }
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
              "no board is attached. Plug one in with a data cable"
                  + (openFamiliesOf(boards).isEmpty()
                      ? "."
                      : ", or use " + Setting.VIRTUAL + ".")));
    }
    return findings;
  }

  private void examine(UsbBridge bridge, Board board, List<Finding> findings) {
    String port;
    try {
      port = Discovery.uartOf(bridge, board);
    } catch (Failure e) {
      findings.add(new Finding(Level.PROBLEM, e.marked()));
      return;
    }
    findings.add(new Finding(Level.OK, (bridge.product() + " on " + port).strip()));
    discovery
        .obstacles(Optional.of(bridge), port)
        .forEach(why -> findings.add(new Finding(Level.PROBLEM, why)));
    DeviceNodes nodes = discovery.nodesOf(bridge);
    nodes.forbiddenHid().forEach(why -> findings.add(new Finding(Level.PROBLEM, why)));
    // A board that is loaded already can be tested without them.
    nodes.missing().forEach(why -> findings.add(new Finding(Level.NOTE, why)));
    discovery.latencyMillis(port).stream()
        .filter(millis -> millis > SLOW_TIMER_MILLIS)
        .forEach(
            millis ->
                findings.add(
                    new Finding(
                        Level.NOTE,
                        "the USB latency timer adds up to %d ms to a single request. To shorten it: echo 1 | sudo tee %s"
                            .formatted(millis, discovery.latencyTimer(port)))));
  }
}
