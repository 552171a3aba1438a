package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Scratch;
import muller.base.Setting;

/** Verilog as Yosys reads it: simple gates and flip-flops, with nothing optimised. */
record GateNetlist(
    String module,
    String place,
    JsonNode ports,
    Map<Integer, Driver> drivers,
    List<String> modulesInFiles) {

  private static final Pattern LISTED_MODULE = Pattern.compile("\\$abstract\\\\(\\S+)");

  /** A net is bit {@code index} of this cell's output. */
  record Driver(JsonNode cell, int index) {}

  /** The module's name must be a plain identifier, as it enters the script. */
  static GateNetlist read(SourceFiles files, String module) {
    try (Scratch scratch = Scratch.create()) {
      String[] script = {
        files.copyTo(scratch.path()),
        "tee -q -o modules.txt ls",
        files.vendorCells(),
        toGates(scratch.path(), module)
      };
      files.run(scratch.path(), script);
      if (ArrayBounds.addChecks(scratch.path())) {
        files.run(scratch.path(), script);
      }
      JsonNode top = Json.read(scratch.path().resolve("gates.json")).path("modules").path(module);
      List<String> modules =
          LISTED_MODULE
              .matcher(Files.readString(scratch.path().resolve("modules.txt"), ISO_8859_1))
              .results()
              .map(found -> found.group(1))
              .toList();
      if (!modules.contains(module)) {
        throw Failure.noAnswer(
            "cannot understand Yosys's list of modules. muller doctor checks the tools.");
      }
      return new GateNetlist(
          module, files.placeOf(module), top.path("ports"), drivers(top), modules);
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  private static String toGates(Path folder, String module) throws IOException {
    return String.join(
        "\n",
        "hierarchy -check -top " + module,
        "setattr -mod -unset keep_hierarchy",
        "setattr -unset keep_hierarchy",
        ArrayBounds.LIST_READS,
        "proc -noopt",
        // Cleaning lets a constant win over a net's other driver. As a buffer, it is counted.
        "logger -werror \"multiple conflicting drivers\"",
        "insbuf",
        "check",
        "opt_clean",
        "memory_collect",
        "async2sync",
        String.join("\n", UndefinedBits.script(folder)),
        "techmap",
        // Only multiplexers: elsewhere it would take "u & !u" for 0.
        "opt_expr -keepdc t:$_MUX_",
        "dffunmap",
        "opt_clean -purge",
        // Flattening copies source locations to every gate: a third of the memory, with many lanes.
        "setattr -unset src",
        "flatten -wb",
        "opt_clean -purge",
        "check -assert",
        "rename -enumerate",
        "hierarchy -top " + module,
        "write_json gates.json");
  }

  private static Map<Integer, Driver> drivers(JsonNode module) {
    Map<Integer, Driver> drivers = new HashMap<>();
    for (JsonNode cell : module.path("cells")) {
      for (Map.Entry<String, JsonNode> pin : cell.path("port_directions").properties()) {
        JsonNode nets = cell.path("connections").path(pin.getKey());
        for (int i = 0; pin.getValue().asText().equals("output") && i < nets.size(); i++) {
          drivers.put(nets.get(i).asInt(), new Driver(cell, i));
        }
      }
    }
    return drivers;
  }

  boolean has(String port) {
    return ports.has(port);
  }

  /** A port's bits, if it is as the contract has it. */
  JsonNode bits(String port, int width) {
    String direction = port.endsWith("_i") ? "input" : "output";
    JsonNode found = ports.path(port);
    if (!found.path("direction").asText().equals(direction) || found.path("bits").size() != width) {
      throw Failure.badInput(
          "%s: the module %s has no %d-bit %s %s. Check %s, and the ports in docs/core.md."
              .formatted(place, module, width, direction, port, Setting.CODE));
    }
    return found.path("bits");
  }
}
