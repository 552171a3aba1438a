package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Scratch;
import muller.base.Text;
import muller.core.ModuleName;

/**
 * A decoder in users' Verilog. This is the only way in, for a proof and for a build alike: what
 * cannot be read is refused here, and whether it decodes is left to them.
 */
public final class UsersDecoder {
  private final SourceFiles files;
  private final ModuleName module;
  private final int n;
  private final int k;
  private final GateNetlist netlist;
  private final Map<String, Integer> ports = new LinkedHashMap<>();

  private UsersDecoder(SourceFiles files, ModuleName module, int n, int k) {
    this.files = files;
    this.module = module;
    this.n = n;
    this.k = k;
    netlist = GateNetlist.read(files, module.text());
    if (netlist.has("clk_i")) {
      List.of("clk_i", "rst_i", "valid_i", "valid_o").forEach(port -> ports.put(port, 1));
    }
    ports.put("received_i", n);
    ports.put("codeword_o", n);
    ports.put("message_o", k);
    ports.put("corrected_o", 1);
    ports.put("uncorrectable_o", 1);
    ports.forEach(netlist::bits);
  }

  public static UsersDecoder read(List<Path> paths, ModuleName module, int n, int k) {
    return new UsersDecoder(new SourceFiles(paths), module, n, k);
  }

  public ModuleName module() {
    return module;
  }

  /** The contract's ports, with their widths. */
  public Map<String, Integer> ports() {
    return Collections.unmodifiableMap(ports);
  }

  /** Where a module of the files is declared. */
  public Optional<String> placeOf(String name) {
    return Optional.of(name).filter(netlist.modulesInFiles()::contains).map(files::placeOf);
  }

  public DecoderFunction function() {
    return DeepStack.call(() -> new DecoderFunction(netlist, n, k));
  }

  /** Empty if the files hold none. */
  public Optional<EncoderFunction> encoder() {
    return placeOf(module.encoder())
        .map(place -> GateNetlist.read(files, module.encoder()))
        .map(gates -> DeepStack.call(() -> EncoderFunction.of(gates, n, k)));
  }

  /** The latency, if a design round it can drive it and wait for its answers. */
  public int stages() {
    for (Map.Entry<String, JsonNode> port : netlist.ports().properties()) {
      if (!ports.containsKey(port.getKey())
          && !port.getValue().path("direction").asText().equals("output")) {
        throw Failure.badInput(
            "%s: nothing would drive the input %s of %s. Use the ports in docs/core.md, or tie it off in a wrapper."
                .formatted(netlist.place(), Text.quote(port.getKey()), module));
      }
    }
    return !netlist.has("clk_i")
        ? 0
        : DeepStack.call(() -> DecoderFunction.latencyOf(netlist, new BitProgram(n)))
            .orElseThrow(
                () ->
                    Failure.badInput(
                        "%s: %s never answers: valid_o does not follow valid_i by a fixed number of clocks. Delay valid_i as long as the word, or leave out clk_i if there are no registers."
                            .formatted(netlist.place(), module)));
  }

  /** All of its modules, with includes, macros and memory files worked in. */
  public String verilog() {
    try (Scratch scratch = Scratch.create()) {
      files.run(
          scratch.path(),
          files.copyTo(scratch.path()),
          "hierarchy -top " + module,
          "proc",
          "opt_clean",
          "memory_collect",
          "setattr -unset src",
          "setattr -mod -unset src -unset top -unset hdlname -unset dynports",
          "write_verilog decoder.v");
      return Files.readString(scratch.path().resolve("decoder.v"), ISO_8859_1);
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }
}
