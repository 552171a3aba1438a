package muller.firmware;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Resources;
import muller.base.Text;
import muller.board.Board;
import muller.board.Clock;
import muller.catalog.Catalog;
import muller.core.Target;
import muller.family.Family;
import muller.link.Identity;
import muller.toolchain.Cache;

/** The whole firmware as plain Verilog, for a tool chain that Muller does not drive. */
public record ExportedFirmware(String buildId, Map<String, String> files) {
  static final String TOP = "muller_top";

  /** With a board come its pin file, its LEDs' level, and any scripts for its maker's tool. */
  public static ExportedFirmware of(Firmware firmware, Target target, Optional<Board> board) {
    Map<String, String> files = firmware.sources(target);
    String buildId =
        Cache.key(files, firmware.parameters("0".repeat(Identity.BUILD_ID_DIGITS)))
            .substring(0, Identity.BUILD_ID_DIGITS);
    Clock clock = firmware.clock();
    String clockMhz = Text.decimal(clock.oscillatorHz() / 1e6, 6);
    Map<String, Object> values = new HashMap<>();
    values.put("VERSION", Resources.version());
    values.put("BUILD_ID", buildId);
    values.put("DESIGN", firmware.subject().recipe());
    values.put("BAUD", firmware.baud());
    values.put("CLOCK_MHZ", clockMhz);
    values.put(
        "DIVIDER",
        clock.divideBits() == 0
            ? ""
            : "\nThe firmware runs from clk_i divided by %s, in u_top/u_clocks. Constrain that as a generated clock.\n"
                .formatted(1 << clock.divideBits()));
    values.put(
        "PARAMETERS",
        firmware.parameters(buildId).entrySet().stream()
            .map(set -> "    .%-12s(%s)".formatted(set.getKey(), set.getValue()))
            .collect(joining(",\n")));
    values.put(
        "LED_ACTIVE_LOW",
        board.filter(known -> known.leds() == Board.Leds.ACTIVE_LOW).isPresent() ? 1 : 0);
    TopPorts ports = new TopPorts(clockMhz, firmware.baud(), board);
    values.put("PORTS", ports.declarations());
    values.put("SPARE_PINS", ports.spares());
    String steps = "pins";
    if (board.isPresent()) {
      Family family = Catalog.familyOf(board.get());
      Map<String, String> scripts = family.scripts(board.get(), buildId);
      files.putAll(scripts);
      files.put(family.pinFile(), family.constraints(board.get(), true));
      values.put("PIN_FILE", family.pinFile());
      values.put("BOARD", Text.shellCommand(List.of(board.get().name())));
      steps = scripts.isEmpty() ? "board" : "vivado";
    }
    values.put("STEPS", Resources.filled("fpga/templates/firmware_" + steps + ".md.in", values));
    files.put("rtl/" + TOP + ".v", Resources.filled("fpga/templates/muller_top.v.in", values));
    values.put(
        "COMMANDS",
        firmware.image().serves().stream()
            .map(command -> Map.of("COMMAND", command, "BAUD", firmware.baud()))
            .map(line -> Resources.filled("fpga/templates/firmware_command.md.in", line).strip())
            .collect(joining("\n")));
    String readme = firmware.memory().isPresent() ? "firmware_memtest" : "firmware";
    files.put("README.md", Resources.filled("fpga/templates/" + readme + ".md.in", values));
    return new ExportedFirmware(buildId, files);
  }
}
