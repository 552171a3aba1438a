package muller.check.verify;

import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Scratch;
import muller.base.Setting;
import muller.catalog.Catalog;
import muller.check.Claim;
import muller.check.Stimuli;
import muller.code.Encoding;
import muller.faults.LutCoverage.Suspect;
import muller.faults.LutEffects.Effect;
import muller.faults.LutEffects.LutBit;
import muller.flow.Bench;
import muller.flow.Bitstream;
import muller.flow.Build;
import muller.flow.BuildFolder;
import muller.flow.LutInjector;
import muller.link.Connection;
import muller.link.Link;
import org.jspecify.annotations.Nullable;

/**
 * Fault injection in real bitstreams: flips one harmful LUT bit at a time, and runs verify's words.
 * What it found holds after a failure too.
 */
public final class Campaign {
  private static final String UNRESTORED =
      "the board may still hold a design with a flipped bit: switch it off and on.";

  /** What verify made of one flipped bit. It is detected if it is among the suspects. */
  public record Injection(LutBit flipped, long mismatches, int suspects, boolean detected) {}

  private final Bench bench;
  private final Build build;
  private final List<LutBit> bits;
  private final long seed;
  private final Progress progress;
  private final List<Injection> injections = new ArrayList<>();
  private final List<Claim> claims = new ArrayList<>();
  private Optional<Connection> sound = Optional.empty();
  private @Nullable KnownLuts luts;
  private Optional<String> remark = Optional.empty();

  /** With so many of the decoder's harmful bits, each chosen with the same chance. */
  public Campaign(
      Bench bench, Build build, List<LutBit> all, int count, long seed, Progress progress) {
    this.bench = bench;
    this.build = build;
    this.bits = choose(all, count, seed);
    this.seed = seed;
    this.progress = progress;
  }

  private static List<LutBit> choose(List<LutBit> bits, int count, long seed) {
    List<LutBit> harmful = new ArrayList<>(bits);
    harmful.removeIf(bit -> bit.effect() == Effect.HARMLESS);
    if (count > harmful.size()) {
      throw Failure.badInput(
          "%s is more than the decoder's %s harmful LUT bits. Give at most that many."
              .formatted(Setting.COUNT.as(count), count(harmful.size())));
    }
    Collections.shuffle(harmful, new Random(seed));
    return harmful.subList(0, count);
  }

  /** A board that fails with no bit flipped would prove nothing, so that is tried first. */
  public void run() {
    progress.note("Testing the design with no bit flipped");
    if (!passes("the design passes with no bit flipped")) {
      return;
    }
    for (LutBit bit : bits) {
      progress.note(
          "Flipping bit %d of %s (%d of %d)"
              .formatted(bit.bit(), bit.lut().name(), injections.size() + 1, bits.size()));
      inject(bit);
    }
  }

  /** The same on a board that outlives the run. However that ends, it keeps no flipped bit. */
  public void runAndRestore() {
    boolean loadable = true;
    try {
      run();
    } catch (Failure e) {
      loadable = sound.isPresent() || e.isInterruption();
      throw e;
    } finally {
      if (loadable) {
        restore();
      }
    }
  }

  private void restore() {
    boolean interrupted = Thread.interrupted();
    progress.note("Loading the design with no bit flipped again");
    String claim = "the design passes again afterwards";
    boolean passed;
    try {
      try {
        passed = passes(claim);
      } catch (Failure perhapsCutShortByCtrlC) {
        interrupted = Thread.interrupted() || interrupted;
        passed = passes(claim);
      }
    } catch (Failure e) {
      Thread.interrupted();
      throw e.within(UNRESTORED + " Loading the original failed: ");
    }
    remark =
        Optional.of(
            passed
                ? "The board's SRAM holds build %s again, with no bit flipped."
                    .formatted(build.info().buildId())
                : "The last test failed, so " + UNRESTORED);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean passes(String claim) {
    try (Connection connection = load(build.bitstream())) {
      sound = Optional.of(connection);
      long mismatches = verify(connection.link()).mismatches();
      claims.add(
          new Claim(
              claim,
              mismatches == 0,
              count(mismatches) + " mismatches. muller verify shows them."));
      return mismatches == 0;
    }
  }

  private void inject(LutBit bit) {
    try (Scratch folder = Scratch.create();
        Connection connection =
            load(new LutInjector(build).flipped(bit.lut(), bit.bit(), folder.path()))) {
      Verification result = verify(connection.link());
      List<Suspect> suspects =
          result.mismatches() == 0
              ? List.of()
              : result.coverage().stream().flatMap(form -> form.suspects().stream()).toList();
      Injection injection =
          new Injection(
              bit,
              result.mismatches(),
              suspects.size(),
              suspects.stream()
                  .anyMatch(
                      each ->
                          each.lut().name().equals(bit.lut().name()) && each.bit() == bit.bit()));
      injections.add(injection);
      claims.add(
          new Claim(
              "bit %d of %s is detected".formatted(bit.bit(), bit.lut().name()),
              injection.detected(),
              result.mismatches() == 0
                  ? "every word passed. Check that the board takes what is loaded into its SRAM."
                  : "words failed, but that bit is not among the suspects."));
    }
  }

  private Connection load(Bitstream bitstream) {
    return bench.load(bitstream, build.firmware().baud());
  }

  private Verification verify(Link link) {
    if (luts == null) {
      luts =
          KnownLuts.of(
              link,
              Optional.of(Catalog.familyOf(build.board()).target()),
              Optional.of(new BuildFolder(build.folder(), build.info())),
              progress);
    }
    var words = new Stimuli.Generator(new Encoding(build.firmware().design().layout()), seed);
    Verification verification = new Verification();
    verification.run(link, words.standard(-1, luts.words()), luts, word -> {}, progress);
    return verification;
  }

  /** The last one to the design with no bit flipped. It is closed. */
  public Optional<Connection> connection() {
    return sound;
  }

  public int planned() {
    return bits.size();
  }

  public long seed() {
    return seed;
  }

  public List<Injection> injections() {
    return List.copyOf(injections);
  }

  /** What the board holds afterwards. */
  public Optional<String> remark() {
    return remark;
  }

  public List<Claim> claims() {
    return List.copyOf(claims);
  }
}
