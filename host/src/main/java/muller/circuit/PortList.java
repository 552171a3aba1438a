package muller.circuit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** A module's ports as Verilog, in aligned columns. */
public final class PortList {
  private record Port(String direction, String range, String name) {}

  private final List<Port> ports = new ArrayList<>();

  public PortList input(String name, int width) {
    return add("input", VerilogText.range(width), name);
  }

  public PortList output(String name, int width) {
    return add("output", VerilogText.range(width), name);
  }

  PortList add(String direction, String range, String name) {
    ports.add(new Port(direction, range, name));
    return this;
  }

  /** The lines between the parentheses of the module's header. */
  public String declarations() {
    int column = ports.stream().mapToInt(port -> port.range.length()).max().orElse(0);
    return ports.stream()
        .map(
            port ->
                "  %-6s wire %s%s"
                    .formatted(port.direction, VerilogText.padded(port.range, column), port.name))
        .collect(joining(",\n"));
  }

  /** Those of an instance whose ports go to wires of the same names. */
  public String connections() {
    int column = ports.stream().mapToInt(port -> port.name.length()).max().orElse(0);
    return ports.stream()
        .map(port -> "    .%s(%s)".formatted(VerilogText.padded(port.name, column), port.name))
        .collect(joining(",\n"));
  }
}
