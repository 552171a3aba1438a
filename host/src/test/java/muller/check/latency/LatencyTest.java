package muller.check.latency;

import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static muller.virtual.PllModel.IDEAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import muller.Wide;
import muller.base.Json;
import muller.base.Progress;
import muller.core.Design;
import muller.family.PllSweep;
import muller.firmware.Subject;
import muller.flow.Build;
import muller.flow.DelayInstrument;
import muller.flow.Rigs;
import muller.link.Connection;
import muller.release.Release;
import muller.report.Browser;
import muller.toolchain.Cache;
import muller.virtual.PllModel;
import muller.virtual.TimingSimulator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Wide
class LatencyTest {
  /** With fewer, one pair is slowest by far, and under jitter its glitch lowers the estimate. */
  private static final int PAIRS = 96;

  @TempDir static Path folder;
  private static JsonNode plain;
  private static DelayInstrument instrument;

  private static JsonNode measured(String name, String options) throws IOException {
    Path json = folder.resolve(name + ".json");
    String out =
        muller(
                "latency --virtual --pairs",
                PAIRS,
                options,
                "--json",
                json,
                "--html",
                folder.resolve(name + ".html"))
            .expect(0)
            .out();
    assertThat(out)
        .contains("(simulated)", "lower bound on the worst case")
        .doesNotContain("(measured)");
    return Json.read(json);
  }

  @BeforeAll
  static void measureTheDefaultCore() throws IOException {
    plain = measured("plain", "--board icestick");
    instrument =
        new DelayInstrument(Rigs.BUILDER, Rigs.ICESTICK, Subject.of(Design.DEFAULT), 3_000_000);
  }

  private static DelaySearch search(int loads, Function<PllSweep.Step, Connection> load) {
    DelaySearch search = new DelaySearch(instrument, new DelaySearch.Pairs(PAIRS, 1), loads);
    search.run(load, Progress.SILENT);
    return search;
  }

  private static Function<PllSweep.Step, Connection> chip(Build build, PllModel pll) {
    return step -> new TimingSimulator(Cache.standard(), pll).connect(build, step);
  }

  @Test
  void theDelayIsBracketedAndLiesUnderTheStaticEstimate() {
    double estimate = plain.path("static_ns").asDouble();
    double passes = plain.path("passes_at_ns").asDouble();
    double fails = plain.path("fails_at_ns").asDouble();
    assertThat(fails).isBetween(estimate * 0.8, estimate);
    assertThat(passes / fails).isBetween(1.01, 1.03);
    assertThat(plain.path("delay_ns").asDouble()).isStrictlyBetween(fails, passes);
    assertThat(plain.path("uncertainty_ns").asDouble())
        .isCloseTo((passes - fails) / 2 + 0.727, within(0.002));
    assertThat(plain.path("by_output").valueStream().mapToDouble(JsonNode::asDouble).max())
        .hasValue(plain.path("delay_ns").asDouble());
    assertThat(plain.at("/first_failure/differs")).isNotEmpty();
    assertThat(plain.at("/slowest_pair/errors").isInt()).isTrue();
    assertThat(plain.path("steps"))
        .allMatch(
            step ->
                step.path("control_passed").asBoolean()
                    && step.path("enables_in_time").asBoolean()
                    && step.path("period_ns").asDouble() > plain.path("enable_ns").asDouble()
                    && Math.abs(
                            step.path("counted_mhz").asDouble() * step.path("period_ns").asDouble()
                                - 1000)
                        < 1);
  }

  @Test
  void jitterWidensTheCurveAndLeavesTheEstimate() throws IOException {
    JsonNode shaky = measured("shaky", "--board icestick --jitter 900");
    assertThat(shaky.path("delay_ns").asDouble())
        .isCloseTo(plain.path("delay_ns").asDouble(), withinPercentage(2));
    assertThat(shaky.at("/uncertainty_from/jitter_ns").asDouble()).isBetween(0.6, 1.2);
    assertThat(shaky.path("passes_at_ns").asDouble())
        .isGreaterThan(shaky.path("delay_ns").asDouble() + 0.25);
    assertThat(Browser.render(folder.resolve("shaky.html")))
        .contains(
            "Failure rate against period",
            "static estimate, ",
            "Delay of each output",
            "Round-trip histogram");
  }

  @Test
  void theLoadsOfAFlashSufficeUnderJitter() {
    DelaySearch search =
        search(
            DelaySearch.FLASH_LOADS, chip(instrument.reference(), new PllModel(900, 1, true, 2)));
    assertThat(search.estimate(Period.PORTS).orElseThrow().ns())
        .isCloseTo(plain.path("delay_ns").asDouble(), withinPercentage(2));
    assertThat(search.claim().orElseThrow().holds()).isTrue();
  }

  @Test
  void addedDelayMovesThatOutputAloneAndByAsMuch() {
    DelaySearch slower =
        search(
            DelaySearch.SRAM_LOADS,
            chip(Rigs.lateInto("answer(_o)?\\[0]", instrument.reference(), folder, 2000), IDEAL));
    for (String port : Period.PORTS) {
      Estimate estimate = slower.estimate(List.of(port)).orElseThrow();
      assertThat(estimate.ns() - plain.at("/by_output/" + port).asDouble())
          .as(port)
          .isCloseTo(port.equals("corrected_o") ? 2.0 : 0, within(estimate.stepNs()));
    }
    assertThat(slower.claim().orElseThrow().holds()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, no lock",
    "0, true, is dead",
    "1.012, true, more than 1% off",
    "0.988, true, more than 1% off"
  })
  void aFaultyClockIsNoAnswer(double speed, boolean locks, String cause) {
    assertFailure(
            3, () -> search(1, chip(instrument.reference(), new PllModel(0, speed, locks, 1))))
        .hasMessageContaining(cause);
  }

  @Test
  void aStepThatWasNeverLoadedIsNoAnswer() {
    List<PllSweep.Step> asked = new ArrayList<>();
    assertFailure(
            3,
            () ->
                search(
                    2,
                    step -> {
                      asked.add(step);
                      return chip(instrument.reference(), IDEAL).apply(asked.get(0));
                    }))
        .hasMessageContaining("earlier step may still be loaded");
    assertThat(asked).hasSize(2);
  }

  @Test
  void aSmallFrequencyErrorIsCountedAndUsed() {
    double exact = search(1, chip(instrument.reference(), IDEAL)).periods().get(0).ns();
    assertThat(
            search(1, chip(instrument.reference(), new PllModel(0, 1.008, true, 1)))
                .periods()
                .get(0)
                .ns())
        .isCloseTo(exact / 1.008, withinPercentage(0.1));
  }

  /** The decoder then has two periods, and seems fast enough at any. */
  @Test
  void aLateCaptureEnableIsNeverAPass() {
    DelaySearch search =
        search(1, chip(Rigs.lateFrom("capture_q", instrument.reference(), folder, 10_000), IDEAL));
    Period period = search.periods().get(0);
    assertThat(search.claim()).isEmpty();
    assertFailure(3, search::requireClaim).hasMessageContaining("no valid clock period");
    assertThat(
            List.of(
                period.latePairs(),
                period.controlPassed(),
                period.enablesInTime(),
                period.passed()))
        .containsExactly(0, true, false, false);
  }

  /** The first period passes, the second fails, and the third has a late enable. */
  @Test
  void aPeriodThatDoesNotCountIsSkipped() {
    Build faulty = Rigs.lateFrom("capture_q", instrument.reference(), folder, 16_000);
    List<PllSweep.Step> asked = new ArrayList<>();
    DelaySearch search =
        search(
            DelaySearch.FLASH_LOADS + 3,
            step -> {
              asked.add(step);
              return chip(asked.size() == 3 ? faulty : instrument.reference(), IDEAL).apply(step);
            });
    assertThat(search.periods()).filteredOn(period -> !period.isSound()).hasSize(1);
    assertThat(search.claim().orElseThrow().holds()).isTrue();
    assertThat(search.estimate(Period.PORTS).orElseThrow().ns())
        .isCloseTo(plain.path("delay_ns").asDouble(), withinPercentage(3));
  }

  @Test
  void oneAboveTheStaticEstimateDoesNotFailTheDecoder() {
    Build faulty = Rigs.lateFrom("capture_q", instrument.reference(), folder, 16_000);
    DelaySearch search =
        search(
            3,
            step ->
                chip(
                        step.periodNs() < 1.3 * instrument.staticNs()
                            ? faulty
                            : instrument.reference(),
                        IDEAL)
                    .apply(step));
    assertThat(search.periods())
        .anyMatch(period -> !period.isSound() && period.ns() > 1.03 * search.staticNs());
    assertThat(search.claim().orElseThrow().holds()).isTrue();
  }

  @Test
  void theReportKeepsTheReleasedKeys() throws IOException {
    Release.FIRST.assertHasKeysOf("latency.json", folder.resolve("plain.json"));
  }
}
