package muller.cli;

import java.util.Objects;
import java.util.Optional;
import muller.base.Failure;
import muller.board.Board;
import muller.board.Build;
import muller.board.Builder;
import muller.board.Connection;
import muller.board.DelayInstrument;
import muller.board.Discovery;
import muller.board.Flasher;
import muller.board.Image;
import muller.check.DelaySearch;
import muller.check.Latency;
import muller.core.Design;
import muller.report.LatencyReport;
import muller.report.Report;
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

  @Mixin private ProgrammerOptions programmer;

  @Option(
      names = "--pairs",
      paramLabel = "N",
      description = "Word pairs at each period. Default: 4096, or 256 on a virtual board.")
  private @Nullable Integer pairs;

  @Option(names = "--seed", paramLabel = "S", description = "Chooses the word pairs. Default: 1.")
  private long seed = 1;

  private final Latency latency = new Latency();

  @Override
  void perform() {
    if (pairs != null && (pairs < 1 || pairs > MAX_PAIRS)) {
      throw Failure.badInput("--pairs " + pairs + " is out of range. Give 1 to " + MAX_PAIRS + ".");
    }
    Board board = source.board();
    Optional<String> obstacle = DelayInstrument.obstacle(board);
    if (obstacle.isPresent()) {
      latency.skipSearch(
          "The %s has %s, so the period cannot be shortened, and only the other two figures are given."
              .formatted(board.title(), obstacle.get()));
      timeWords(connect(Image.VERIFY));
    } else if (where.virtual) {
      Design design = timeWords(connect(Image.VERIFY));
      latency.searchInSimulation(builder(), board, design, pairs(SIMULATED_PAIRS));
    } else if (where.meansPhysical()) {
      timeWords(searchOnChip(board));
    } else {
      latency.skipSearch(
          "A pseudo-terminal cannot be reprogrammed. For the decode delay, use --virtual.");
      timeWords(connect(Image.VERIFY));
    }
  }

  private Design timeWords(Connection opened) {
    using(opened, connection -> latency.timeWords(connection.link(), seed));
    return opened.link().identity().design();
  }

  private Connection searchOnChip(Board board) {
    int baud = source.firmware.board.baud();
    String port = Discovery.ofThisComputer().uart(board, where.port());
    Flasher flasher = programmer.flasher(board, Optional.of(port), true);
    Build usual =
        source.given()
            ? source.rebuildable(console())
            : builder().buildFor(Image.VERIFY, board, designOn(port, baud), baud);
    return latency.searchOnChip(
        builder(),
        usual,
        pairs(PHYSICAL_PAIRS),
        flasher.memory(),
        build -> flasher.load(build.bitstream(), baud));
  }

  private static Design designOn(String port, int baud) {
    try (Connection connection = Connection.to(port, baud)) {
      return connection.link().identity().design();
    }
  }

  private Builder builder() {
    return BoardOptions.builder(console());
  }

  private DelaySearch.Pairs pairs(int unlessGiven) {
    return new DelaySearch.Pairs(Objects.requireNonNullElse(pairs, unlessGiven), seed);
  }

  @Override
  Report report(Report.Run run) {
    return LatencyReport.of(run, latency);
  }
}
