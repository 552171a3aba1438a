package muller.family.ecp5;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Json;
import muller.board.Board;
import muller.family.Family;
import muller.family.Netlists;
import muller.gates.GateVerilog;
import muller.gates.RoutedDesign;
import muller.toolchain.Tool;

/** Simulates the routed netlist from which the bitstream was packed. */
final class RoutedNetlists implements Netlists {
  @Override
  public boolean readsBitstream() {
    return false;
  }

  @Override
  public List<Tool> tools() {
    return List.of();
  }

  @Override
  public Map<String, String> inputs(Board board, Path bitstream) {
    Path routed = bitstream.resolveSibling(Family.ROUTED);
    try {
      var design = new RoutedDesign(Ecp5.NEXTPNR, Json.read(routed), Optional.empty());
      return Map.of("chip.v", GateVerilog.of(RoutedCells.of(design)));
    } catch (IOException e) {
      throw Failure.badInput(
          "an ECP5 is simulated from "
              + routed
              + ", which is missing or damaged. Keep muller build's folder together.");
    }
  }

  @Override
  public void recover(Path folder, Board board) {
    // The inputs are the netlist already.
  }
}
