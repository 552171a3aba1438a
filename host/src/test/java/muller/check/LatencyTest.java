package muller.check;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import muller.base.Json;
import muller.board.Build;
import muller.board.Builder;
import muller.board.Connection;
import muller.board.Firmware;
import muller.board.Image;
import muller.board.Rigs;
import muller.board.TimingSimulator;
import muller.core.Design;
import muller.core.Style;
import muller.link.Link;
import muller.report.Browser;
import muller.toolchain.Cache;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatencyTest {
  private static final int PAIRS = 32;
  private static final double STEP = 1.03;

  @TempDir static Path folder;
  private static JsonNode fast;

  @BeforeAll
  static void measureTheDefaultCore() throws IOException {
    String out =
        muller(
                "latency --board icestick --virtual --pairs",
                PAIRS,
                "--json",
                folder.resolve("r.json"),
                "--html",
                folder.resolve("r.html"))
            .expect(0)
            .out();
    assertThat(out)
        .contains("(simulated)", "lower bound on the worst case")
        .doesNotContain("(measured)");
    fast = Json.read(folder.resolve("r.json"));
  }

  /** Takes the path of a physical board, with simulators where the programmer would be. */
  private static double passesAt(Design design, UnaryOperator<Build> edit) {
    List<String> notes = new ArrayList<>();
    List<Build> loaded = new ArrayList<>();
    Builder builder = new Builder(Cache.standard(), notes::add);
    // The default core's files stand for the usual image, which saves building one.
    Build usual =
        new Build(
            new Firmware(Rigs.ICESTICK, design, Image.VERIFY, 3_000_000),
            Rigs.icestick(Design.DEFAULT).folder());
    Latency latency = new Latency();
    Function<Build, Connection> load =
        build -> {
          assertThat(notes).anyMatch(note -> note.contains("written at most 9 times"));
          assertThat(latency.remark().orElseThrow()).contains("ends early");
          loaded.add(build);
          return build.equals(usual)
              ? Connection.to(Rigs.start(), Link.DEFAULT_BAUD, Link.PATIENCE)
              : new TimingSimulator(Cache.standard()).connect(edit.apply(build));
        };
    latency.searchOnChip(builder, usual, new DelaySearch.Pairs(PAIRS, 1), "flash", load).close();
    assertThat(loaded).hasSizeLessThanOrEqualTo(9).endsWith(usual);
    assertThat(latency.remark().orElseThrow()).contains("holds build " + usual.info().buildId());
    return latency.search().orElseThrow().shortestPass().orElseThrow().periodNs();
  }

  @Test
  void theDelayIsBracketedAndLiesUnderTheStaticEstimate() {
    double estimate = fast.path("static_ns").asDouble();
    double passes = fast.path("passes_at_ns").asDouble();
    assertThat(passes).isBetween(estimate / 2, estimate * STEP);
    assertThat(passes / fast.path("fails_at_ns").asDouble())
        .isGreaterThan(1)
        .isLessThanOrEqualTo(STEP);
    assertThat(fast.at("/first_failure/differs")).isNotEmpty();
    assertThat(fast.path("steps")).hasSizeLessThan(10);
  }

  @Test
  void theControlPathPassesWhereTheDecoderFails() {
    assertThat(fast.path("steps"))
        .filteredOn(step -> step.path("late").asInt() > 0)
        .isNotEmpty()
        .allMatch(step -> step.path("control_passed").asBoolean());
  }

  @Test
  void thePaperStyleIsSlower() {
    assertThat(passesAt(Design.DEFAULT.withStyle(Style.PAPER), build -> build))
        .isGreaterThan(STEP * fast.path("passes_at_ns").asDouble());
  }

  @Test
  void addedDelayMovesTheResultByAsMuch() {
    double delayed = passesAt(Design.DEFAULT, build -> Rigs.delayed(build, folder, 3000));
    assertThat(delayed - fast.path("passes_at_ns").asDouble())
        .isCloseTo(3.0, within(delayed * (STEP - 1)));
  }

  @Test
  void thePageShowsBothPlots() throws IOException {
    assertThat(Browser.render(folder.resolve("r.html")))
        .contains("Pass or fail against period", "static estimate, ", "Round-trip histogram");
  }
}
