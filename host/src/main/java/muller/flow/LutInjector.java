package muller.flow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Scratch;
import muller.catalog.Catalog;
import muller.circuit.LutNetwork;
import muller.family.OpenFamily;
import muller.gates.Gates;
import muller.gates.RoutedDesign;
import muller.link.BuildInfo;
import muller.toolchain.Tool;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Makes copies of a build's bitstream with one bit of one LUT flipped. Nothing is placed or routed
 * again.
 */
public final class LutInjector {
  private final Build build;
  private final OpenFamily family;

  public LutInjector(Build build) {
    this.build = build;
    family = Catalog.openFamilyOf(build.board());
  }

  /** The LUT is one that muller verify can name. The folder gets all that a virtual board needs. */
  public Bitstream flipped(LutNetwork.Cell lut, int bit, Path folder) {
    Tool nextpnr = family.nextpnr().tool();
    JsonNode netlist = nextpnr.json(build.folder().resolve(OpenFamily.ROUTED));
    RoutedDesign routed = new RoutedDesign(nextpnr, netlist, Optional.empty());
    Gates.Lut placed = placed(lut, family.gates(routed));
    try {
      for (String name : family.products()) {
        Files.copy(build.folder().resolve(name), folder.resolve(name));
      }
      family.flipLutBit(
          routed.cell(placed.cell()),
          placed.cell().equals(lut.name()) ? bit : afterSynthesis(lut, placed, bit),
          folder);
      Files.writeString(folder.resolve(OpenFamily.ROUTED), netlist.toString());
      family.pack(folder, build.board());
      Path bitstream = folder.resolve(OpenFamily.BITSTREAM);
      BuildInfo info = build.info();
      Files.writeString(
          folder.resolve(BuildInfo.FILE),
          info.toJson()
              .replace(
                  info.bitstreamSha256(), DigestUtils.sha256Hex(Files.readAllBytes(bitstream))));
      return Bitstream.read(bitstream, build.board());
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /** A generated LUT is the cell inside its instance, to whose name a packer may add. */
  private Gates.Lut placed(LutNetwork.Cell lut, Gates gates) {
    String generated = ".u_core." + lut.name() + ".u_cell";
    return gates.luts().stream()
        .filter(each -> each.cell().equals(lut.name()) || each.cell().contains(generated))
        .findFirst()
        .orElseThrow(() -> notAsGenerated(lut));
  }

  /** Synthesis may drop a LUT's constant inputs, but keeps the others in their order. */
  private int afterSynthesis(LutNetwork.Cell lut, Gates.Lut placed, int bit) {
    List<Integer> before = reachableBits(lut.pins());
    List<Integer> after = reachableBits(placed.inputs().stream().map(Gates.Input::net).toList());
    if (!before.stream()
        .map(index -> Gates.bit(lut.table(), index))
        .toList()
        .equals(after.stream().map(index -> Gates.bit(placed.table(), index)).toList())) {
      throw notAsGenerated(lut);
    }
    return after.get(before.indexOf(bit));
  }

  /** Those that a LUT can read, with these nets on its pins. */
  private static List<Integer> reachableBits(List<Integer> nets) {
    return IntStream.range(0, 1 << nets.size())
        .filter(
            index ->
                IntStream.range(0, nets.size())
                    .noneMatch(
                        pin -> nets.get(pin) == (Gates.bit(index, pin) ? Gates.ZERO : Gates.ONE)))
        .boxed()
        .toList();
  }

  private Failure notAsGenerated(LutNetwork.Cell lut) {
    return family.nextpnr().tool().notUnderstood("its routed netlist lacks the LUT " + lut.name());
  }
}
