package muller.gates;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import muller.base.Failure;
import muller.base.Text;
import muller.toolchain.Tool;

/** nextpnr's routed netlist, cell by cell, with its nets numbered as those of a {@link Gates}. */
public final class RoutedDesign {
  /** The fast clock's net in top.v. */
  public static final String FAST_CLOCK = "fast_clk";

  public final Gates gates = new Gates();
  private final Tool nextpnr;
  private final JsonNode module;
  private final Optional<Sdf> delays;
  private final Map<Integer, Integer> drivenNets = new HashMap<>();
  private final Set<Integer> readNets = new HashSet<>();
  private final Set<Integer> fastClockNets = new HashSet<>();

  public RoutedDesign(Tool nextpnr, JsonNode routed, Optional<Sdf> delays) {
    if (routed.path("modules").size() != 1) {
      throw nextpnr.notUnderstood("its routed netlist is not one module");
    }
    this.nextpnr = nextpnr;
    this.module = routed.path("modules").elements().next();
    this.delays = delays;
    module
        .path("netnames")
        .propertyStream()
        .filter(net -> net.getKey().contains(FAST_CLOCK))
        .forEach(net -> fastClockNets.add(net.getValue().at("/bits/0").asInt()));
    for (JsonNode cell : module.path("cells")) {
      for (Map.Entry<String, JsonNode> pin : cell.path("port_directions").properties()) {
        for (JsonNode net : cell.path("connections").path(pin.getKey())) {
          if (pin.getValue().asText().equals("output")) {
            drivenNets.put(net.asInt(), gates.newNet());
          } else {
            readNets.add(net.asInt());
          }
        }
      }
    }
  }

  public List<Cell> cells() {
    return module
        .path("cells")
        .propertyStream()
        .map(cell -> new Cell(cell.getKey(), cell.getValue()))
        .toList();
  }

  public Cell cell(String name) {
    return new Cell(name, module.path("cells").path(name));
  }

  public Cell cellOfType(String type) {
    return cells().stream()
        .filter(cell -> cell.type().equals(type))
        .findFirst()
        .orElseThrow(() -> nextpnr.notUnderstood("its routed netlist has no " + type));
  }

  /** Makes a constant of what a kind of cell drives. */
  public void tie(String type, String output, int constant) {
    drivenNets.put(cellOfType(type).routedNet(output), constant);
  }

  /** The net whose name ends so. */
  public int netEndingIn(String name) {
    return module
        .path("netnames")
        .propertyStream()
        .filter(net -> net.getKey().endsWith(name))
        .map(net -> drivenNets.get(net.getValue().at("/bits/0").asInt()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(() -> nextpnr.notUnderstood("its routed netlist has no net " + name));
  }

  /** The net that has one of these names. */
  public Optional<Integer> netNamed(List<String> names) {
    return names.stream()
        .map(name -> drivenNets.get(module.path("netnames").path(name).at("/bits/0").asInt(-1)))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** One placed cell. */
  public final class Cell {
    public final String name;
    private final JsonNode json;

    private Cell(String name, JsonNode json) {
      this.name = name;
      this.json = json;
    }

    public String type() {
      return json.path("type").asText();
    }

    public String parameter(String key, String fallback) {
      return json.path("parameters").path(key).asText(fallback).strip();
    }

    /** A parameter in binary digits, of which those that do not matter are x. */
    public BigInteger bits(String key) {
      String digits = parameter(key, "0").replace('x', '0');
      require(digits.matches("[01]+"), "this " + key);
      return new BigInteger(digits, 2);
    }

    public int number(String key) {
      return bits(key).intValue();
    }

    /** Changes the netlist that this design was read from. */
    public void flip(String key, int bit) {
      String digits = bits(key).flipBit(bit).toString(2);
      int width = Math.max(digits.length(), parameter(key, "").length());
      json.withObject("/parameters").put(key, "0".repeat(width - digits.length()) + digits);
    }

    /** The groups of a pattern for nextpnr's name of the cell's place. */
    public MatchResult place(String pattern) {
      return find(Pattern.compile(pattern), json.at("/attributes/NEXTPNR_BEL").asText());
    }

    /** The same for a name among the wires and switches of the route to a pin. */
    public MatchResult route(String pin, String pattern) {
      return find(
          Pattern.compile(pattern),
          module
              .path("netnames")
              .valueStream()
              .filter(net -> net.at("/bits/0").asInt() == routedNet(pin))
              .map(net -> net.at("/attributes/ROUTING").asText())
              .collect(Collectors.joining(";")));
    }

    private MatchResult find(Pattern pattern, String names) {
      return pattern.matcher(names).results().findFirst().orElseThrow(this::notLocated);
    }

    public Failure notLocated() {
      return nextpnr.notUnderstood("the bits of " + Text.quote(name) + " cannot be located");
    }

    private int routedNet(String pin) {
      return json.path("connections").path(pin).path(0).asInt(-1);
    }

    /** A net that nothing drives is not routed. */
    public boolean isConnected(String pin) {
      return drivenNets.containsKey(routedNet(pin));
    }

    public boolean isRead(String output) {
      return readNets.contains(routedNet(output));
    }

    public int net(String pin, int ifOpen) {
      return drivenNets.getOrDefault(routedNet(pin), ifOpen);
    }

    /** The chip's port that a pad's pin leads to. */
    public int portOn(String pin) {
      return module
          .path("ports")
          .propertyStream()
          .filter(port -> port.getValue().at("/bits/0").asInt() == routedNet(pin))
          .map(port -> gates.port(port.getKey()))
          .findFirst()
          .orElseThrow(() -> nextpnr.notUnderstood("the pad " + Text.quote(name) + " has no port"));
    }

    /** With delays, each clock is a port, and reaches all of its registers at once. */
    public int clock(String pin) {
      if (delays.isEmpty() || !isConnected(pin)) {
        return net(pin, Gates.ZERO);
      }
      return gates.port(fastClockNets.contains(routedNet(pin)) ? Gates.FAST_CLOCK : Gates.CLOCK);
    }

    /** An output that follows from these inputs, of which open ones float high. */
    public void addLut(String output, List<String> inputs, IntPredicate function) {
      addLut("", output, inputs, function);
    }

    /** The same for the cell's own table. */
    public void addLut(String output, List<String> inputs, int table) {
      addLut(name, output, inputs, index -> Gates.bit(table, index));
    }

    private void addLut(String owner, String output, List<String> inputs, IntPredicate function) {
      if (isConnected(output)) {
        gates.lut(
            owner,
            output(output),
            inputs.stream().map(pin -> towards(output, pin, Gates.ONE)).toList(),
            function);
      }
    }

    public void addWire(String input, String output) {
      gates.wire(Gates.Input.of(net(input, Gates.ONE)), output(output));
    }

    /** A PLL is modelled by the timed board, and by no other. */
    public void addPll() {
      require(delays.isPresent(), "no delays");
      gates.wire(Gates.Input.of(gates.port(Gates.LOCKED)), output("LOCK"));
    }

    public int output(String pin) {
      return isConnected(pin) ? net(pin, Gates.ZERO) : gates.newNet();
    }

    /** An input, delayed by its wire and by what it meets inside the cell. */
    public Gates.Input input(String pin, int ifOpen, ToIntFunction<Sdf> inside) {
      return new Gates.Input(
          net(pin, ifOpen),
          isConnected(pin) ? delay(sdf -> sdf.wire(name, pin) + inside.applyAsInt(sdf)) : 0);
    }

    public Gates.Input towards(String output, String pin, int ifOpen) {
      return input(pin, ifOpen, sdf -> sdf.path(name, pin, output));
    }

    /** A set-up time is as much more delay. */
    public Gates.Input sampled(String pin, int ifOpen) {
      return input(pin, ifOpen, sdf -> sdf.setup(name, pin));
    }

    public int delay(ToIntFunction<Sdf> which) {
      return delays.map(which::applyAsInt).orElse(0);
    }

    /** What is not modelled is never simulated as something else. */
    public void require(boolean modelled, String feature) {
      if (!modelled) {
        throw nextpnr.notUnderstood(
            "the virtual board has no model of a %s with %s, as in %s"
                .formatted(type(), feature, Text.quote(name)));
      }
    }
  }
}
