package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Text;
import muller.core.ModuleName;
import muller.toolchain.Yosys;
import org.jspecify.annotations.Nullable;

/**
 * A decoder in users' Verilog. This is the only way in, for a proof and for a build alike: what
 * cannot be read is refused here, and every check that needs no code is made here. Whether it
 * decodes is left to them.
 */
public final class UsersDecoder {
  private static final Pattern DEFINES_MACROS = Pattern.compile("`(define|undef|include)");

  private final SourceFiles files;
  private final ModuleName module;
  private final int n;
  private final int k;
  private final BitProgram program;
  private final GateNetlist netlist;
  private final Map<String, Integer> ports = new LinkedHashMap<>();
  private @Nullable DecoderFunction function;
  private Optional<GateNetlist> encoder = Optional.empty();
  private Optional<Failure> flaw = Optional.empty();

  private UsersDecoder(SourceFiles files, ModuleName module, BitProgram program, int k) {
    this.files = files;
    this.module = module;
    this.program = program;
    this.n = program.inputs;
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
    try {
      function = DeepStack.call(() -> new DecoderFunction(netlist, program, k));
    } catch (Failure e) {
      if (e.exitCode() != Failure.NEGATIVE) {
        throw e;
      }
      flaw = Optional.of(e);
    }
  }

  public static UsersDecoder read(List<Path> paths, ModuleName module, int n, int k) {
    return new UsersDecoder(SourceFiles.read(paths), module, new BitProgram(n), k);
  }

  /** Those in which the design could be another. Other files reach it only through their macros. */
  public List<Reading> otherReadings() {
    List<String> texts =
        IntStream.range(0, files.texts().size())
            .filter(i -> isUsed(i) || DEFINES_MACROS.matcher(files.texts().get(i)).find())
            .mapToObj(files.texts()::get)
            .toList();
    return Stream.of(Reading.values()).filter(reading -> reading.mattersFor(texts)).toList();
  }

  /** Text that is meant for other tools may be beyond Yosys. Then {@code onUnparsed} hears why. */
  public Optional<UsersDecoder> in(Reading reading, Consumer<String> onUnparsed) {
    SourceFiles other = files.as(reading);
    while (true) {
      try {
        UsersDecoder read = new UsersDecoder(other, module, program, k);
        read.encoderNetlist();
        return Optional.of(read);
      } catch (GateNetlist.Unparsed e) {
        // A test bench among the files must not cost the design its proof.
        List<String> texts = new ArrayList<>(other.texts());
        SourceFiles.namedIn(e.complaint).stream()
            .filter(i -> i < texts.size() && !isUsed(i))
            .forEach(i -> texts.set(i, ""));
        if (texts.equals(other.texts())) {
          onUnparsed.accept(files.withUsersPaths(e.complaint));
          return Optional.empty();
        }
        other = other.withTexts(texts);
      }
    }
  }

  /** The module that a synthesis log misses, as it would another family's cell. */
  public static Optional<String> cellMissingIn(String log) {
    return VendorCells.missingIn(log);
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
    return Optional.ofNullable(netlist.places().get(name));
  }

  /** Why its outputs are no function of one word, or its reset is wrong. */
  public Optional<Failure> flaw() {
    return flaw;
  }

  /** Throws the flaw, if there is one. */
  public DecoderFunction function() {
    if (function == null) {
      throw flaw.orElseThrow();
    }
    return function;
  }

  private boolean isUsed(int file) {
    return Stream.concat(Stream.of(netlist), encoderNetlist().stream())
        .anyMatch(gates -> gates.usedFiles().contains(file));
  }

  /** Read only when it is asked for, as no build needs it. */
  private Optional<GateNetlist> encoderNetlist() {
    if (encoder.isEmpty()) {
      encoder = placeOf(module.encoder()).map(place -> GateNetlist.read(files, module.encoder()));
    }
    return encoder;
  }

  /** Empty if the files hold none. */
  public Optional<EncoderFunction> encoder() {
    return encoderNetlist().map(gates -> DeepStack.call(() -> EncoderFunction.of(gates, n, k)));
  }

  /** The latency, if a design around it can drive it and wait for its answers. */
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
        : DeepStack.call(() -> DecoderFunction.latencyOf(netlist, program))
            .orElseThrow(
                () ->
                    Failure.badInput(
                        "%s: %s gives no result: valid_o does not follow valid_i by a fixed number of cycles. Delay valid_i as long as the word, or leave out clk_i if there are no registers."
                            .formatted(netlist.place(), module)));
  }

  /** All of its modules, with includes, macros and memory files worked in. */
  public String verilog() {
    return rewritten("-lib");
  }

  /** The same with models of the vendor's cells, so that a simulator needs nothing else. */
  public String verilogWithCells() {
    return rewritten("-defer");
  }

  /** The Yosys command that reads those models. */
  public String readingCells() {
    return netlist.cells().readCommand("-defer");
  }

  private String rewritten(String cellsOption) {
    return files.inScratch(
        (folder, read) -> {
          files.require(
              Yosys.attempt(
                  folder,
                  read,
                  netlist.cells().readCommand(cellsOption),
                  "hierarchy -top " + module,
                  "proc",
                  // Newer versions of Yosys keep $display and its like, which no chip can hold.
                  "delete t:$print t:$check",
                  "opt_clean",
                  "memory_collect",
                  "setattr -unset src",
                  "setattr -mod -unset src -unset top -unset hdlname -unset dynports",
                  "write_verilog decoder.v"));
          return Files.readString(folder.resolve("decoder.v"), ISO_8859_1);
        });
  }
}
