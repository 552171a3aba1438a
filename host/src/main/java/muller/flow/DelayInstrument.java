package muller.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.family.OpenFamily;
import muller.family.PllSweep;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.gates.Gates;
import muller.gates.RoutedDesign;

/** The latency image, placed and routed once, at each period that the board's PLL can make. */
public final class DelayInstrument {
  /**
   * Neighbouring periods are at least this far apart, so that the chip's count tells them apart.
   */
  private static final double CLOSEST_STEPS = 1.011;

  // The probe needs a fast clock of at least half the firmware's, and the counter one of under 32
  // times that.
  private static final double SLOWEST_RATIO = 0.55;
  private static final double FASTEST_RATIO = 28;

  private final Builder builder;
  private final OpenFamily family;
  private final Build reference;
  private final double enableNs;
  private final double longestPathNs;
  private final List<PllSweep.Step> ladder;

  public DelayInstrument(Builder builder, Board board, Subject subject, int baud) {
    this.builder = builder;
    this.family = Catalog.openFamilyOf(board);
    List<PllSweep.Step> rated = ladder(family.sweep(), board);
    this.reference =
        builder.build(
            board,
            new Firmware(subject, Image.LATENCY, board.clock(), baud),
            rated.get(rated.size() / 2));
    RoutedDesign routed = reference.routed(Optional.empty());
    Gates gates = family.gates(routed);
    this.enableNs =
        Stream.of(".launch_q", ".capture_q")
                .mapToInt(net -> gates.longestPathThrough(routed.netEndingIn(net)))
                .max()
                .orElseThrow()
            / 1e3;
    this.longestPathNs = gates.longestPathOn(Gates.FAST_CLOCK) / 1e3;
    this.ladder = rated.stream().filter(step -> step.periodNs() >= enableNs).toList();
  }

  static List<PllSweep.Step> ladder(PllSweep sweep, Board board) {
    double firmwareNs = 1e9 / board.clock().firmwareHz();
    double shortest = Math.max(1e3 / sweep.network(board).ratedMhz(), firmwareNs / FASTEST_RATIO);
    List<PllSweep.Step> settings = new ArrayList<>(sweep.settings(board));
    settings.sort(Comparator.comparingDouble(PllSweep.Step::periodNs));
    List<PllSweep.Step> ladder = new ArrayList<>();
    for (PllSweep.Step step : settings) {
      if (step.periodNs() >= shortest && step.periodNs() <= firmwareNs / SLOWEST_RATIO) {
        ladder.add(step);
        shortest = CLOSEST_STEPS * step.periodNs();
      }
    }
    return ladder;
  }

  /** What a board has that rules the instrument out. */
  public static Optional<String> obstacle(Board board) {
    if (!(Catalog.familyOf(board) instanceof OpenFamily family)) {
      return Optional.of("an FPGA that Muller does not build for");
    }
    if (board.pll() == Board.PllInput.NONE) {
      return Optional.of(
          "no PLL in its board file. If the clock pin reaches one, add pll = core there");
    }
    return ladder(family.sweep(), board).isEmpty()
        ? Optional.of("no PLL that Muller can sweep from its clock")
        : Optional.empty();
  }

  /** The build that every step differs from in its dividers alone. */
  public Build reference() {
    return reference;
  }

  /**
   * From the shortest period to the longest. None is beyond the device's rating, or too short for
   * the enables.
   */
  public List<PllSweep.Step> ladder() {
    return ladder;
  }

  /**
   * nextpnr's time for the later of the launch's and the capture's enable to reach its last
   * flip-flop.
   */
  public double enableNs() {
    return enableNs;
  }

  public OptionalDouble skewNs() {
    return family.sweep().network(reference.board()).skewPs().stream()
        .mapToDouble(ps -> ps / 1e3)
        .findFirst();
  }

  /** The longest path on the fast clock. nextpnr 0.4's own misses those through a tapped carry. */
  public double staticNs() {
    return family.nextpnr().clocks(reference.folder()).entrySet().stream()
        .filter(clock -> clock.getKey().contains(RoutedDesign.FAST_CLOCK))
        .mapToDouble(clock -> Math.max(longestPathNs, 1000 / clock.getValue().achieved()))
        .max()
        .orElseThrow(
            () -> family.nextpnr().tool().notUnderstood("it did not time the PLL's clock"));
  }

  public Build at(PllSweep.Step step) {
    Build build = builder.build(reference.board(), reference.firmware(), step);
    requireSameRouting(build.folder());
    return build;
  }

  /** Every cell and wire must have the same delay, and at most the dividers' bits may differ. */
  void requireSameRouting(Path build) {
    try {
      if (Files.mismatch(
                  reference.folder().resolve(OpenFamily.DELAYS), build.resolve(OpenFamily.DELAYS))
              >= 0
          || !family.sweep().differOnlyInDividers(reference.folder(), build)) {
        throw Failure.noAnswer(
            "nextpnr changed more than the PLL's dividers between two periods, so they cannot be"
                + " compared. Choose a version from docs/install.md with "
                + family.nextpnr().tool().variable()
                + ".");
      }
    } catch (IOException e) {
      throw Failure.cannotRead(build, e);
    }
  }
}
