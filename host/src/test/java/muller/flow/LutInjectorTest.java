package muller.flow;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Progress;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.check.upsets.UpsetAnalysis;
import muller.circuit.LutNetwork;
import muller.code.Algorithm;
import muller.code.Layouts;
import muller.core.Design;
import muller.core.Style;
import muller.family.OpenFamily;
import muller.faults.LutEffects.Effect;
import muller.faults.LutEffects.LutBit;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.gates.RoutedDesign;
import muller.link.BuildInfo;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the bitstreams before and after a flip, as each family's own unpacker reads them. */
@Wide
class LutInjectorTest {
  private static final int GOWIN_FRAME_END = 64;

  @TempDir Path folder;

  private static Build build(String name) {
    return build(name, Rigs.TINY);
  }

  private static Build build(String name, Design design) {
    Board board = Catalog.board(name);
    int baud = Firmware.simulatedBaud(board.clock());
    return Rigs.BUILDER.buildFullOr(
        board, new Firmware(Subject.of(design), Image.VERIFY, board.clock(), baud));
  }

  /** For each number of inputs in use, one that sets only the highest of them. */
  private static List<LutBit> someBits(Build build) {
    return List.copyOf(
        UpsetAnalysis.of(build, Progress.SILENT).bits().stream()
            .filter(bit -> bit.bit() == 8 && bit.effect() != Effect.HARMLESS)
            .collect(
                Collectors.toMap(
                    bit -> Collections.frequency(bit.lut().pins(), LutNetwork.ZERO),
                    bit -> bit,
                    (first, last) -> last))
            .values());
  }

  private Path flipped(Build build, LutBit bit) throws IOException {
    return new LutInjector(build)
        .flipped(bit.lut(), bit.bit(), Files.createTempDirectory(folder, "flipped"))
        .file();
  }

  /** The unpacker lies beside the packer, also behind a launcher of scripts/setup-debian-root. */
  private List<String> unpacked(Build build, Path bitstream, String arguments) throws IOException {
    Tool packer = Catalog.openFamilyOf(build.board()).packer();
    String unpacker = packer.program().replace("pack", "unpack");
    Path beside = packer.path().resolveSibling(unpacker);
    List<String> command =
        new ArrayList<>(
            Files.exists(beside)
                ? List.of(beside.toString())
                : List.of(
                    "sh",
                    "-c",
                    Files.readString(packer.path()).replace(packer.program(), unpacker),
                    packer.path().toString()));
    // Python's sets would come in another order each time.
    command.addAll(0, List.of("env", "PYTHONHASHSEED=0"));
    command.addAll(List.of(arguments.split(" ")));
    Files.copy(bitstream, folder.resolve("in"), REPLACE_EXISTING);
    Runner.run(command, folder, "unpack.log", Runner.BUILD_DEADLINE).require(unpacker);
    return Files.readAllLines(folder.resolve("out"));
  }

  private record Change(String line, int number, int column) {}

  private static List<Change> changes(List<String> before, List<String> after) {
    assertThat(after.stream().map(String::length).toList())
        .isEqualTo(before.stream().map(String::length).toList());
    return IntStream.range(0, before.size())
        .boxed()
        .flatMap(
            i ->
                IntStream.range(0, before.get(i).length())
                    .filter(j -> before.get(i).charAt(j) != after.get(i).charAt(j))
                    .mapToObj(j -> new Change(before.get(i), i, j)))
        .toList();
  }

  private List<Change> changes(Build build, Path after, String arguments) throws IOException {
    return changes(
        unpacked(build, build.bitstream().file(), arguments), unpacked(build, after, arguments));
  }

  @AlsoNewest
  @Test
  void anIce40ChangesInOneLutBit() throws IOException {
    Build build = build("icestick");
    for (LutBit bit : someBits(build)) {
      assertThat(changes(build, flipped(build, bit), "in out"))
          .singleElement()
          .matches(change -> change.line.length() == 54, "a row of a logic tile")
          .matches(change -> change.column >= 36 && change.column <= 43, "a LUT's column");
    }
  }

  /** Its virtual board never reads the bitstream, so nextpnr says where the bit must lie. */
  @AlsoNewest
  @Test
  void anEcp5ChangesInTheOneLutBitThatNextpnrWouldChange() throws IOException {
    Build build = build("ulx3s-12f");
    assertThat(someBits(build)).hasSizeGreaterThan(1);
    for (LutBit bit : someBits(build)) {
      List<Change> ours = changes(build, flipped(build, bit), "in out");
      assertThat(ours)
          .singleElement()
          .matches(change -> change.line.matches("word: SLICE.\\.K.\\.INIT .*"));
      Path rebuilt =
          FlippedBit.of(build, bit.lut().name(), bit.bit(), folder.resolve(bit.lut().name()));
      // It repeats the bit for both values of each unused pin, and ties those pins high.
      assertThat(changes(build, rebuilt, "in out"))
          .hasSizeLessThanOrEqualTo(8)
          .startsWith(ours.get(0));
    }
  }

  @Test
  void aGowinChangesInOneLutBit() throws IOException {
    Build build = build("tangnano9k");
    Path after = flipped(build, someBits(build).get(0));
    // A frame ends in its CRC and padding, and the shorter lines hold the checksum.
    assertThat(changes(Files.readAllLines(build.bitstream().file()), Files.readAllLines(after)))
        .filteredOn(change -> change.column < change.line.length() - GOWIN_FRAME_END)
        .hasSize(1);
    String arguments = "-d GW1N-9C -o out in";
    List<String> changed = new ArrayList<>(unpacked(build, after, arguments));
    changed.removeAll(new HashSet<>(unpacked(build, build.bitstream().file(), arguments)));
    assertThat(changed).singleElement().asString().matches("defparam .*LUT.*\\.INIT = .*");
  }

  /** A flip there would show only for some values of the carry's inputs, and have no suspect. */
  @Test
  void aLutThatSharesItsPinsWithACarryIsNeverChosen() {
    Build build =
        build("icestick", new Design(Layouts.of("14", 0), Algorithm.REED, Style.PAPER, 0));
    RoutedDesign routed = build.routed(Optional.empty());
    assertThat(routed.cells()).anyMatch(cell -> cell.name.endsWith("$CARRY") && cell.isRead("O"));
    assertThat(UpsetAnalysis.of(build, Progress.SILENT).bits())
        .isNotEmpty()
        .allSatisfy(
            bit ->
                assertThat(IntStream.range(0, 4))
                    .as(bit.lut().name())
                    .noneMatch(
                        pin ->
                            bit.lut().pins().get(pin) == LutNetwork.ZERO
                                && routed.cell(bit.lut().name()).isConnected("I" + pin)));
  }

  @Test
  void aTableThatIsNotWhereItShouldBeIsNotTouched() throws IOException {
    Build build = build("icestick");
    Path copy = Files.createDirectory(folder.resolve("copy"));
    for (String name : List.of(OpenFamily.BITSTREAM, OpenFamily.ROUTED, BuildInfo.FILE)) {
      Files.copy(build.folder().resolve(name), copy.resolve(name));
    }
    Files.writeString(
        copy.resolve("design.asc"),
        Files.readString(build.folder().resolve("design.asc"))
            .replaceAll("(?m)^[01]{54}$", "0".repeat(54)));
    assertThatThrownBy(
            () -> flipped(new Build(build.board(), build.firmware(), copy), someBits(build).get(0)))
        .hasMessageContaining("cannot be located");
  }
}
