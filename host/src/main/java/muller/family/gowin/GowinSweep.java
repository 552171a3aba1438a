package muller.family.gowin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import muller.base.Json;
import muller.base.Resources;
import muller.board.Board;
import muller.family.OpenFamily;
import muller.family.PllSweep;
import muller.gates.RoutedDesign;

/** Sweeps Gowin's rPLL. */
final class GowinSweep implements PllSweep {
  private static final String CELL = "rPLL";
  private static final int MIN_DETECTOR_HZ = 3_000_000;
  private static final int MAX_DIVIDER = 64;

  /** The output runs at the input over {@code reference}, times {@code feedback}. */
  private record Dividers(int inputHz, int reference, int feedback, int vcoOverOutput)
      implements Step {
    double outputHz() {
      return (double) inputHz / reference * feedback;
    }

    @Override
    public double periodNs() {
      return 1e9 / outputHz();
    }

    /** gowin_pack works out the loop filter from these. */
    @Override
    public void applyTo(JsonNode cell) {
      if (cell.path("type").asText().equals(CELL)) {
        ((ObjectNode) cell.path("parameters"))
            .put("FCLKIN", String.valueOf(inputHz / 1e6))
            .put("IDIV_SEL", PllSweep.binary(reference - 1, Integer.SIZE))
            .put("FBDIV_SEL", PllSweep.binary(feedback - 1, Integer.SIZE))
            .put("ODIV_SEL", PllSweep.binary(vcoOverOutput, Integer.SIZE));
      }
    }
  }

  @Override
  public String wrapper() {
    return Resources.text("fpga/family/gowin/pll.v");
  }

  /**
   * The VCO is rated for the octave above this. Only on the GW1NZ-1 does the slow grade's limit,
   * 640 MHz, lie inside the faster grade's octave.
   */
  private static double minVcoHz(Board board) {
    GowinDevice device = GowinDevice.of(board);
    if (device == GowinDevice.GW1NZ_1 && board.speed().equals("c5/i4")) {
      return 320e6;
    }
    return device.die.startsWith("GW2A") ? 500e6 : 400e6;
  }

  /** The GW1NS has another PLL. */
  @Override
  public List<? extends Step> settings(Board board) {
    if (GowinDevice.of(board) == GowinDevice.GW1NSR_4C) {
      return List.of();
    }
    double minVcoHz = minVcoHz(board);
    int inputHz = board.clock().oscillatorHz();
    List<Dividers> settings = new ArrayList<>();
    for (int reference = 1; reference <= inputHz / MIN_DETECTOR_HZ; reference++) {
      for (int feedback = 1; feedback <= MAX_DIVIDER; feedback++) {
        for (int vcoOverOutput = 2; vcoOverOutput <= MAX_DIVIDER; vcoOverOutput *= 2) {
          var dividers = new Dividers(inputHz, reference, feedback, vcoOverOutput);
          double vcoHz = dividers.outputHz() * vcoOverOutput;
          if (vcoHz >= minVcoHz && vcoHz < 2 * minVcoHz) {
            settings.add(dividers);
          }
        }
      }
    }
    return settings;
  }

  /** No rating of the clock network is known, so this stays well below the PLL's own 400 MHz. */
  @Override
  public ClockNetwork network(Board board) {
    return new ClockNetwork(250, OptionalInt.empty());
  }

  /** The routed netlist is all that gowin_pack reads, and holds every wire. */
  @Override
  public boolean differOnlyInDividers(Path a, Path b) throws IOException {
    return withOneSetting(a).equals(withOneSetting(b));
  }

  private static JsonNode withOneSetting(Path build) throws IOException {
    JsonNode routed = Json.read(build.resolve(OpenFamily.ROUTED));
    routed.findPath("cells").forEach(new Dividers(1, 1, 1, 1)::applyTo);
    return routed;
  }

  @Override
  public Step stepOf(Board board, RoutedDesign design) {
    RoutedDesign.Cell pll = design.cellOfType(CELL);
    return new Dividers(
        board.clock().oscillatorHz(),
        pll.number("IDIV_SEL") + 1,
        pll.number("FBDIV_SEL") + 1,
        pll.number("ODIV_SEL"));
  }
}
