package muller.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.OutputFolder;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.family.OpenFamily;
import muller.family.PllSweep;
import muller.firmware.Firmware;
import muller.gates.RoutedDesign;
import muller.gates.Sdf;
import muller.link.BuildInfo;
import muller.toolchain.Nextpnr;
import muller.toolchain.Tool;

/** A finished build, in the cache. */
public record Build(Board board, Firmware firmware, Path folder) {
  public Bitstream bitstream() {
    return Bitstream.read(folder.resolve(OpenFamily.BITSTREAM), board);
  }

  public BuildInfo info() {
    return bitstream().info().orElseThrow();
  }

  /** The routed netlist with its delays, as it is or with other dividers in its PLL. */
  public RoutedDesign routed(Optional<PllSweep.Step> step) {
    Tool nextpnr = Catalog.openFamilyOf(board).nextpnr().tool();
    JsonNode netlist = nextpnr.json(folder.resolve(OpenFamily.ROUTED));
    step.ifPresent(
        dividers ->
            netlist
                .path("modules")
                .forEach(module -> module.path("cells").forEach(dividers::applyTo)));
    try {
      return new RoutedDesign(
          nextpnr,
          netlist,
          Optional.of(new Sdf(nextpnr, Files.readString(folder.resolve(OpenFamily.DELAYS)))));
    } catch (IOException e) {
      throw Failure.cannotRead(folder, e);
    }
  }

  /** Takes an earlier bitstream away, so that a script cannot flash it for the one that failed. */
  public static void withdraw(OutputFolder destination) {
    List<String> names = new ArrayList<>(List.of(BuildInfo.FILE));
    Catalog.OPEN_FAMILIES.forEach(family -> names.addAll(family.products()));
    destination.remove(names);
  }

  /** Copies the bitstream, its facts, its sources and the logs. */
  public void export(OutputFolder destination) {
    OpenFamily family = Catalog.openFamilyOf(board);
    Map<String, byte[]> files = new TreeMap<>();
    Flow.of(board, firmware)
        .sources()
        .forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    List<String> names = new ArrayList<>(family.products());
    names.addAll(
        List.of(
            BuildInfo.FILE, family.pinFile(), "timing.json", "yosys.ys", "yosys.log", Nextpnr.LOG));
    if (Files.exists(folder.resolve(BuildFolder.LUTS))) {
      names.add(BuildFolder.LUTS);
    }
    try {
      for (String name : names) {
        files.put(name, Files.readAllBytes(folder.resolve(name)));
      }
    } catch (IOException e) {
      throw Failure.noAnswer(
          "the cache changed under this run: " + Failure.reason(e) + ". Run again.");
    }
    destination.write(files);
  }
}
