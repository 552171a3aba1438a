package muller.check.upsets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Progress;
import muller.catalog.Catalog;
import muller.check.Claim;
import muller.check.Stimuli;
import muller.circuit.LutNetwork;
import muller.code.Layout;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Target;
import muller.faults.FaultSimulator;
import muller.faults.LutEffects;
import muller.faults.LutEffects.LutBit;
import muller.faults.Strike;
import muller.firmware.Subject;
import muller.flow.Build;
import muller.flow.BuildFolder;
import muller.flow.MappedLuts;
import muller.model.Answer;
import muller.model.Model;
import muller.proof.Conclusion;
import muller.proof.Proof;
import muller.toolchain.Cache;
import muller.toolchain.Tool;
import muller.verilog.UsersDecoder;

/**
 * What upsets do to a decoder, with message_o and both flags in use.
 *
 * @param origin a sentence on where the LUTs come from
 * @param bits with the effects that some word has shown
 * @param bitsAtWorst the same bits, with the worst effects that were not ruled out
 * @param tools the versions of those that chose the LUTs
 * @param fault how the decoder is wrong with no upset, which voids the rest
 */
public record UpsetAnalysis(
    Subject subject,
    String origin,
    List<LutBit> bits,
    List<LutBit> bitsAtWorst,
    List<Strike> strikes,
    Map<String, String> tools,
    Optional<String> fault) {

  public static UpsetAnalysis of(Subject subject, Target target, Progress progress) {
    if (!subject.isMappedBySynthesis()) {
      return of(
          subject,
          Cores.luts(subject.design(), target),
          "The LUTs are those that Muller generates, with %d inputs.".formatted(target.lutInputs()),
          progress);
    }
    progress.note("Synthesising the decoder");
    MappedLuts.Mapping mapping = MappedLuts.of(subject, target);
    String origin =
        "Yosys kept any plain LUT cells, and mapped the rest of the Verilog to LUTs of %d inputs. Another synthesis gives other counts."
            .formatted(target.lutInputs());
    if (!mapping.otherCells().isEmpty()) {
      origin +=
          "\nNo bit of these vendor cells is counted: "
              + String.join(", ", mapping.otherCells())
              + ".";
    }
    return of(subject, mapping.luts(), origin, progress);
  }

  /** The LUTs then have the names by which muller verify knows them. */
  public static UpsetAnalysis of(Build build, Progress progress) {
    Subject subject = build.firmware().subject();
    if (!subject.isMappedBySynthesis()) {
      return of(subject, Catalog.familyOf(build.board()).target(), progress);
    }
    return of(
        subject,
        new BuildFolder(build.folder(), build.info())
            .luts()
            .orElseThrow(
                () ->
                    Failure.noAnswer(
                        "in this build the decoder's outputs do not follow from one word through"
                            + " LUTs, carries and registers alone, so no bit can be chosen. Look"
                            + " for a table that became block RAM.")),
        "The LUTs are those of the build's routed netlist.",
        progress);
  }

  private static UpsetAnalysis of(
      Subject subject, LutNetwork luts, String origin, Progress progress) {
    Layout layout = subject.design().layout();
    LutNetwork inUse = luts.withoutCodeword();
    Model model = new Model(layout);
    progress.note("Flipping each bit of the decoder's LUTs in simulation");
    LutEffects effects = LutEffects.find(inUse, layout, Cache.standard());
    return new UpsetAnalysis(
        subject,
        origin,
        effects.bits(),
        effects.bitsAtWorst(),
        Strike.on(inUse, layout.k(), model.encoding()::encode),
        subject.isMappedBySynthesis()
            ? Map.of(Tool.YOSYS.program(), Tool.YOSYS.version())
            : Map.of(),
        subject
            .users()
            .flatMap(users -> counterexample(users, layout, progress))
            .or(() -> wronglyAnswered(inUse, model, effects.any().words())));
  }

  private static Optional<String> counterexample(
      UsersDecoder users, Layout layout, Progress progress) {
    Proof proof =
        new Proof(
            layout, users.module(), Proof.DEFAULT_BUDGET, 1, wrong -> wrong.received().toString());
    return Optional.of(proof.ofDecoder(users, progress))
        .filter(conclusion -> conclusion.level() == Conclusion.Level.WRONG)
        .map(conclusion -> conclusion.text().strip().replaceAll("\\s+", " "));
  }

  /** Checks the LUTs as they were read, on the words that muller verify would send. */
  private static Optional<String> wronglyAnswered(
      LutNetwork luts, Model model, List<Word> directed) {
    List<Word> words = new ArrayList<>();
    new Stimuli.Generator(model.encoding(), 1)
        .standard(-1, directed)
        .words()
        .forEachRemaining(stimulus -> words.add(stimulus.received()));
    List<Answer> answers = FaultSimulator.soundAnswers(luts, words);
    return IntStream.range(0, words.size())
        .filter(i -> !model.decode(words.get(i)).permitsInUse(answers.get(i)))
        .mapToObj(i -> "its LUTs give " + words.get(i) + " wrongly")
        .findFirst();
  }

  /** The bits that may do worse than was found, as not every word could be covered. */
  public long undecided() {
    return IntStream.range(0, bits.size())
        .filter(i -> bits.get(i).effect() != bitsAtWorst.get(i).effect())
        .count();
  }

  public Claim claim() {
    return new Claim(
        "with no upset, no wrong output is found",
        fault.isEmpty(),
        fault.map(how -> how + ". So no figures are given; muller prove says more.").orElse(""));
  }
}
