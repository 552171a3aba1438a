package muller.flow;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Resources;
import muller.board.Board;
import muller.board.Pins;
import muller.catalog.Catalog;
import muller.family.OpenFamily;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.toolchain.Nextpnr;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import muller.verilog.UsersDecoder;

/** The inputs and the runs of the tools that put one firmware on one board. */
record Flow(Board board, Firmware firmware, Map<String, String> sources) {
  /**
   * Yosys's own ABC script for four-input LUTs, with a limit on the SAT solver. Without one, it can
   * search a decoder's XORs for equal nodes almost without end.
   */
  static final String ABC_SCRIPT =
      "+strash;&get,-n;&fraig,-x,-C,1000;&put;scorr;dc2;dretime;strash;dch,-f;if;mfs2;lutpack,-S,1";

  /** Maps for area alone. That makes an image slower, and about 4% smaller. */
  static final String AREA_SCRIPT = "+strash;dch,-f;if,-a;mfs2,-a;lutpack,-S,1";

  static Flow of(Board board, Firmware firmware) {
    OpenFamily family = Catalog.openFamilyOf(board);
    Map<String, String> sources = firmware.sources(family.target());
    if (firmware.image() == Image.LATENCY) {
      sources.put("rtl/pll.v", family.sweep().wrapper());
    }
    return new Flow(board, firmware, sources);
  }

  OpenFamily family() {
    return Catalog.openFamilyOf(board);
  }

  private boolean hasPll() {
    return firmware.image() == Image.LATENCY;
  }

  /** The Yosys script. The PLL's dividers are set later, on the netlist. */
  String script(String synthesis, boolean forArea, String buildId) {
    Map<String, Object> parameters = firmware.parameters(buildId);
    parameters.put("LedActiveLow", board.leds() == Board.Leds.ACTIVE_LOW ? 1 : 0);
    parameters.put("Pll", !hasPll() ? 0 : board.pll() == Board.PllInput.PAD ? 2 : 1);
    List<String> script = new ArrayList<>();
    script.add(
        sources.keySet().stream()
            .filter(name -> name.endsWith(".v"))
            .collect(joining(" ", "read_verilog -defer ", "")));
    script.add(
        parameters.entrySet().stream()
            .map(set -> "-set " + set.getKey() + " " + set.getValue())
            .collect(joining(" ", "chparam ", " top")));
    script.add("hierarchy -top top");
    Pins.LEDS.stream()
        .filter(led -> !board.pins().containsKey(led))
        .forEach(led -> script.add("delete -port top/" + led));
    for (String port : board.pins().keySet()) {
      if (Board.Hold.PULLED.names(port)) {
        script.add("add -input " + port + " 1 top");
      } else if (Board.Hold.LOW.names(port) || Board.Hold.HIGH.names(port)) {
        script.add(
            "add -output %1$s 1 top; proc top; cd top; connect -set %1$s 1'b%2$d; cd"
                .formatted(port, Board.Hold.HIGH.names(port) ? 1 : 0));
      }
    }
    // Mapping the LUTs here leaves nothing to each version's own ABC script.
    script.add(
        family()
            .script(
                board,
                synthesis + " -top top",
                forArea
                    ? "abc -lut 4 -script " + AREA_SCRIPT
                    : "abc -dress -lut 4 -script " + ABC_SCRIPT));
    // A newer Yosys leaves these notes on flattened modules, and an older nextpnr fails on them.
    script.add("delete t:$scopeinfo");
    script.add("write_json " + Nextpnr.NETLIST);
    return String.join("\n", script);
  }

  /** With a PLL, nextpnr would derive a constraint from the dividers, and place each step anew. */
  String constraints() {
    return family().constraints(board, !hasPll());
  }

  Map<String, String> toolVersions() {
    Map<String, String> versions = new TreeMap<>(Map.of("muller", Resources.version()));
    List.of(Tool.YOSYS, family().nextpnr().tool(), family().packer())
        .forEach(tool -> versions.put(tool.program(), tool.version()));
    return versions;
  }

  /** Returns the log of packing the netlist, which counts its cells. */
  String synthesise(Path folder, String buildId) throws IOException {
    List<String> packOnly = List.of("--pack-only");
    String synthesis = family().synthesis();
    yosys(folder, script(synthesis, false, buildId));
    Runner.Outcome packed = attempt(folder, packOnly);
    Optional<String> other = family().synthesisAvoiding(packed.succeeded() ? "" : packed.output());
    if (other.isPresent()) {
      synthesis = other.get();
      yosys(folder, script(synthesis, false, buildId));
      packed = attempt(folder, packOnly);
    }
    // The latency image must time the decoder as it is usually mapped.
    if (!hasPll() && Fit.of(family(), logOf(packed)).nearlyFits()) {
      yosys(folder, script(synthesis, true, buildId));
      packed = attempt(folder, packOnly);
    }
    return logOf(packed);
  }

  private void yosys(Path folder, String script) throws IOException {
    Runner.Outcome outcome = Yosys.attempt(folder, script);
    Optional<String> foreign = UsersDecoder.cellMissingIn(outcome.output());
    if (firmware.subject().users().isPresent() && foreign.isPresent()) {
      UsersDecoder decoder = firmware.subject().users().get();
      throw Failure.badInput(
          "%s: the decoder uses another family's cell %s, and the %s has the %s. Give it plain Verilog, or that family's cells.\n%s"
              .formatted(
                  decoder.placeOf(decoder.module().text()).orElseThrow(),
                  foreign.get(),
                  board.title(),
                  board.device(),
                  outcome.keepLog()));
    }
    Tool.YOSYS.outputOf(outcome);
  }

  /**
   * False if the placer gives up, as it can well below 100% when flip-flops cannot share slices.
   */
  boolean placeAndRoute(Path folder, List<String> options) throws IOException {
    Runner.Outcome outcome = attempt(folder, options);
    if (!outcome.succeeded() && outcome.output().contains("legal placement for all cells")) {
      return false;
    }
    logOf(outcome);
    return true;
  }

  private Runner.Outcome attempt(Path folder, List<String> options) throws IOException {
    Files.writeString(folder.resolve(family().pinFile()), constraints());
    List<String> all = new ArrayList<>(family().placing(board));
    all.addAll(List.of("--freq", String.valueOf(board.clock().firmwareHz() / 1e6)));
    all.addAll(options);
    return family().nextpnr().run(folder, all);
  }

  private String logOf(Runner.Outcome outcome) {
    Optional<String> mistake =
        outcome.succeeded() ? Optional.empty() : blameBoardFile(outcome.output());
    if (mistake.isPresent()) {
      throw Failure.badInput(mistake.get() + "\n" + outcome.keepLog());
    }
    if (outcome.output().contains("Hold/min time violation")) {
      throw Failure.negative(
          "timing is not met: nextpnr reports hold violations, as when a clock is not on the global"
              + " network. Check that clk_i is on a clock pin.\n"
              + outcome.keepLog());
    }
    return family().nextpnr().tool().outputOf(outcome);
  }

  private Optional<String> blameBoardFile(String log) {
    for (Board.Pin pin : board.pins().values()) {
      if (Pattern.compile(
              "ERROR.* (pin (named )?'%1$s'|Pin %1$s not found)"
                  .formatted(Pattern.quote(pin.name())))
          .matcher(log)
          .find()) {
        return Optional.of(
            "%s: the package %s has no pin %s. Check the board's schematic."
                .formatted(pin.source(), board.chipPackage(), pin.name()));
      }
    }
    if (log.contains("Unsupported package")) {
      return Optional.of(
          "%s: the %s has no package %s. Check the marking on the chip."
              .formatted(board.packageSource(), board.device(), board.chipPackage()));
    }
    return family().blame(board, log);
  }
}
