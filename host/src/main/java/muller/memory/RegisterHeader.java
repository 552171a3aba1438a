package muller.memory;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import muller.base.Resources;
import muller.circuit.VerilogText;
import muller.code.Layout;
import muller.memory.RegisterMap.Row;

/** The C header that names the registers of a module's memories. */
public record RegisterHeader(String module, Layout layout) {
  /** ISO C's headers, and those of the C libraries that they include. */
  private static final List<String> SYSTEM_HEADERS =
      List.of(
          ("alloca assert complex ctype endian errno features fenv float inttypes iso646 limits"
                  + " locale math newlib setjmp signal stdalign stdarg stdatomic stdbit stdbool"
                  + " stdckdint stddef stdint stdio stdlib stdnoreturn string strings tgmath"
                  + " threads time uchar unistd wchar wctype")
              .split(" "));

  /** Never that of a system header, which it would hide on the include path. */
  public String fileName() {
    boolean taken = SYSTEM_HEADERS.contains(module.toLowerCase(Locale.ROOT));
    return module + (taken ? "_registers.h" : ".h");
  }

  public String text() {
    int bytes = layout.k() / Byte.SIZE;
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("NAME", module);
    values.put("PREFIX", prefix());
    values.put("BYTES", bytes);
    values.put("LANES", layout.laneCount());
    values.put("T", layout.t());
    values.put(
        "OFFSETS",
        lines(RegisterMap.REGISTERS, row -> define(row, "_OFFSET", row.number() * bytes)));
    values.put(
        "NO_OFFSETS", lines(RegisterMap.REGISTERS, row -> "#undef " + macro(row, "_OFFSET")));
    values.put("EVENTS", lines(RegisterMap.EVENTS, row -> define(row, "", 1 << row.number())));
    values.put(
        "MEMBERS",
        lines(
            RegisterMap.REGISTERS,
            row ->
                "  volatile uint%d_t %s;"
                    .formatted(layout.k(), row.name().toLowerCase(Locale.ROOT))));
    return Resources.filled("fpga/templates/registers.h.in", values);
  }

  private String prefix() {
    return module.toUpperCase(Locale.ROOT);
  }

  private String macro(Row row, String suffix) {
    return prefix() + "_" + row.name() + suffix;
  }

  private String define(Row row, String suffix, int value) {
    return "\n%s#define %s 0x%02x"
        .formatted(VerilogText.asComment(row.meaning()), macro(row, suffix), value);
  }

  private static String lines(List<Row> rows, Function<Row, String> line) {
    return rows.stream().map(line).collect(joining("\n"));
  }
}
