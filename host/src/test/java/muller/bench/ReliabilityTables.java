package muller.bench;

import static muller.base.Text.count;
import static muller.base.Text.decimal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import muller.base.Json;
import muller.base.Scratch;
import muller.circuit.LutNetwork;
import muller.code.Protection;
import muller.core.Rivals;
import muller.core.Target;
import muller.faults.FailureRates;
import muller.faults.FailureRates.Input;
import muller.faults.FailureRates.Origin;
import muller.faults.Harm;
import muller.faults.SampledBits;
import muller.faults.Strike;
import muller.flow.MappedLuts;

/** The worked example of docs/reliability.md, and the times of muller upsets. */
final class ReliabilityTables {
  private static final int DATA_BITS = 32;
  private static final int DEPTH = 1024;
  private static final Input RATE = new Input(4e-7, Origin.GIVEN);
  private static final FailureRates RATES =
      new FailureRates(
          RATE,
          RATE,
          new Input(DEPTH, Origin.GIVEN),
          new Input(FailureRates.SECONDS_PER_DAY, Origin.GIVEN));

  private ReliabilityTables() {}

  static String example() throws IOException, InterruptedException {
    StringBuilder table =
        CoreTables.header(
            "Code",
            "Stored bits",
            "Memory FIT",
            "LUT bits",
            "Silent",
            "Logic FIT",
            "Silent on a clean word",
            "Their FIT",
            "Adjacent bits corrected",
            "Adjacent bits never silent");
    addSecded(table);
    add(table, "RM(2,5), two interleaved", "--code 2,5");
    add(table, "RM(3,6)", "--code 3,6");
    add(table, "`eg64`", "--code eg64");
    add(table, "RM(3,6), `--decoder chen`", "--code 3,6 --decoder chen");
    return table.toString();
  }

  private static void addSecded(StringBuilder table) {
    Rivals.Systematic code = Rivals.secded(DATA_BITS);
    LutNetwork luts =
        MappedLuts.of(
                Map.of("core.v", Rivals.verilog(Rivals.usualSecded(code, false), Target.GENERIC)),
                "",
                Target.ICE40)
            .luts();
    row(
        table,
        "SECDED",
        code.stored(),
        RATES.accumulationPerDay(Protection.secded(DATA_BITS)),
        LongStream.of(luts.storedBits()).map(Long::bitCount).sum(),
        SampledBits.count(luts, DATA_BITS, code::encode, Harm.SILENT),
        SampledBits.count(luts, DATA_BITS, code::encode, Harm.SILENT_ON_CLEAN),
        Strike.on(luts, DATA_BITS, code::encode));
  }

  private static void add(StringBuilder table, String name, String options)
      throws IOException, InterruptedException {
    JsonNode report;
    try (Scratch scratch = Scratch.create()) {
      Path json = scratch.path().resolve("report.json");
      HostSpeed.withEmptyCache(
          "upsets --data-bits %d --rate %s --depth %d %s --json %s"
              .formatted(DATA_BITS, RATE.value(), DEPTH, options, json));
      report = Json.read(json);
    }
    if (!report.path("exact").asBoolean()) {
      throw new IllegalStateException(name + " is only sampled");
    }
    row(
        table,
        name,
        report.at("/inputs/stored_bits/value").asInt(),
        report.path("accumulation_per_day").asDouble(),
        report.path("lut_bits").asLong(),
        report.path("silent").asLong(),
        report.path("silent_on_clean").asLong(),
        List.of(new JsonMapper().treeToValue(report.path("strikes"), Strike[].class)));
  }

  private static void row(
      StringBuilder table,
      String name,
      int storedBits,
      double lostPerDay,
      long lutBits,
      long silent,
      long onClean,
      List<Strike> strikes) {
    CoreTables.row(
        table,
        name,
        storedBits,
        fit(lostPerDay),
        count(lutBits),
        count(silent),
        fit(RATES.logicPerDay(silent)),
        count(onClean),
        fit(RATES.logicPerDay(onClean)),
        longest(strikes, strike -> strike.flagged() + strike.silent() == 0),
        longest(strikes, strike -> strike.silent() == 0));
  }

  private static long longest(List<Strike> strikes, Predicate<Strike> survived) {
    return 1 + strikes.stream().takeWhile(survived).count();
  }

  /** In two digits. */
  private static String fit(double perDay) {
    double fit = new BigDecimal(FailureRates.fit(perDay)).round(new MathContext(2)).doubleValue();
    return fit == Math.rint(fit)
        ? count((long) fit)
        : fit > 1 ? decimal(fit, 1) : String.format(Locale.ROOT, "%.1e", fit);
  }

  static String times() throws IOException, InterruptedException {
    StringBuilder table = CoreTables.header("`muller upsets` with", "Seconds");
    for (String options :
        List.of(
            "--data-bits 32",
            "--data-bits 32 --code eg64",
            "--data-bits 32 --style paper",
            "--data-bits 512",
            "--board icebreaker --virtual",
            "--board ulx3s-12f --virtual",
            "--board tangnano9k --virtual")) {
      CoreTables.row(
          table, "`" + options + "`", decimal(HostSpeed.withEmptyCache("upsets " + options), 0));
    }
    return table.toString();
  }
}
