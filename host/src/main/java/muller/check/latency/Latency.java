package muller.check.latency;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muller.base.Setting;
import muller.board.Board;
import muller.check.Claim;
import muller.firmware.Firmware;
import muller.firmware.Subject;
import muller.flow.Bench;
import muller.flow.Build;
import muller.flow.Builder;
import muller.flow.DelayInstrument;
import muller.link.Connection;
import muller.link.Hardware;
import muller.link.Identity;

/** The measurements of {@code muller latency}. What they found holds after a failure too. */
public final class Latency {
  private static final int PHYSICAL_PAIRS = 4_096;
  private static final int SIMULATED_PAIRS = 512;

  /** What the user chose. Without a number of pairs, that depends on the bench. */
  public record Plan(Builder builder, Optional<Integer> pairs, long seed) {}

  private Optional<DelaySearch> search = Optional.empty();
  private Optional<RoundTrips> trips = Optional.empty();
  private Optional<String> remark = Optional.empty();

  /** Whether the decode delay can be had. If not, the remark says why. */
  public boolean canSearch(Optional<Board> board, Hardware hardware, boolean loadable) {
    if (hardware == Hardware.REMOTE) {
      remark =
          Optional.of(
              "A remote port cannot reprogram the board, so the decode delay was skipped. For that,"
                  + " run this on the computer that the board is attached to.");
      return false;
    }
    if (board.isEmpty()) {
      remark =
          Optional.of(
              "The decode delay needs a board that Muller can build for, named with "
                  + Setting.BOARD
                  + ", so it was skipped.");
      return false;
    }
    remark =
        DelayInstrument.obstacle(board.get())
            .map(
                what ->
                    "The decode delay was skipped, since the %s has %s."
                        .formatted(board.get().title(), what));
    if (remark.isEmpty() && !loadable) {
      remark =
          Optional.of(
              "A pseudo-terminal cannot be reprogrammed. For the decode delay, use "
                  + Setting.VIRTUAL
                  + ".");
    }
    return remark.isEmpty();
  }

  public void timeWords(Connection connection, long seed) {
    trips = Optional.of(RoundTrips.measure(connection.link(), seed));
  }

  /** What to build the instrument from, for the design that answered. */
  public Optional<Subject> sourceOf(Identity identity, Optional<Subject> users) {
    if (identity.usersDecoder() && users.isEmpty()) {
      remark =
          Optional.of(
              "The decoder is the user's own. For its delay, give its files with "
                  + Setting.VERILOG
                  + ".");
    }
    return identity.usersDecoder() ? users : Optional.of(Subject.of(identity.design()));
  }

  public void searchSimulated(Bench bench, Subject subject, Plan plan) {
    int baud = Firmware.simulatedBaud(bench.board().clock());
    search(
        bench,
        new DelayInstrument(plan.builder, bench.board(), subject, baud),
        SIMULATED_PAIRS,
        plan);
  }

  /** Leaves the design's usual image on the board, and connects to that. */
  public Connection searchOnChip(Bench bench, Build usual, Plan plan) {
    int baud = usual.firmware().baud();
    var instrument =
        new DelayInstrument(plan.builder, bench.board(), usual.firmware().subject(), baud);
    remark =
        Optional.of(
            "A run that ends early leaves the latency image on the board; muller flash replaces"
                + " it.");
    plan.builder
        .progress()
        .note(
            "The board's %s will be written at most %d times. %s"
                .formatted(bench.memory(), loadsOf(bench) + 1, remark.get()));
    search(bench, instrument, PHYSICAL_PAIRS, plan);
    Connection restored = bench.load(usual.bitstream(), baud);
    remark =
        Optional.of(
            "The board's %s now holds build %s, the usual image of this design."
                .formatted(bench.memory(), usual.info().buildId()));
    return restored;
  }

  private static int loadsOf(Bench bench) {
    return bench.loadsSram() ? DelaySearch.SRAM_LOADS : DelaySearch.FLASH_LOADS;
  }

  private void search(Bench bench, DelayInstrument instrument, int usualPairs, Plan plan) {
    search =
        Optional.of(
            new DelaySearch(
                instrument,
                new DelaySearch.Pairs(plan.pairs.orElse(usualPairs), plan.seed),
                loadsOf(bench)));
    search.get().run(step -> bench.load(instrument, step), plan.builder.progress());
  }

  /** A search that could judge nothing is no pass, whatever the other figures are. */
  public void finish() {
    search.ifPresent(DelaySearch::requireClaim);
  }

  public Optional<DelaySearch> search() {
    return search;
  }

  public Optional<RoundTrips> trips() {
    return trips;
  }

  /** Why there was no search, or what the board holds after it. */
  public Optional<String> remark() {
    return remark;
  }

  public List<Claim> claims() {
    return Stream.concat(
            search.flatMap(DelaySearch::claim).stream(), trips.map(RoundTrips::claim).stream())
        .toList();
  }
}
