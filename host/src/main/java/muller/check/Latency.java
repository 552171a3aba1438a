package muller.check;

import java.util.Collections;
import java.util.Optional;
import java.util.function.Function;
import muller.base.Progress;
import muller.board.Board;
import muller.board.Build;
import muller.board.Builder;
import muller.board.Connection;
import muller.board.DelayInstrument;
import muller.board.Firmware;
import muller.board.TimingSimulator;
import muller.core.Design;
import muller.link.Link;

/** The measurements of {@code muller latency}. What they found holds after a failure too. */
public final class Latency {
  private Optional<DelaySearch> search = Optional.empty();
  private Optional<RoundTrips> trips = Optional.empty();
  private Optional<String> remark = Optional.empty();

  public void timeWords(Link link, long seed) {
    trips = Optional.of(RoundTrips.measure(link, seed));
  }

  public void skipSearch(String reason) {
    remark = Optional.of(reason);
  }

  public void searchInSimulation(
      Builder builder, Board board, Design design, DelaySearch.Pairs pairs) {
    // The UART takes most of a timing simulation's clocks, so it runs as fast as it can.
    int baud = Collections.max(Firmware.bauds(board));
    prepare(new DelayInstrument(builder, board, design, baud), pairs)
        .run(new TimingSimulator(builder.cache())::connect, builder.progress());
  }

  /**
   * Searches the design of {@code usual}, and leaves that build on the board.
   *
   * @param memory what {@code load} writes
   */
  public Connection searchOnChip(
      Builder builder,
      Build usual,
      DelaySearch.Pairs pairs,
      String memory,
      Function<Build, Connection> load) {
    Firmware firmware = usual.firmware();
    Progress progress = builder.progress();
    DelaySearch steps =
        prepare(
            new DelayInstrument(builder, firmware.board(), firmware.design(), firmware.baud()),
            pairs);
    String ifCutShort =
        "A run that ends early leaves the latency image on the board; muller flash replaces it.";
    remark = Optional.of(ifCutShort);
    progress.note(
        "The board's %s will be written at most %d times. %s"
            .formatted(memory, steps.maxSteps() + 1, ifCutShort));
    steps.run(load, progress);
    Connection restored = load.apply(usual);
    remark =
        Optional.of(
            "The board's %s now holds build %s, the usual image of this design."
                .formatted(memory, usual.info().buildId()));
    return restored;
  }

  private DelaySearch prepare(DelayInstrument instrument, DelaySearch.Pairs pairs) {
    search = Optional.of(new DelaySearch(instrument, pairs));
    return search.get();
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
}
