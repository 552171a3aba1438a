package muller.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.base.Json;
import muller.base.Scratch;
import muller.code.Word;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Target;
import muller.model.Expected;
import muller.model.Model;
import muller.toolchain.Yosys;

/**
 * The LUT cells that Yosys finds in a decoder's Verilog, and a plain simulator of them. It judges
 * the product's fault simulator, and so shares no code with it.
 */
public final class VerilogLuts {
  private static final int WORDS_AT_ONCE = 16_384;

  /** A bit of the parameter Table of one instance. */
  public record Bit(String lut, int bit) {}

  /** What counts as a wrong answer. */
  enum Wrong {
    ANY_OUTPUT,
    MESSAGE_OR_FLAGS,
    MESSAGE_WITH_NO_WARNING
  }

  /** A multiplexer has no name. */
  private record Table(String name, List<String> pins, String contents, String output) {}

  private final Model model;
  private final JsonNode ports;
  private final Map<String, Table> drivers = new HashMap<>();
  private final Set<Table> inOrder = new LinkedHashSet<>();

  public VerilogLuts(Design design, Target target) throws IOException {
    model = new Model(design.layout());
    JsonNode module;
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(
          scratch.path(), new CoreFiles(design, target, new ModuleName("dut")).decoder());
      Yosys.run(
          scratch.path(),
          "read_verilog rtl/dut.v rtl/dut_lut.v",
          "hierarchy -top dut",
          "proc",
          "flatten",
          "write_json dut.json");
      module = Json.read(scratch.path().resolve("dut.json")).at("/modules/dut");
    }
    ports = module.path("ports");
    module.path("cells").properties().forEach(cell -> add(cell.getKey(), cell.getValue()));
    Stream.of("codeword_o", "message_o", "corrected_o", "uncorrectable_o")
        .flatMap(port -> nets(port).stream())
        .forEach(this::visit);
  }

  private void add(String name, JsonNode cell) {
    JsonNode pins = cell.path("connections");
    Function<String, String> net = pin -> pins.path(pin).path(0).asText();
    switch (cell.path("type").asText()) {
      case "SB_LUT4", "LUT6" -> {
        List<String> inputs =
            IntStream.range(0, pins.size() - 1).mapToObj(i -> net.apply("I" + i)).toList();
        String table =
            new StringBuilder(cell.path("parameters").elements().next().asText())
                .reverse()
                .toString();
        drivers.put(
            net.apply("O"), new Table(name.replace(".u_cell", ""), inputs, table, net.apply("O")));
      }
      case "MUXF7" ->
          drivers.put(
              net.apply("O"),
              new Table(
                  "", Stream.of("I0", "I1", "S").map(net).toList(), "01010011", net.apply("O")));
      case "$dff" -> {
        for (int i = 0; i < pins.path("Q").size(); i++) {
          String output = pins.path("Q").path(i).asText();
          drivers.put(
              output, new Table("", List.of(pins.path("D").path(i).asText()), "01", output));
        }
      }
      default -> {
        // The valid bits' reset. If an output needed such a cell, its net would have no value.
      }
    }
  }

  private void visit(String net) {
    Table driver = drivers.get(net);
    if (driver != null && !inOrder.contains(driver)) {
      driver.pins.forEach(this::visit);
      inOrder.add(driver);
    }
  }

  private List<String> nets(String port) {
    return ports.path(port).path("bits").valueStream().map(JsonNode::asText).toList();
  }

  /** The bits whose flip gets one of these words an answer that the model does not permit. */
  public Set<Bit> brokenBy(Stream<Word> words) {
    return brokenBy(words, Wrong.ANY_OUTPUT);
  }

  Set<Bit> brokenBy(Stream<Word> words, Wrong kind) {
    Set<Bit> broken = new HashSet<>();
    List<Word> some = new ArrayList<>();
    for (Iterator<Word> all = words.iterator(); all.hasNext(); ) {
      some.add(all.next());
      if (some.size() == WORDS_AT_ONCE || !all.hasNext()) {
        addBroken(some, kind, broken);
        some.clear();
      }
    }
    return broken;
  }

  private void addBroken(List<Word> words, Wrong kind, Set<Bit> broken) {
    Map<String, BitSet> sound = new HashMap<>(Map.of("0", new BitSet()));
    List<String> inputs = nets("received_i");
    IntStream.range(0, inputs.size())
        .forEach(j -> sound.put(inputs.get(j), where(words, word -> word.bit(j) == 1)));
    inOrder.forEach(
        table -> sound.put(table.output, evaluate(table, table.contents, sound, words.size())));
    Function<Map<String, BitSet>, BitSet> wrong =
        judge(words.stream().map(model::decode).toList(), kind);
    assertThat(wrong.apply(sound).isEmpty()).as("the sound decoder is right").isTrue();
    for (Table lut : inOrder) {
      List<Bit> open =
          IntStream.range(0, lut.name.isEmpty() ? 0 : lut.contents.length())
              .mapToObj(bit -> new Bit(lut.name, bit))
              .filter(bit -> !broken.contains(bit))
              .toList();
      BitSet failing =
          open.isEmpty() ? new BitSet() : wrong.apply(inverting(lut, sound, words.size()));
      for (Bit bit : open) {
        String thisBit =
            "0".repeat(bit.bit) + "1" + "0".repeat(lut.contents.length() - 1 - bit.bit);
        if (evaluate(lut, thisBit, sound, words.size()).intersects(failing)) {
          broken.add(bit);
        }
      }
    }
  }

  private Map<String, BitSet> inverting(Table lut, Map<String, BitSet> sound, int count) {
    Map<String, BitSet> values = new HashMap<>(sound);
    values.put(lut.output, inverse(sound.get(lut.output), count));
    for (Table table : inOrder) {
      if (table.pins.stream().anyMatch(pin -> !values.get(pin).equals(sound.get(pin)))) {
        values.put(table.output, evaluate(table, table.contents, values, count));
      }
    }
    return values;
  }

  /** From the nets' values to the words that are answered wrongly. */
  private Function<Map<String, BitSet>, BitSet> judge(List<Expected> due, Wrong kind) {
    List<String> data =
        Stream.concat(nets("codeword_o").stream(), nets("message_o").stream()).toList();
    int n = nets("codeword_o").size();
    List<BitSet> right =
        IntStream.range(0, data.size())
            .mapToObj(
                i ->
                    where(
                        due,
                        word -> (i < n ? word.codeword().bit(i) : word.message().bit(i - n)) == 1))
            .toList();
    BitSet dataCounts = where(due, word -> !word.uncorrectable());
    List<BitSet> forbidden =
        IntStream.range(0, 4)
            .mapToObj(flags -> where(due, word -> !word.duty().permits(flags % 2 == 1, flags >= 2)))
            .toList();
    Table flags =
        new Table("", List.of(nets("corrected_o").get(0), nets("uncorrectable_o").get(0)), "", "");
    return values -> {
      BitSet wrong = new BitSet();
      for (int i = kind == Wrong.ANY_OUTPUT ? 0 : n; i < data.size(); i++) {
        BitSet differs = (BitSet) right.get(i).clone();
        differs.xor(values.get(data.get(i)));
        wrong.or(differs);
      }
      wrong.and(dataCounts);
      if (kind == Wrong.MESSAGE_WITH_NO_WARNING) {
        wrong.andNot(values.get(nets("uncorrectable_o").get(0)));
        return wrong;
      }
      for (int both = 0; both < forbidden.size(); both++) {
        BitSet these =
            evaluate(flags, "0".repeat(both) + "1" + "0".repeat(3 - both), values, due.size());
        these.and(forbidden.get(both));
        wrong.or(these);
      }
      return wrong;
    };
  }

  /** As a sum of products. Digit i of the contents is the value at index i. */
  private static BitSet evaluate(
      Table table, String contents, Map<String, BitSet> values, int count) {
    BitSet sum = new BitSet();
    for (int index = contents.indexOf('1'); index >= 0; index = contents.indexOf('1', index + 1)) {
      BitSet product = inverse(new BitSet(), count);
      for (int pin = 0; pin < table.pins.size(); pin++) {
        if ((index >> pin) % 2 == 1) {
          product.and(values.get(table.pins.get(pin)));
        } else {
          product.andNot(values.get(table.pins.get(pin)));
        }
      }
      sum.or(product);
    }
    return sum;
  }

  private static BitSet inverse(BitSet bits, int count) {
    BitSet inverse = (BitSet) bits.clone();
    inverse.flip(0, count);
    return inverse;
  }

  private static <T> BitSet where(List<T> items, Predicate<T> test) {
    BitSet bits = new BitSet();
    IntStream.range(0, items.size()).filter(i -> test.test(items.get(i))).forEach(bits::set);
    return bits;
  }
}
