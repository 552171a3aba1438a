package muller.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.check.Claim;
import muller.check.upsets.UpsetAnalysis;
import muller.check.verify.Campaign;
import muller.faults.FailureRates;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Bench;
import muller.flow.Build;
import muller.link.Hardware;
import muller.report.Report;
import muller.report.UpsetsReport;
import muller.verilog.UsersDecoder;
import muller.virtual.PllModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "upsets",
    description =
        "Compute the effects and failure rates of single-event upsets (SEUs). With --board, also"
            + " inject them into real bitstreams, which go into SRAM only: --flash is refused.",
    footer = {
      "  muller upsets --data-bits 32 --rate 4e-7 --depth 1024 --scrub-seconds 60",
      "  muller upsets --board icestick --virtual"
    })
final class UpsetsCommand extends ReportingCommand {
  private static final Set<String> CAMPAIGN_OPTIONS =
      Set.of("--virtual", "--baud", "--count", "--seed");
  private static final Set<String> LOADING_OPTIONS =
      Set.of("--port", "--programmer", "--sram", "--flash");
  private static final int VIRTUAL_COUNT = 3;
  private static final int PHYSICAL_COUNT = 20;

  /** Enough to load the board again, over a slow USB path too. */
  private static final int RESTORING_SECONDS = 600;

  @Mixin private DesignOptions design;
  @Mixin private VerilogOption verilog;
  @Mixin private RateOptions radiation;
  @Mixin private BoardOptions board;

  @Option(
      names = "--virtual",
      description = "Use a virtual board: a simulation of the real build, behind a serial port.")
  private boolean virtual;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The board's serial port, to choose between several attached boards.")
  private @Nullable String port;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many bits to flip, one at a time. Default: 20, or 3 on a virtual board.")
  private @Nullable Integer count;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The random seed for the bits and the words. Default: a new one.")
  private @Nullable Long givenSeed;

  @Mixin private ProgrammerOptions programmer;

  private final long newSeed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
  private Optional<FailureRates> rates = Optional.empty();
  private Optional<UpsetAnalysis> analysis = Optional.empty();
  private Optional<Campaign> campaign = Optional.empty();

  @Override
  void perform() {
    rates = radiation.rates();
    if (board.named().isPresent()) {
      inject();
      return;
    }
    refuse(
        name -> CAMPAIGN_OPTIONS.contains(name) || LOADING_OPTIONS.contains(name),
        "is for fault injection on a board. Add --board, or leave it out.");
    analysis = Optional.of(UpsetAnalysis.of(subject(), design.target(), console()));
  }

  private void refuse(Predicate<String> options, String reason) {
    List<String> needless = given(options);
    if (!needless.isEmpty()) {
      throw Failure.badInput(needless.get(0) + " " + reason);
    }
  }

  private void inject() {
    int bits = requireNonNullElse(count, virtual ? VIRTUAL_COUNT : PHYSICAL_COUNT);
    if (bits < 1) {
      throw Failure.badInput("--count " + bits + " would flip nothing. Give 1 or more.");
    }
    Board named = board.board();
    design.requireTarget(Catalog.openFamilyOf(named).target());
    Subject subject = subject();
    Bench bench = virtual ? virtualBench() : physicalBench();
    int baud =
        virtual && !board.baud.given() ? Firmware.simulatedBaud(named.clock()) : board.baud.rate();
    Build build =
        BoardOptions.builder(console())
            .buildFullOr(named, new Firmware(subject, Image.VERIFY, named.clock(), baud));
    analysis = Optional.of(UpsetAnalysis.of(build, console()));
    if (!analysis.get().claim().holds()) {
      return;
    }
    long seed = requireNonNullElse(givenSeed, newSeed);
    campaign =
        Optional.of(new Campaign(bench, build, analysis.get().bits(), bits, seed, console()));
    if (virtual) {
      campaign.get().run();
    } else {
      console().windDownSeconds = RESTORING_SECONDS;
      campaign.get().runAndRestore();
    }
  }

  /** Outputs that hang on more than their word cannot be judged word by word. */
  private Subject subject() {
    Subject subject = verilog.subjectToMap(design);
    Optional<Failure> flaw = subject.users().flatMap(UsersDecoder::flaw);
    if (flaw.isPresent()) {
      throw flaw.get();
    }
    return subject;
  }

  private Bench virtualBench() {
    refuse(LOADING_OPTIONS::contains, "is for a physical board. Leave out either it or --virtual.");
    return board.virtual(PllModel.IDEAL, console());
  }

  private Bench physicalBench() {
    board.requireBridgeReaches(board.baud.rate());
    return programmer.sramFlasher(board.board(), Optional.ofNullable(port), console());
  }

  @Override
  Place place() {
    Hardware expected = virtual ? Hardware.VIRTUAL : Hardware.PHYSICAL;
    return new Place(
        board,
        virtual,
        Optional.of(expected).filter(any -> board.name != null),
        campaign.flatMap(Campaign::connection));
  }

  @Override
  String chosenOptions() {
    return campaign.isPresent() && givenSeed == null ? " --seed " + newSeed : "";
  }

  @Override
  List<Claim> claims() {
    return Stream.concat(
            analysis.map(UpsetAnalysis::claim).stream(),
            campaign.stream().flatMap(run -> run.claims().stream()))
        .toList();
  }

  @Override
  Report report(Report.Run run) {
    return UpsetsReport.of(run, analysis.filter(found -> found.claim().holds()), rates, campaign);
  }
}
