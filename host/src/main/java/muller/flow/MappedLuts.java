package muller.flow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Resources;
import muller.base.Scratch;
import muller.circuit.LutNetwork;
import muller.core.Target;
import muller.firmware.Subject;
import muller.gates.Gates;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import muller.verilog.UsersDecoder;

/** The LUTs that Yosys makes of a decoder's Verilog, for message_o and both flags. */
public final class MappedLuts {
  private static final Map<String, Integer> WHILE_STREAMING =
      Map.of("valid_i", LutNetwork.ONE, "rst_i", LutNetwork.ZERO);
  private static final List<String> SOURCE_PINS =
      List.of("I0", "I1", "I2", "I3", "I4", "I5", "A", "B", "C", "D");
  private static final List<String> OUTPUT_PINS = List.of("Y", "O", "F", "Z");

  private static final Pattern LISTED_MODULE =
      Pattern.compile("(?m)^  (?:\\$paramod[^\\\\]*\\\\)?(\\w+)");

  /** The LUTs, and the kinds of vendor cell whose bits are not among theirs, such as carries. */
  public record Mapping(LutNetwork luts, List<String> otherCells) {}

  private final JsonNode module;
  private final int lutInputs;
  private final Gates gates = new Gates();
  private final Map<Integer, String> signals = new HashMap<>();

  private MappedLuts(JsonNode module, int lutInputs) {
    this.module = module;
    this.lutInputs = lutInputs;
    module.path("cells").properties().forEach(cell -> add(cell.getKey(), cell.getValue()));
    for (Map.Entry<String, JsonNode> wire : module.path("netnames").properties()) {
      if (wire.getValue().path("hide_name").asInt() == 0) {
        nets(wire.getValue().path("bits"))
            .forEach(net -> signals.merge(net, wire.getKey(), MappedLuts::shorter));
      }
    }
  }

  public static Mapping of(Subject subject, Target target) {
    return of(
        subject.sources(target),
        subject.users().map(UsersDecoder::readingCells).orElse(""),
        target);
  }

  /** Of the module core. {@code readingCells} is the Yosys command for any vendor cells in it. */
  public static Mapping of(Map<String, String> sources, String readingCells, Target target) {
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(scratch.path(), sources);
      Yosys.run(
          scratch.path(),
          Resources.filled(
              "fpga/templates/mapped_luts.ys.in",
              Map.of(
                  "FILES",
                  String.join(" ", sources.keySet()),
                  "READ_CELLS",
                  readingCells,
                  "LUT_INPUTS",
                  target.lutInputs(),
                  "ABC_SCRIPT",
                  Flow.ABC_SCRIPT)));
      JsonNode module = Tool.YOSYS.json(scratch.path().resolve("luts.json")).at("/modules/core");
      return new Mapping(
          new MappedLuts(module, target.lutInputs()).network(),
          LISTED_MODULE
              .matcher(Files.readString(scratch.path().resolve("cells.txt")))
              .results()
              .map(found -> found.group(1))
              .distinct()
              .toList());
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /** A cell of any other type drives nothing here, so outputs that need it are not understood. */
  private void add(String name, JsonNode cell) {
    JsonNode pins = cell.path("connections");
    switch (cell.path("type").asText()) {
      case "$_DFF_P_" ->
          gates.add(
              new Gates.Flop(
                  Gates.ZERO, nets(pins.path("D")).get(0), nets(pins.path("Q")).get(0), false));
      case "$lut", "source_lut" -> addLut(name, cell);
      default -> {}
    }
  }

  private void addLut(String name, JsonNode cell) {
    boolean stored = cell.path("attributes").has("stored");
    List<Integer> inputs = new ArrayList<>(netsOn(SOURCE_PINS, cell));
    // A LUT in the chip has all of its bits, however few of its pins are used.
    while (stored && inputs.size() < lutInputs) {
      inputs.add(Gates.ZERO);
    }
    BigInteger table =
        Stream.of("LUT", "INIT", "LUT_INIT")
            .map(
                key ->
                    new BigInteger(
                        cell.path("parameters").path(key).asText("0").replace('x', '0'), 2))
            .reduce(BigInteger.ZERO, BigInteger::or);
    for (int output : netsOn(OUTPUT_PINS, cell)) {
      gates.lut(
          stored ? name : "",
          output,
          inputs.stream().map(Gates.Input::of).toList(),
          table::testBit);
    }
  }

  private static List<Integer> netsOn(List<String> pins, JsonNode cell) {
    return pins.stream().flatMap(pin -> nets(cell.path("connections").path(pin)).stream()).toList();
  }

  /** Yosys numbers nets from 2, as Gates does. An undefined bit is taken as 0. */
  private static List<Integer> nets(JsonNode bits) {
    return bits.valueStream().map(bit -> bit.asInt(Gates.ZERO)).toList();
  }

  private static String shorter(String a, String b) {
    return b.length() < a.length() ? b : a;
  }

  private List<Integer> port(String name) {
    return nets(module.path("ports").path(name).path("bits"));
  }

  private LutNetwork network() {
    List<Integer> received = port("received_i");
    DecoderCone cone =
        new DecoderCone(gates, received.size(), net -> signals.getOrDefault(net, ""));
    WHILE_STREAMING.forEach((name, value) -> port(name).forEach(net -> cone.fix(net, value)));
    received.forEach(net -> cone.fix(net, LutNetwork.FIRST_INPUT + received.indexOf(net)));
    return cone.behind(
            Stream.of(
                    port("corrected_o"),
                    port("uncorrectable_o"),
                    Collections.nCopies(received.size(), Gates.ZERO),
                    port("message_o"))
                .flatMap(List::stream))
        .orElseThrow(
            () ->
                Failure.noAnswer(
                    "the decoder's outputs do not follow from one word through LUTs, carries and"
                        + " registers alone, so its LUT bits cannot be analysed. Look for a block"
                        + " RAM or another vendor cell."));
  }
}
