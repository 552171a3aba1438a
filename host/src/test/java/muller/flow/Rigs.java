package muller.flow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Json;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.core.Design;
import muller.core.Style;
import muller.family.OpenFamily;
import muller.family.ice40.Ice40;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.link.BuildInfo;
import muller.link.Link;
import muller.toolchain.Cache;
import muller.virtual.Simulator;
import muller.virtual.VirtualBoard;

/** Builds and virtual boards that tests share through the cache, and ways to damage them. */
public final class Rigs {
  public static final Board ICESTICK = Catalog.board("icestick");
  public static final Design TINY =
      new Design(Layout.whole(new ReedMullerCode(1, 3), false), Algorithm.IMPROVED, Style.FAST, 0);
  public static final Builder BUILDER = new Builder(Cache.standard(), Progress.SILENT);

  /** Each logic cell has two rows of a tile, and its truth table starts in this column. */
  private static final int LUT_COLUMN = 36;

  private Rigs() {}

  public static Build icestick(Design design) {
    return BUILDER.buildFullOr(
        ICESTICK,
        new Firmware(Subject.of(design), Image.VERIFY, ICESTICK.clock(), Link.DEFAULT_BAUD));
  }

  public static VirtualBoard start(Bitstream bitstream) {
    return new Simulator(Cache.standard(), Progress.SILENT)
        .start(ICESTICK, bitstream, Link.DEFAULT_BAUD);
  }

  public static VirtualBoard start() {
    return start(icestick(Design.DEFAULT).bitstream());
  }

  /**
   * Flips one bit of a check-sum's LUT, and clears the LUTs that drive a signal, if one is named.
   */
  public static Path damaged(Build build, Path folder, String clearedSignal) throws IOException {
    JsonNode routed =
        Json.read(build.folder().resolve(OpenFamily.ROUTED)).path("modules").elements().next();
    List<String> lines = Files.readAllLines(build.folder().resolve("design.asc"));
    Set<JsonNode> cleared = new HashSet<>();
    routed.path("netnames").properties().stream()
        .filter(
            net ->
                !clearedSignal.isEmpty()
                    && net.getKey().matches(".*\\." + clearedSignal + "(_o)?(\\[\\d+])?"))
        .forEach(net -> net.getValue().path("bits").forEach(cleared::add));
    assertThat(cleared.isEmpty()).isEqualTo(clearedSignal.isEmpty());
    for (Map.Entry<String, JsonNode> cell : routed.path("cells").properties()) {
      if (cell.getKey().endsWith("u_check_sum_0_bit0.u_cell_LC")) {
        editLut(
            lines,
            cell.getValue(),
            0,
            bits -> (bits.startsWith("0") ? "1" : "0") + bits.substring(1));
      } else if (cleared.contains(cell.getValue().at("/connections/O/0"))) {
        editLut(lines, cell.getValue(), 0, bits -> "00000000");
        editLut(lines, cell.getValue(), 1, bits -> "00000000");
      }
    }
    Files.write(folder.resolve("damaged.asc"), lines);
    new Ice40().packer().run(folder, "icepack.log", "damaged.asc", "damaged.bin");
    return folder.resolve("damaged.bin");
  }

  private static void editLut(
      List<String> lines, JsonNode cell, int half, UnaryOperator<String> edit) {
    String[] place = cell.at("/attributes/NEXTPNR_BEL").asText().split("\\D+");
    int row =
        lines.indexOf(".logic_tile " + place[1] + " " + place[2])
            + 1
            + 2 * Integer.parseInt(place[3])
            + half;
    String line = lines.get(row);
    lines.set(
        row,
        line.substring(0, LUT_COLUMN)
            + edit.apply(line.substring(LUT_COLUMN, LUT_COLUMN + 8))
            + line.substring(LUT_COLUMN + 8));
  }

  /** A copy of a latency build in which some registers' outputs come so much later. */
  public static Build lateFrom(String register, Build build, Path folder, int picoseconds) {
    return delayed(register, "%s/O \\S+", build, folder, picoseconds);
  }

  /** The same for their data inputs. */
  public static Build lateInto(String register, Build build, Path folder, int picoseconds) {
    return delayed(register, "\\S+ %s/I\\d", build, folder, picoseconds);
  }

  private static Build delayed(
      String register, String wire, Build build, Path folder, int picoseconds) {
    try {
      Path copy = Files.createTempDirectory(folder, "delayed");
      for (String name : List.of(OpenFamily.ROUTED, OpenFamily.BITSTREAM, BuildInfo.FILE)) {
        Files.copy(build.folder().resolve(name), copy.resolve(name));
      }
      JsonNode routed =
          Json.read(copy.resolve(OpenFamily.ROUTED)).path("modules").elements().next();
      List<JsonNode> nets =
          routed
              .path("netnames")
              .propertyStream()
              .filter(net -> net.getKey().matches(".*\\." + register))
              .map(net -> net.getValue().path("bits"))
              .toList();
      List<String> cells =
          routed
              .path("cells")
              .propertyStream()
              .filter(cell -> nets.contains(cell.getValue().at("/connections/O")))
              .map(cell -> Pattern.quote(cell.getKey()))
              .toList();
      assertThat(cells).isNotEmpty();
      Matcher wires =
          Pattern.compile(
                  "(INTERCONNECT "
                      + wire.formatted("(?:" + String.join("|", cells) + ")")
                      + " \\(\\d+:\\d+:)(\\d+)")
              .matcher(
                  Files.readString(build.folder().resolve(OpenFamily.DELAYS)).replace("\\", ""));
      Files.writeString(
          copy.resolve(OpenFamily.DELAYS),
          wires.replaceAll(
              found ->
                  Matcher.quoteReplacement(
                      found.group(1) + (Integer.parseInt(found.group(2)) + picoseconds))));
      return new Build(build.board(), build.firmware(), copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
