package muller.toolchain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Json;

/** Places and routes netlist.json. Timing is reported, and left to the caller to judge. */
public final class Nextpnr {
  public static final String NETLIST = "netlist.json";
  public static final String LOG = "nextpnr.log";

  private Nextpnr() {}

  /** What a clock can reach, and what it was asked to, in MHz. */
  public record Clock(double achieved, double constraint) {}

  /** How many of a kind of cell a design needs, and how many the device has. */
  public record Usage(int used, int available) {
    public boolean fits() {
      return used <= available;
    }
  }

  public static Runner.Outcome run(
      Path folder, String device, String chipPackage, String... options) {
    List<String> command =
        Tool.NEXTPNR.command(
            "--" + device,
            "--package",
            chipPackage,
            "--json",
            NETLIST,
            "--report",
            "timing.json",
            "--timing-allow-fail");
    command.addAll(List.of(options));
    return Runner.run(command, folder, LOG, Runner.BUILD_DEADLINE);
  }

  /** Each clock by its net's name, after a run that routed. */
  public static Map<String, Clock> clocks(Path folder) throws IOException {
    Map<String, Clock> clocks = new TreeMap<>();
    for (Map.Entry<String, JsonNode> clock :
        Json.read(folder.resolve("timing.json")).path("fmax").properties()) {
      JsonNode mhz = clock.getValue();
      clocks.put(
          clock.getKey(),
          new Clock(mhz.path("achieved").asDouble(), mhz.path("constraint").asDouble()));
    }
    return clocks;
  }

  /** From the log, which has it even when placement fails. */
  public static Usage usage(String log, String cell) {
    Matcher line = Pattern.compile("ICESTORM_" + cell + ":\\s*(\\d+)/\\s*(\\d+)").matcher(log);
    return line.find()
        ? new Usage(Integer.parseInt(line.group(1)), Integer.parseInt(line.group(2)))
        : new Usage(0, 0);
  }
}
