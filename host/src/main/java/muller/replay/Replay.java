package muller.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import muller.base.OutputFile;
import muller.base.Resources;
import muller.base.Scratch;
import muller.code.Contract.Duty;
import muller.code.Word;
import muller.core.Design;
import muller.firmware.Firmware;
import muller.model.Answer;
import muller.model.Expected;
import muller.model.Mismatch;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.words.WordFormat;

/** Runs the words on which a board failed through its decoder's Verilog, in Icarus. */
public record Replay(Design design, CoreSources sources) {
  /** As core_runner.v has them. */
  private static final int NEIGHBOUR_KINDS = 8;

  private static final Duration DEADLINE = Duration.ofMinutes(2);
  private static final Pattern ANSWER = Pattern.compile("(?m)^answer ([01xz]+)$");

  /** Each word's answers: one or, from a pipeline, one for each kind of neighbour. */
  public List<List<Answer>> answers(
      List<Mismatch> failures, Optional<Consumer<InputStream>> waveform) {
    int turns = design.stages() == 0 ? 1 : NEIGHBOUR_KINDS;
    Map<String, String> files = new TreeMap<>(sources.files());
    files.putAll(Firmware.modules(design, List.of("core_runner")));
    files.put("replay.v", bench(failures, turns));
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(scratch.path(), files);
      List<String> compile = Tool.IVERILOG.command("-s", "replay", "-o", "replay.vvp");
      compile.addAll(files.keySet());
      Tool.IVERILOG.outputOf(Runner.run(compile, scratch.path(), "iverilog.log", DEADLINE));
      List<String> simulate =
          Tool.VVP.command("-n", "replay.vvp", waveform.isPresent() ? "+waveform" : "+plain");
      List<String> printed =
          ANSWER
              .matcher(Tool.VVP.outputOf(Runner.run(simulate, scratch.path(), "vvp.log", DEADLINE)))
              .results()
              .map(found -> found.group(1))
              .toList();
      if (printed.size() != failures.size() * turns) {
        throw Tool.VVP.notUnderstood("it did not give a result for every word");
      }
      if (waveform.isPresent()) {
        keep(scratch.path().resolve("replay.vcd"), waveform.get());
      }
      return IntStream.range(0, failures.size())
          .mapToObj(
              i ->
                  printed.subList(i * turns, (i + 1) * turns).stream()
                      .map(digits -> answer(digits, failures.get(i).expected()))
                      .toList())
          .toList();
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  private String bench(List<Mismatch> failures, int turns) {
    String offers =
        failures.stream()
            .map(
                failure ->
                    "    offer(%s, %2$d'b%3$s, %2$d'b%4$s);"
                        .formatted(
                            WordFormat.VERILOG.text(failure.received()),
                            design.layout().n() + design.layout().k() + 2,
                            digits(failure.expected()),
                            digits(failure.actual())))
            .collect(joining("\n"));
    return Resources.filled(
        "fpga/templates/replay.v.in",
        Map.of(
            "N",
            design.layout().n(),
            "K",
            design.layout().k(),
            "CYCLES",
            design.stages() + 4,
            "TURNS",
            turns,
            "MASKS",
            Firmware.masksParameter(design.layout()),
            "OFFERS",
            offers));
  }

  /** {codeword, message, uncorrectable, corrected}, from the highest bit down. */
  private static String digits(Answer answer) {
    return WordFormat.MEMB.text(answer.codeword())
        + WordFormat.MEMB.text(answer.message())
        + (answer.uncorrectable() ? 1 : 0)
        + (answer.corrected() ? 1 : 0);
  }

  /** With an x for each bit that the contract leaves open. */
  private static String digits(Expected expected) {
    String all = digits(expected.asAnswer());
    int open =
        expected.duty() == Duty.UNSPECIFIED
            ? all.length()
            : expected.uncorrectable() ? all.length() - 2 : 0;
    return "x".repeat(open) + all.substring(open);
  }

  /** A bit that is x or z counts as the opposite of the model's. */
  private Answer answer(String digits, Expected expected) {
    String right = digits(expected.asAnswer());
    int k = design.layout().k();
    Word bits =
        Word.where(
            digits.length(),
            bit -> {
              int at = digits.length() - 1 - bit;
              return digits.charAt(at) != '0'
                  && (digits.charAt(at) == '1' || right.charAt(at) == '0');
            });
    return new Answer(
        Word.where(design.layout().n(), j -> bits.bit(2 + k + j) == 1),
        Word.where(k, j -> bits.bit(2 + j) == 1),
        bits.bit(0) == 1,
        bits.bit(1) == 1);
  }

  private static void keep(Path dump, Consumer<InputStream> waveform) throws IOException {
    byte[] signature = ("$comment " + OutputFile.SIGNATURE + " $end\n").getBytes(UTF_8);
    try (InputStream content =
        new SequenceInputStream(new ByteArrayInputStream(signature), Files.newInputStream(dump))) {
      waveform.accept(content);
    }
  }
}
