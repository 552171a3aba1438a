package muller.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import muller.base.Failure;
import muller.board.Board;
import muller.board.Build;
import muller.board.Connection;
import muller.board.DelayInstrument;
import muller.board.Discovery;
import muller.board.Firmware;
import muller.board.Flasher;
import muller.board.Image;
import muller.board.TimingSimulator;
import muller.check.DelaySearch;
import muller.check.RoundTrips;
import muller.core.Design;
import muller.report.LatencyReport;
import muller.report.Report;
import muller.toolchain.Cache;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "latency",
    description =
        "Measure the decode delay in ns, the latency in clocks, and the link's round trip.",
    footer = "  muller latency --board icestick --virtual --html latency.html")
final class LatencyCommand extends BoardRun {
  private static final int PHYSICAL_PAIRS = 4_096;
  private static final int SIMULATED_PAIRS = 256;
  private static final int MAX_PAIRS = 1_000_000;

  @Mixin private BitstreamOptions source;
  @Mixin private ProgrammerOptions programmer;

  @Option(
      names = "--pairs",
      paramLabel = "N",
      description = "Word pairs at each period. Default: 4096, or 256 on a virtual board.")
  private @Nullable Integer pairs;

  @Option(names = "--seed", paramLabel = "S", description = "Chooses the word pairs. Default: 1.")
  private long seed = 1;

  private final List<String> remarks = new ArrayList<>();
  private Optional<DelaySearch> search = Optional.empty();
  private Optional<RoundTrips> trips = Optional.empty();

  @Override
  void perform() {
    if (pairs != null && (pairs < 1 || pairs > MAX_PAIRS)) {
      throw Failure.badInput("--pairs " + pairs + " is out of range. Give 1 to " + MAX_PAIRS + ".");
    }
    Board board = source.board();
    if (!DelayInstrument.suits(board)) {
      remarks.add(
          "The "
              + board.title()
              + " has no PLL that could shorten the period, so only the other two figures are"
              + " given.");
      timeWords(where.connect(source, Image.VERIFY, console()));
    } else if (where.virtual) {
      simulate(board, timeWords(where.connect(source, Image.VERIFY, console())));
    } else if (where.meansPhysical()) {
      measure(board);
    } else {
      remarks.add("A pseudo-terminal cannot be reprogrammed. For the decode delay, use --virtual.");
      timeWords(where.connect(source, Image.VERIFY, console()));
    }
  }

  private Design timeWords(Connection opened) {
    using(opened, connection -> trips = Optional.of(RoundTrips.measure(connection.link(), seed)));
    return opened.link().identity().design();
  }

  private void simulate(Board board, Design design) {
    // The UART takes most of a timing simulation's clocks, so it runs as fast as it can.
    int baud = Collections.max(Firmware.bauds(board));
    prepare(board, design, baud, SIMULATED_PAIRS)
        .run(new TimingSimulator(Cache.standard())::connect, console());
  }

  private void measure(Board board) {
    int baud = source.firmware.board.baud();
    String port = Discovery.ofThisComputer().uart(board, where.port());
    Flasher flasher = programmer.flasher(board, Optional.of(port), true);
    Build last = source.given() ? source.rebuildable(console()) : sameAsOnBoard(board, port, baud);
    DelaySearch steps = prepare(board, last.firmware().design(), baud, PHYSICAL_PAIRS);
    console()
        .note(
            "The board's %s will be written at most %d times."
                .formatted(flasher.memory(), steps.maxSteps() + 1));
    remarks.add(
        "The board's "
            + flasher.memory()
            + " may hold the latency image. muller flash restores the usual one.");
    steps.run(build -> flasher.load(build.bitstream(), baud), console());
    Connection restored = flasher.load(last.bitstream(), baud);
    remarks.set(
        0,
        "The board's %s now holds build %s, the usual image of this design."
            .formatted(flasher.memory(), last.info().buildId()));
    timeWords(restored);
  }

  private Build sameAsOnBoard(Board board, String port, int baud) {
    Design design;
    try (Connection connection = Connection.to(port, baud)) {
      design = connection.link().identity().design();
    }
    return BoardOptions.builder(console()).buildFor(Image.VERIFY, board, design, baud);
  }

  private DelaySearch prepare(Board board, Design design, int baud, int defaultPairs) {
    DelayInstrument instrument =
        new DelayInstrument(BoardOptions.builder(console()), board, design, baud);
    search =
        Optional.of(
            new DelaySearch(instrument, design, pairs == null ? defaultPairs : pairs, seed));
    return search.get();
  }

  @Override
  String boardName() {
    return source.firmware.board.name;
  }

  @Override
  Report report(Report.Run run) {
    return LatencyReport.of(run, search, remarks, trips);
  }
}
