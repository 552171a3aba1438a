package muller.board;

import static java.util.stream.Collectors.joining;
import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.label;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.Json;
import muller.base.Progress;
import muller.base.Resources;
import muller.base.Scratch;
import muller.core.Design;
import muller.core.Style;
import muller.link.Identity;
import muller.link.SelfTestRun;
import muller.toolchain.Cache;
import muller.toolchain.Nextpnr;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import org.apache.commons.codec.digest.DigestUtils;

/** From firmware to bitstream: Yosys, nextpnr and icepack, each step cached. */
public record Builder(Cache cache, Progress progress) {
  private static final String PACK_LOG = "pack.log";

  /** Fuller than this, nextpnr can search for a placement without end. */
  private static final double MAX_FILL = 0.985;

  private record Synthesis(
      Firmware firmware, String buildId, Path folder, Nextpnr.Usage cells, Nextpnr.Usage rams) {
    boolean fits() {
      return cells.used() <= MAX_FILL * cells.available() && rams.fits();
    }
  }

  /** The full image if it fits, and otherwise the one for this job. */
  public Build buildFor(Image job, Board board, Design design, int baud) {
    Firmware partial = new Firmware(board, design, job, baud);
    if (design.code().distance() > SelfTestRun.MAX_DISTANCE) {
      return build(partial);
    }
    Synthesis full = synthesise(new Firmware(board, design, Image.FULL, baud));
    if (full.fits()) {
      return route(full, Optional.empty());
    }
    Build build = build(partial);
    progress.note(
        "The full image needs %s logic cells, and the %s has %s. This is the %s image; --image %s gives the other."
            .formatted(
                count(full.cells.used()),
                board.title(),
                count(full.cells.available()),
                label(job),
                label(job == Image.VERIFY ? Image.SELFTEST : Image.VERIFY)));
    return build;
  }

  public Build build(Firmware firmware) {
    return route(synthesise(firmware), Optional.empty());
  }

  /** Every setting starts from the same netlist and the same seed. */
  public Build build(Firmware firmware, Pll pll) {
    return route(synthesise(firmware), Optional.of(pll));
  }

  private static Map<String, String> toolVersions() {
    Map<String, String> versions = new TreeMap<>(Map.of("muller", Resources.version()));
    List.of(Tool.YOSYS, Tool.NEXTPNR, Tool.ICEPACK)
        .forEach(tool -> versions.put(tool.program(), tool.version()));
    return versions;
  }

  private Synthesis synthesise(Firmware firmware) {
    Board board = firmware.board();
    Map<String, String> sources = firmware.sources();
    String blankId = "0".repeat(Identity.BUILD_ID_DIGITS);
    String key =
        Cache.key(
            sources,
            firmware.script(sources.keySet(), blankId),
            board.device(),
            board.chipPackage(),
            pcf(firmware),
            toolVersions());
    String buildId = key.substring(0, Identity.BUILD_ID_DIGITS);
    Path folder =
        cache.entry(
            "netlist",
            key,
            draft -> {
              progress.note(
                  "Synthesising the "
                      + label(firmware.image())
                      + " image for the "
                      + board.title());
              Scratch.populate(draft, sources);
              Yosys.run(draft, firmware.script(sources.keySet(), buildId));
              Files.writeString(draft.resolve(PACK_LOG), nextpnr(draft, firmware, "--pack-only"));
            });
    try {
      String log = Files.readString(folder.resolve(PACK_LOG));
      return new Synthesis(
          firmware, buildId, folder, Nextpnr.usage(log, "LC"), Nextpnr.usage(log, "RAM"));
    } catch (IOException e) {
      throw Failure.cannotRead(folder, e);
    }
  }

  private Build route(Synthesis synthesis, Optional<Pll> pll) {
    Firmware firmware = synthesis.firmware;
    if (!synthesis.fits()) {
      throw tooLarge(synthesis);
    }
    Path folder =
        cache.entry(
            "build",
            Cache.key(synthesis.buildId, firmware.board().name(), pll),
            draft -> {
              if (pll.isEmpty()) {
                progress.note("Placing and routing");
              }
              for (String file : List.of("yosys.ys", "yosys.log")) {
                Files.copy(synthesis.folder.resolve(file), draft.resolve(file));
              }
              JsonNode netlist = Json.read(synthesis.folder.resolve(Nextpnr.NETLIST));
              JsonNode cells = netlist.at("/modules/top/cells");
              pll.ifPresent(setting -> cells.forEach(cell -> setDividers(cell, setting)));
              Files.writeString(draft.resolve(Nextpnr.NETLIST), netlist.toString());
              nextpnr(
                  draft,
                  firmware,
                  "--seed",
                  "1",
                  "--asc",
                  Build.ASCII,
                  "--write",
                  Build.ROUTED,
                  "--sdf",
                  Build.DELAYS);
              Files.delete(draft.resolve(Nextpnr.NETLIST));
              Tool.ICEPACK.run(draft, "icepack.log", Build.ASCII, Build.BITSTREAM);
              int luts =
                  (int) cells.findValuesAsText("type").stream().filter("SB_LUT4"::equals).count();
              Files.writeString(
                  draft.resolve(BuildInfo.FILE), describe(synthesis, draft, luts).toJson());
            });
    Build build = new Build(firmware, folder);
    BuildInfo info = build.info();
    if (info.fmaxMhz() < info.clockMhz()) {
      throw Failure.negative(
          "timing is missed: the clock is %s MHz, and the design reaches %s MHz. Pipeline it with more --stages. The critical path is in %s."
              .formatted(
                  decimal(info.clockMhz(), 2),
                  decimal(info.fmaxMhz(), 2),
                  folder.resolve(Nextpnr.LOG)));
    }
    return build;
  }

  private static void setDividers(JsonNode cell, Pll pll) {
    if (cell.path("type").asText().startsWith("SB_PLL40")) {
      ((ObjectNode) cell.path("parameters"))
          .put("DIVR", binary(pll.divR(), 4))
          .put("DIVF", binary(pll.divF(), 7))
          .put("DIVQ", binary(pll.divQ(), 3))
          .put("FILTER_RANGE", binary(pll.filterRange(), 3));
    }
  }

  private static String binary(int value, int digits) {
    return Integer.toBinaryString(value | 1 << digits).substring(1);
  }

  /** With a PLL, nextpnr would derive a constraint from the dividers, and place each step anew. */
  private static String pcf(Firmware firmware) {
    Board board = firmware.board();
    return board.pcf(true)
        + (firmware.image() == Image.LATENCY
            ? ""
            : "set_frequency clk_i " + board.oscillatorHz() / 1e6 + "\n");
  }

  private static String nextpnr(Path folder, Firmware firmware, String... options)
      throws IOException {
    Board board = firmware.board();
    Files.writeString(folder.resolve("pins.pcf"), pcf(firmware));
    List<String> all =
        new ArrayList<>(
            List.of("--pcf", "pins.pcf", "--freq", String.valueOf(board.clockHz() / 1e6)));
    all.addAll(List.of(options));
    Runner.Outcome outcome =
        Nextpnr.run(folder, label(board.device()), board.chipPackage(), all.toArray(String[]::new));
    if (!outcome.succeeded()) {
      blameBoardFile(board, outcome.output());
    }
    return outcome.require(Tool.NEXTPNR.program());
  }

  private static void blameBoardFile(Board board, String log) {
    for (Board.Pin pin : board.pins().values()) {
      if (log.contains("pin named '" + pin.name() + "'")) {
        throw Failure.badInput(
            "%s: the package %s has no pin %s. Check the board's schematic."
                .formatted(pin.source(), board.chipPackage(), pin.name()));
      }
    }
    if (log.contains("Unsupported package")) {
      throw Failure.badInput(
          "%s: the %s has no package %s. Check the marking on the chip."
              .formatted(board.packageSource(), board.device(), board.chipPackage()));
    }
    if (log.contains("PLL") && (log.contains("no suitable BEL") || log.contains("any PLL BEL"))) {
      throw Failure.badInput(
          "%s: pll = %s does not suit this clock pin. Try the other of core and pad, or none."
              .formatted(board.name(), label(board.pll())));
    }
  }

  private static BuildInfo describe(Synthesis synthesis, Path folder, int luts) throws IOException {
    Firmware firmware = synthesis.firmware;
    // The probe's fast clock is there to be run too fast. Of the others, the tightest one counts.
    Nextpnr.Clock clock =
        Nextpnr.clocks(folder).entrySet().stream()
            .filter(named -> !named.getKey().contains(DelayInstrument.FAST_CLOCK))
            .map(Map.Entry::getValue)
            .min(Comparator.comparingDouble(each -> each.achieved() / each.constraint()))
            .orElseThrow(
                () -> Failure.noAnswer("nextpnr timed no clock. muller doctor checks the tools."));
    double clockMhz = firmware.board().clockHz() / 1e6;
    return new BuildInfo(
        firmware.board().name(),
        synthesis.buildId,
        firmware.design().options(),
        label(firmware.image()),
        firmware.baud(),
        luts,
        synthesis.cells.used(),
        clockMhz,
        clockMhz * clock.achieved() / clock.constraint(),
        toolVersions(),
        BuildInfo.pinsOf(firmware.board()),
        DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve(Build.BITSTREAM))));
  }

  private static Failure tooLarge(Synthesis synthesis) {
    int cells = synthesis.cells.used();
    Board board = synthesis.firmware.board();
    String larger =
        Boards.builtIn().stream()
            .filter(
                other ->
                    other.device().logicCells() > board.device().logicCells()
                        && cells <= MAX_FILL * other.device().logicCells())
            .map(other -> other.name() + " (" + count(other.device().logicCells()) + ")")
            .collect(joining(", "));
    return Failure.badInput(
        "the design does not fit: it needs %s logic cells and %d block RAMs, and the %s has %s (%s usable) and %d. %s%s"
            .formatted(
                count(cells),
                synthesis.rams.used(),
                board.title(),
                count(synthesis.cells.available()),
                count((long) (MAX_FILL * synthesis.cells.available())),
                synthesis.rams.available(),
                larger.isEmpty()
                    ? "No built-in board has enough."
                    : "Boards with enough: " + larger + ".",
                waysToShrink(synthesis.firmware)));
  }

  private static String waysToShrink(Firmware firmware) {
    List<String> ways = new ArrayList<>();
    if (firmware.design().style() != Style.SMALL) {
      ways.add("--style small");
    }
    if (firmware.design().stages() > 0) {
      ways.add("fewer --stages");
    }
    if (firmware.image() == Image.FULL) {
      ways.add("--image verify");
    }
    return ways.isEmpty() ? "" : " Or try " + String.join(", or ", ways) + ".";
  }
}
