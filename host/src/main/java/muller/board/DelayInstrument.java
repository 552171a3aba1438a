package muller.board;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.core.Design;
import muller.toolchain.Nextpnr;

/** The latency image, placed and routed once, at each period that the board's PLL can make. */
public final class DelayInstrument {
  /** The net's name in top.v. */
  static final String FAST_CLOCK = "fast_clk";

  /** DIVR, DIVF, DIVQ and FILTER_RANGE. */
  private static final int DIVIDER_BITS = 4 + 7 + 3 + 3;

  private final Builder builder;
  private final List<Pll> ladder;
  private final Build reference;

  public DelayInstrument(Builder builder, Board board, Design design, int baud) {
    this.builder = builder;
    this.ladder = Pll.ladder(board.oscillatorHz());
    this.reference =
        builder.build(
            new Firmware(board, design.withStages(0), Image.LATENCY, baud),
            ladder.get((ladder.size() - 1) / 2));
  }

  /** What a board has that rules the instrument out. */
  public static Optional<String> obstacle(Board board) {
    if (board.pll() == Board.PllInput.NONE) {
      return Optional.of("no PLL");
    }
    return Pll.ladder(board.oscillatorHz()).isEmpty()
        ? Optional.of("a clock below the PLL's " + Math.round(Pll.MIN_DETECTOR_HZ / 1e6) + " MHz")
        : Optional.empty();
  }

  public Design design() {
    return reference.firmware().design();
  }

  /** From the longest period to the shortest. */
  public List<Pll> ladder() {
    return ladder;
  }

  /** nextpnr's longest path on the fast clock. */
  public double staticNs() {
    try {
      return Nextpnr.clocks(reference.folder()).entrySet().stream()
          .filter(clock -> clock.getKey().contains(FAST_CLOCK))
          .mapToDouble(clock -> 1000 / clock.getValue().achieved())
          .max()
          .orElseThrow(
              () -> Failure.noAnswer("nextpnr did not time the PLL's clock. Run muller doctor."));
    } catch (IOException e) {
      throw Failure.cannotRead(reference.folder(), e);
    }
  }

  public Build at(Pll setting) {
    Build step = builder.build(reference.firmware(), setting);
    requireSameRouting(reference, step);
    return step;
  }

  /** Every cell and wire must have the same delay, and at most the dividers' bits may differ. */
  static void requireSameRouting(Build a, Build b) {
    try {
      byte[] bitsA = Files.readAllBytes(a.folder().resolve(Build.ASCII));
      byte[] bitsB = Files.readAllBytes(b.folder().resolve(Build.ASCII));
      if (Files.mismatch(a.folder().resolve(Build.DELAYS), b.folder().resolve(Build.DELAYS)) >= 0
          || bitsA.length != bitsB.length
          || IntStream.range(0, bitsA.length).filter(i -> bitsA[i] != bitsB[i]).count()
              > DIVIDER_BITS) {
        throw Failure.noAnswer(
            "nextpnr changed more than the PLL's dividers between two periods, so they cannot be"
                + " compared. Choose a version from docs/install.md with MULLER_NEXTPNR.");
      }
    } catch (IOException e) {
      throw Failure.cannotRead(b.folder(), e);
    }
  }
}
