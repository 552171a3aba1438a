package muller.flow;

import static muller.base.Text.decimal;
import static muller.base.Text.label;
import static muller.base.Text.rounded;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Scratch;
import muller.base.Setting;
import muller.board.Board;
import muller.circuit.LutNetwork;
import muller.family.OpenFamily;
import muller.family.PllSweep;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.link.BuildInfo;
import muller.link.Identity;
import muller.toolchain.Cache;
import muller.toolchain.Nextpnr;
import muller.toolchain.Tool;
import muller.verilog.UsersDecoder;
import org.apache.commons.codec.digest.DigestUtils;

/** From firmware to bitstream: Yosys, nextpnr and the family's packer, each step cached. */
public record Builder(Cache cache, Progress progress) {
  private static final String PACK_LOG = "pack.log";

  /** Marks a cached build that could not be placed, so that the placer is not run again. */
  private static final String UNPLACED = "unplaced";

  private record Synthesis(Flow flow, String buildId, Path folder, Fit fit) {}

  /** The full image if it fits and meets timing, and otherwise this one, which does one job. */
  public Build buildFullOr(Board board, Firmware partial) {
    if (Image.largestFor(partial.design()) != Image.FULL) {
      return build(board, partial);
    }
    Synthesis full = synthesise(Flow.of(board, partial.withImage(Image.FULL)));
    Optional<Build> routed = route(full, Optional.empty());
    if (routed.isPresent() && meetsTiming(routed.get().info())) {
      return routed.get();
    }
    String obstacle =
        routed.isPresent()
            ? "does not meet timing on the " + board.title()
            : full.fit.shortage(board);
    Build build = build(board, partial);
    progress.note(
        "The full image %s. This is the %s image; %s gives the other."
            .formatted(
                obstacle,
                label(partial.image()),
                Setting.IMAGE.as(
                    label(partial.image() == Image.VERIFY ? Image.SELFTEST : Image.VERIFY))));
    return build;
  }

  public Build build(Board board, Firmware firmware) {
    firmware.memory().ifPresent(memory -> Fit.requireRoom(board, memory));
    return build(Flow.of(board, firmware), Optional.empty());
  }

  /** Every step starts from the same netlist and the same seed. */
  Build build(Board board, Firmware firmware, PllSweep.Step step) {
    return build(Flow.of(board, firmware), Optional.of(step));
  }

  private Build build(Flow flow, Optional<PllSweep.Step> step) {
    Synthesis synthesis = synthesise(flow);
    return timed(
        route(synthesis, step)
            .orElseThrow(() -> synthesis.fit.tooLarge(flow.board(), flow.firmware())));
  }

  private Synthesis synthesise(Flow flow) {
    Map<String, String> sources = flow.sources();
    String blankId = "0".repeat(Identity.BUILD_ID_DIGITS);
    String key =
        Cache.key(
            sources,
            flow.script(flow.family().synthesis(), false, blankId),
            Flow.AREA_SCRIPT,
            flow.family().placing(flow.board()),
            flow.constraints(),
            flow.toolVersions());
    String buildId = key.substring(0, Identity.BUILD_ID_DIGITS);
    Path folder =
        cache.entry(
            "netlist",
            key,
            draft -> {
              progress.note(
                  "Synthesising the %s image for the %s"
                      .formatted(label(flow.firmware().image()), flow.board().title()));
              Scratch.populate(draft, sources);
              Files.writeString(draft.resolve(PACK_LOG), flow.synthesise(draft, buildId));
            });
    try {
      return new Synthesis(
          flow, buildId, folder, Fit.of(flow.family(), Files.readString(folder.resolve(PACK_LOG))));
    } catch (IOException e) {
      throw Failure.cannotRead(folder, e);
    }
  }

  /** Empty if the design does not fit. */
  private Optional<Build> route(Synthesis synthesis, Optional<PllSweep.Step> step) {
    if (!synthesis.fit.fits()) {
      return Optional.empty();
    }
    Board board = synthesis.flow.board();
    Path folder =
        cache.entry(
            "build",
            buildKey(synthesis.buildId, board, step),
            draft -> route(synthesis, step, draft));
    return Files.exists(folder.resolve(UNPLACED))
        ? Optional.empty()
        : Optional.of(new Build(board, synthesis.flow.firmware(), folder));
  }

  private static String buildKey(String buildId, Board board, Optional<PllSweep.Step> step) {
    return Cache.key(buildId, board.name(), step);
  }

  /** The build that a board holds, if it was made here and is still in the cache. */
  public Optional<BuildFolder> cached(Board board, Identity held) {
    return cache
        .find("build", buildKey(held.buildId(), board, Optional.empty()))
        .flatMap(folder -> BuildFolder.of(folder, held));
  }

  private static boolean meetsTiming(BuildInfo info) {
    return info.fmaxMhz().compareTo(info.clockMhz()) >= 0;
  }

  private static Build timed(Build build) {
    BuildInfo info = build.info();
    if (!meetsTiming(info)) {
      throw Failure.negative(
          "timing is not met: the clock is %s MHz, and the design reaches %s MHz. Pipeline it with more %s. nextpnr's longest path is in %s."
              .formatted(
                  decimal(info.clockMhz().doubleValue(), 2),
                  info.fmaxMhz(),
                  build.firmware().subject().users().isPresent() ? "registers" : Setting.STAGES,
                  build.folder().resolve(Nextpnr.LOG)));
    }
    return build;
  }

  private void route(Synthesis synthesis, Optional<PllSweep.Step> step, Path folder)
      throws IOException {
    OpenFamily family = synthesis.flow.family();
    if (step.isEmpty()) {
      progress.note("Placing and routing");
    }
    for (String file : List.of("yosys.ys", "yosys.log")) {
      Files.copy(synthesis.folder.resolve(file), folder.resolve(file));
    }
    JsonNode netlist = Tool.YOSYS.json(synthesis.folder.resolve(Nextpnr.NETLIST));
    JsonNode cells = netlist.at("/modules/top/cells");
    step.ifPresent(dividers -> cells.forEach(dividers::applyTo));
    Files.writeString(folder.resolve(Nextpnr.NETLIST), netlist.toString());
    List<String> options =
        new ArrayList<>(
            List.of("--seed", "1", "--write", OpenFamily.ROUTED, "--sdf", OpenFamily.DELAYS));
    options.addAll(family.configuring());
    if (!synthesis.flow.placeAndRoute(folder, options)) {
      Files.createFile(folder.resolve(UNPLACED));
      return;
    }
    Files.delete(folder.resolve(Nextpnr.NETLIST));
    family.pack(folder, synthesis.flow.board());
    int luts = Collections.frequency(cells.findValuesAsText("type"), family.cells().lut());
    Files.writeString(folder.resolve(BuildInfo.FILE), describe(synthesis, folder, luts).toJson());
    Optional<LutNetwork> decoder = mappedDecoder(synthesis.flow, netlist, folder);
    if (decoder.isPresent()) {
      BuildFolder.list(decoder.get(), synthesis.buildId, folder);
    }
  }

  /** The LUTs that verify cannot work out from the design alone. */
  private static Optional<LutNetwork> mappedDecoder(Flow flow, JsonNode netlist, Path folder) {
    Firmware firmware = flow.firmware();
    Subject subject = firmware.subject();
    boolean mapped =
        subject.isMappedBySynthesis() && subject.users().flatMap(UsersDecoder::flaw).isEmpty();
    if (!mapped || (firmware.image() != Image.FULL && firmware.image() != Image.VERIFY)) {
      return Optional.empty();
    }
    Tool nextpnr = flow.family().nextpnr().tool();
    var routed =
        new RoutedDesign(
            nextpnr, nextpnr.json(folder.resolve(OpenFamily.ROUTED)), Optional.empty());
    try {
      return RoutedLuts.of(
          netlist, routed, flow.family().gates(routed), firmware.design().layout());
    } catch (Failure cellWithoutModel) {
      return Optional.empty();
    }
  }

  private static BuildInfo describe(Synthesis synthesis, Path folder, int luts) throws IOException {
    Flow flow = synthesis.flow;
    Nextpnr nextpnr = flow.family().nextpnr();
    // The probe's fast clock is there to be run too fast. Of the others, the tightest one counts.
    Nextpnr.Clock clock =
        nextpnr.clocks(folder).entrySet().stream()
            .filter(named -> !named.getKey().contains(RoutedDesign.FAST_CLOCK))
            .map(Map.Entry::getValue)
            .min(Comparator.comparingDouble(each -> each.achieved() / each.constraint()))
            .orElseThrow(() -> nextpnr.tool().notUnderstood("it did not time the board's clock"));
    double clockMhz = flow.board().clock().firmwareHz() / 1e6;
    double fmaxMhz = clockMhz * clock.achieved() / clock.constraint();
    if (!flow.family().nextpnrTimesEveryPath()) {
      RoutedDesign routed =
          new Build(flow.board(), flow.firmware(), folder).routed(Optional.empty());
      fmaxMhz = Math.min(fmaxMhz, 1e6 / flow.family().gates(routed).longestPathOn(Gates.CLOCK));
    }
    return new BuildInfo(
        flow.board().name(),
        synthesis.buildId,
        flow.firmware().subject().recipe(),
        label(flow.firmware().image()),
        flow.firmware().baud(),
        luts,
        synthesis.fit.cells().used(),
        rounded(clockMhz, 6),
        rounded(fmaxMhz, 2),
        flow.board().pinout(),
        DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve(OpenFamily.BITSTREAM))),
        flow.toolVersions());
  }
}
