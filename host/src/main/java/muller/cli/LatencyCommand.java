package muller.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import muller.base.Failure;
import muller.board.Board;
import muller.check.Claim;
import muller.check.latency.Latency;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Bench;
import muller.flow.Build;
import muller.flow.Builder;
import muller.link.Connection;
import muller.link.Identity;
import muller.report.LatencyReport;
import muller.report.Report;
import muller.usb.Flasher;
import muller.virtual.PllModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "latency",
    description =
        "Measure the decode delay in ns, the latency in cycles, and the UART's round-trip time.",
    footer = "  muller latency --board icestick --virtual --html latency.html")
final class LatencyCommand extends BoardRun {

  private static final int MAX_PAIRS = 1_000_000;

  @Mixin private ProgrammerOptions programmer;

  @Option(
      names = "--pairs",
      paramLabel = "N",
      description =
          "How many transitions (pairs of consecutive words) to try at each clock period. Default:"
              + " 4096, or 512 on a virtual board.")
  private @Nullable Integer pairs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The random seed for the word pairs and the simulated jitter. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--jitter",
      paramLabel = "PS",
      description =
          "With --virtual: the peak-to-peak period jitter of the simulated PLL. Default: 0.")
  private @Nullable Integer jitterPs;

  private final Latency latency = new Latency();

  @Override
  void perform() {
    if (pairs != null && (pairs < 1 || pairs > MAX_PAIRS)) {
      throw Failure.badInput("--pairs " + pairs + " is out of range. Give 1 to " + MAX_PAIRS + ".");
    }
    if (jitterPs != null && !where.virtual) {
      throw Failure.badInput(
          "--jitter is for a simulated PLL: a real one has its own. Add --virtual, or leave it"
              + " out.");
    }
    var plan = new Latency.Plan(BoardOptions.builder(console()), Optional.ofNullable(pairs), seed);
    if (!latency.canSearch(source.firmware.board.named(), where.hardware(), where.loadable())) {
      timeWords(connect(Image.VERIFY));
    } else if (where.virtual) {
      Bench bench =
          source.firmware.board.virtual(
              new PllModel(Objects.requireNonNullElse(jitterPs, 0), 1, true, seed), console());
      sourceOf(timeWords(connect(Image.VERIFY)))
          .ifPresent(subject -> latency.searchSimulated(bench, subject, plan));
    } else {
      source.firmware.board.requireBridgeReaches(source.firmware.board.baud.rate());
      Flasher flasher = programmer.flasher(source.board(), where.port(), true, console());
      timeWords(
          usualImage(plan.builder(), flasher)
              .map(usual -> latency.searchOnChip(flasher, usual, plan))
              .orElseGet(() -> connect(Image.VERIFY)));
    }
    latency.finish();
  }

  private Identity timeWords(Connection opened) {
    using(opened, connection -> latency.timeWords(connection, seed));
    return opened.link().identity();
  }

  private Optional<Subject> sourceOf(Identity identity) {
    return latency.sourceOf(identity, source.firmware.usersSubject());
  }

  /** Of the design that the options describe, or else of the one that the board holds. */
  private Optional<Build> usualImage(Builder builder, Flasher flasher) {
    if (source.given()) {
      programmer.protectFlash(flasher);
      return Optional.of(source.rebuildable(console()));
    }
    Identity held;
    try (Connection connection = connect(Image.VERIFY)) {
      held = connection.link().identity();
    }
    Board board = source.board();
    int baud = source.firmware.board.baud.rate();
    return sourceOf(held)
        .map(
            subject -> {
              programmer.protectFlash(flasher);
              return builder.buildFullOr(
                  board, new Firmware(subject, Image.VERIFY, board.clock(), baud));
            });
  }

  @Override
  Report report(Report.Run run) {
    return LatencyReport.of(run, latency, Console.FLAGS);
  }

  @Override
  List<Claim> findings() {
    return latency.claims();
  }
}
