package muller.flow;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import muller.base.Resources;
import muller.base.Text;
import muller.board.Clock;
import muller.core.Target;
import muller.link.Identity;
import muller.toolchain.Cache;

/** The whole firmware as plain Verilog, for a tool chain that Muller does not drive. */
public record ExportedFirmware(String buildId, Map<String, String> files) {
  static final String TOP = "muller_top";

  public static ExportedFirmware of(Firmware firmware, Target target) {
    Map<String, String> files = firmware.sources(target);
    String buildId =
        Cache.key(files, firmware.parameters("0".repeat(Identity.BUILD_ID_DIGITS)))
            .substring(0, Identity.BUILD_ID_DIGITS);
    Clock clock = firmware.clock();
    Map<String, Object> values =
        Map.of(
            "VERSION",
            Resources.version(),
            "BUILD_ID",
            buildId,
            "DESIGN",
            firmware.subject().recipe(),
            "BAUD",
            firmware.baud(),
            "CLOCK_MHZ",
            Text.decimal(clock.oscillatorHz() / 1e6, 6),
            "DIVIDER",
            clock.divideBits() == 0
                ? ""
                : "\nThe firmware runs from clk_i divided by %s, in u_top/u_clocks. Constrain that as a generated clock.\n"
                    .formatted(1 << clock.divideBits()),
            "PARAMETERS",
            firmware.parameters(buildId).entrySet().stream()
                .map(set -> "    .%-12s(%s)".formatted(set.getKey(), set.getValue()))
                .collect(joining(",\n")));
    files.put("rtl/" + TOP + ".v", Resources.filled("fpga/templates/muller_top.v.in", values));
    files.put("README.md", Resources.filled("fpga/templates/firmware.md.in", values));
    return new ExportedFirmware(buildId, files);
  }
}
