package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Setting;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;

/**
 * Verilog as Yosys reads it: simple gates and flip-flops, with nothing optimised.
 *
 * @param places the file and the line that declare each module of the files
 * @param cells the family whose cells serve the modules below the top
 * @param usedFiles the numbers of the files that hold the top and those modules
 */
record GateNetlist(
    String module,
    JsonNode ports,
    Map<Integer, Driver> drivers,
    Map<String, String> places,
    VendorCells cells,
    Set<Integer> usedFiles) {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^attribute .src \"(.*:\\d+)\\..*\\n(?:attribute .*\\n)*module \\$abstract.(\\S+)");

  /** A net is bit {@code index} of this cell's output. */
  record Driver(JsonNode cell, int index) {}

  /** The files are no design to Yosys: it failed before it had found the top's modules. */
  static final class Unparsed extends Failure {
    final String complaint;

    Unparsed(Failure failure, String complaint) {
      super(BAD_INPUT, failure.marked());
      this.complaint = complaint;
    }
  }

  /** The module's name must be a plain identifier, as it enters the script. */
  static GateNetlist read(SourceFiles files, String module) {
    return files.inScratch(
        (folder, read) -> {
          VendorCells cells = firstThatServes(files, folder, read, module);
          Optional<SourceFiles> checked = ArrayBounds.withChecks(files, folder);
          return checked.isEmpty()
              ? parse(files, folder, module, cells)
              : checked
                  .get()
                  .inScratch(
                      (other, again) -> {
                        files.require(attempt(files, other, again, cells, module));
                        return parse(files, other, module, cells);
                      });
        });
  }

  /** Yosys itself tells which cells the top needs, whatever else the files hold. */
  private static VendorCells firstThatServes(
      SourceFiles files, Path folder, String read, String module) throws IOException {
    Runner.Outcome reported = null;
    for (VendorCells cells : VendorCells.values()) {
      Runner.Outcome outcome = attempt(files, folder, read, cells, module);
      Optional<String> missing = VendorCells.missingIn(outcome.output());
      if (missing.isEmpty()) {
        require(files, outcome, folder);
        return cells;
      }
      // Cells are named in capitals. Any other module is missing whatever the family.
      if (reported == null || missing.get().matches(".*[a-z].*")) {
        reported = outcome;
      }
    }
    require(files, Objects.requireNonNull(reported), folder);
    throw Tool.YOSYS.notUnderstood("it misses a module, and succeeds");
  }

  private static void require(SourceFiles files, Runner.Outcome outcome, Path folder) {
    try {
      files.require(outcome);
    } catch (Failure e) {
      boolean parsed =
          e.exitCode() != Failure.BAD_INPUT || Files.exists(folder.resolve(ArrayBounds.READS));
      throw parsed ? e : new Unparsed(e, SourceFiles.complaints(outcome));
    }
  }

  private static Runner.Outcome attempt(
      SourceFiles files, Path folder, String read, VendorCells cells, String module)
      throws IOException {
    return Yosys.attempt(
        folder,
        read,
        "write_rtlil modules.il",
        cells.readCommand("-defer"),
        toGates(folder, module, files.reading()));
  }

  private static GateNetlist parse(SourceFiles files, Path folder, String module, VendorCells cells)
      throws IOException {
    JsonNode top = Tool.YOSYS.json(folder.resolve("gates.json")).path("modules").path(module);
    Map<String, String> places = new HashMap<>();
    DECLARATION
        .matcher(Files.readString(folder.resolve("modules.il"), ISO_8859_1))
        .results()
        .forEach(found -> places.put(found.group(2), files.withUsersPaths(found.group(1))));
    if (!places.containsKey(module)) {
      throw Tool.YOSYS.notUnderstood("it does not list the module " + module);
    }
    return new GateNetlist(
        module,
        top.path("ports"),
        drivers(top),
        places,
        cells,
        SourceFiles.namedIn(Files.readString(folder.resolve("used.il"), ISO_8859_1)));
  }

  String place() {
    return Objects.requireNonNull(places.get(module));
  }

  private static String toGates(Path folder, String module, Reading reading) throws IOException {
    return String.join(
        "\n",
        "hierarchy -check -top " + module,
        "setattr -mod -unset keep_hierarchy",
        "setattr -unset keep_hierarchy",
        ArrayBounds.LIST_READS,
        "write_rtlil used.il",
        "proc -noopt",
        // Cleaning lets a constant win over a net's other driver. As a buffer, it is counted.
        "logger -werror \"multiple conflicting drivers\"",
        "insbuf",
        "check",
        "opt_clean",
        "memory_collect",
        "async2sync",
        String.join("\n", UndefinedBits.script(folder, reading == Reading.SIMULATOR)),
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
              .formatted(place(), module, width, direction, port, Setting.CODE));
    }
    return found.path("bits");
  }
}
