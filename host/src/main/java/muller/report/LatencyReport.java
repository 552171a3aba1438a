package muller.report;

import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import muller.base.Setting;
import muller.check.latency.DelaySearch;
import muller.check.latency.Latency;
import muller.check.latency.RoundTrips;
import muller.link.Hardware;
import org.HdrHistogram.Histogram;

/** The report of {@code muller latency}: three figures that are kept apart. */
public final class LatencyReport {
  /** A lone word and its answer take 0.3 ms on the wire; this much more is the bridge's timer. */
  private static final int TIMER_DOMINATES_MICROS = 8_000;

  private static final int HISTOGRAM_BARS = 40;

  private LatencyReport() {}

  public static Report of(Report.Run run, Latency latency, Setting.Spelling spelling) {
    Optional<DelaySearch> search = latency.search();
    List<String> remarks = latency.remark().map(spelling::appliedTo).stream().toList();
    String how =
        switch (run.hardware().orElseThrow()) {
          case PHYSICAL -> "measured";
          case VIRTUAL -> "simulated";
          case REMOTE -> "taken remotely";
        };
    Report report =
        new Report(
            run,
            search
                .map(found -> DelayReport.headline(found) + " (" + how + ")")
                .orElse(
                    latency.trips().isPresent()
                        ? "cycles and round trip only, no decode delay"
                        : "no decode delay"));
    DelayReport.addEmptyKeys(report);
    report.json.putNull("cycles").putNull("round_trip_us");
    remarks.forEach(report.json.putArray("remarks")::add);
    if (search.isPresent() && !search.get().periods().isEmpty()) {
      new DelayReport(report, search.get(), how).add(remarks);
    } else if (!remarks.isEmpty()) {
      report.sections.add(new Report.Section("1. Decode delay", remarks));
    }
    latency
        .trips()
        .ifPresent(
            measured -> {
              addCycles(report, measured, how);
              addRoundTrip(report, measured.micros(), how);
            });
    return report;
  }

  private static void addCycles(Report report, RoundTrips trips, String how) {

    int cycles = trips.cycles().last();
    report.json.put("cycles", cycles);
    String line =
        (trips.stages() == 0
                ? "0: the core is combinational."
                : cycles + ", counted by the firmware from valid_i to valid_o.")
            + (trips.claim().holds() ? "" : " " + trips.claim().otherwise());
    report.sections.add(new Report.Section("2. Latency in cycles (" + how + ")", List.of(line)));
  }

  private static void addRoundTrip(Report report, Histogram micros, String how) {
    long median = micros.getValueAtPercentile(50);
    long p99 = micros.getValueAtPercentile(99);
    report
        .json
        .putObject("round_trip_us")
        .put("p50", median)
        .put("p99", p99)
        .put("max", micros.getMaxValue());
    List<String> lines = new ArrayList<>();
    lines.add(
        "p50 %s us, p99 %s us, maximum %s us, over %d single words."
            .formatted(
                count(median), count(p99), count(micros.getMaxValue()), micros.getTotalCount()));
    if (report.run.isOn(Hardware.VIRTUAL)) {
      lines.add("These times show how fast the simulator runs, not a USB link.");
    } else if (report.run.isOn(Hardware.REMOTE)) {
      lines.add("These times include the network and the server.");
    } else if (median >= TIMER_DOMINATES_MICROS) {
      lines.add(
          "The USB bridge's latency timer dominates this. muller doctor shows how to set it to 1"
              + " ms.");
    }
    report.sections.add(
        new Report.Section(
            "3. Link round trip (" + how + ")",
            lines,
            Optional.empty(),
            Optional.of(histogram(micros))));
  }

  private static Plot histogram(Histogram micros) {
    Plot.Axis time =
        Plot.Axis.covering(
            "round trip, ms", micros.getMinValue() / 1e3, micros.getMaxValue() / 1e3);
    double width = (time.to() - time.from()) / HISTOGRAM_BARS;
    long[] bars = new long[HISTOGRAM_BARS];
    micros
        .recordedValues()
        .forEach(
            value ->
                bars[
                        Math.min(
                            HISTOGRAM_BARS - 1,
                            (int) ((value.getValueIteratedTo() / 1e3 - time.from()) / width))] +=
                    value.getCountAtValueIteratedTo());
    Plot plot =
        new Plot(
            "Round-trip histogram",
            220,
            time,
            Plot.Axis.covering(
                "words", 0, (double) Math.max(5, LongStream.of(bars).max().orElse(0))));
    for (int i = 0; i < bars.length; i++) {
      plot.box(
          time.from() + i * width, time.from() + (i + 1) * width, 0, (double) bars[i], Plot.PLAIN);
    }
    return plot;
  }
}
