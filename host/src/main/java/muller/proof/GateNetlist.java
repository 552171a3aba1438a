package muller.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Scratch;
import muller.core.ModuleName;
import muller.toolchain.Runner;
import muller.toolchain.Yosys;

/** Verilog as Yosys reads it: simple gates and flip-flops, with nothing optimised. */
record GateNetlist(JsonNode ports, Map<Integer, JsonNode> drivers) {
  private static final long MAX_FILE_BYTES = 64 << 20;

  static GateNetlist read(List<Path> files, ModuleName module) {
    try (Scratch scratch = Scratch.create()) {
      List<String> script = new ArrayList<>();
      for (int i = 0; i < files.size(); i++) {
        script.add(readCommand(scratch.path(), i, files.get(i)));
      }
      script.addAll(
          List.of(
              "read_verilog -defer -nooverwrite -DNO_ICE40_DEFAULT_ASSIGNMENTS +/ice40/cells_sim.v",
              "hierarchy -check -top " + module,
              "setattr -mod -unset keep_hierarchy",
              "setattr -unset keep_hierarchy",
              "proc",
              "memory",
              "async2sync",
              "techmap",
              "opt_expr -keepdc",
              "dffunmap",
              "opt_clean -purge",
              "flatten -wb",
              "opt_clean -purge",
              "check -assert",
              "rename -enumerate",
              "hierarchy -top " + module,
              "write_json gates.json"));
      Runner.Outcome outcome = Yosys.attempt(scratch.path(), script.toArray(String[]::new));
      if (!outcome.succeeded() && outcome.output().contains("ERROR:")) {
        throw rejected(outcome.output(), files);
      }
      outcome.require("yosys");
      return of(
          Json.read(scratch.path().resolve("gates.json")).path("modules").path(module.text()));
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /**
   * Users' paths never enter the script: it names a copy, and a link to its folder for includes and
   * memory contents.
   */
  private static String readCommand(Path folder, int index, Path file) throws IOException {
    byte[] text;
    try (var stream = Files.newInputStream(file)) {
      text = stream.readNBytes((int) MAX_FILE_BYTES + 1);
    } catch (IOException e) {
      throw Failure.cannotRead(file, e);
    }
    if (text.length > MAX_FILE_BYTES) {
      throw Failure.badInput(file + " is over 64 MiB. Give the decoder's own Verilog files.");
    }
    String withoutMark = new String(text, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
    String link = "include" + index;
    String copy = withoutMark.replaceAll("\\$readmem[bh]\\s*\\(\\s*\"(?!/)", "$0" + link + "/");
    Files.writeString(folder.resolve(copyName(index)), copy, ISO_8859_1);
    String includes = "";
    if (copy.contains("`include") || copy.contains("$readmem")) {
      Files.createSymbolicLink(folder.resolve(link), file.toAbsolutePath().resolveSibling(""));
      includes = "-I" + link + " ";
    }
    return "read_verilog -defer "
        + (file.toString().endsWith(".sv") ? "-sv " : "")
        + includes
        + copyName(index);
  }

  private static String copyName(int index) {
    return "source_" + index + ".v";
  }

  private static Failure rejected(String log, List<Path> files) {
    List<String> complaints =
        log.lines()
            .filter(line -> line.matches(".*(ERROR:|Warning: (Wire|multiple|found logic)).*"))
            .toList();
    String complaint =
        String.join(
            "\n  ", complaints.subList(Math.max(0, complaints.size() - 4), complaints.size()));
    for (int i = 0; i < files.size(); i++) {
      complaint = complaint.replace(copyName(i), files.get(i).toString());
    }
    return Failure.badInput(
        "Yosys cannot read the design. Mend the Verilog, give all of its files, and name its top"
            + " with --module.\n"
            + "  "
            + complaint);
  }

  private static GateNetlist of(JsonNode module) {
    Map<Integer, JsonNode> drivers = new HashMap<>();
    for (JsonNode cell : module.path("cells")) {
      for (Map.Entry<String, JsonNode> pin : cell.path("port_directions").properties()) {
        if (pin.getValue().asText().equals("output")) {
          cell.path("connections")
              .path(pin.getKey())
              .forEach(bit -> drivers.put(bit.asInt(), cell));
        }
      }
    }
    return new GateNetlist(module.path("ports"), drivers);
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
          "the module has no %d-bit %s %s. Check --code, and the ports in docs/core.md."
              .formatted(width, direction, port));
    }
    return found.path("bits");
  }
}
