package muller.check.upsets;

import java.util.ArrayList;
import java.util.List;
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
import muller.toolchain.Cache;

/**
 * What upsets do to a decoder, with message_o and both flags in use.
 *
 * @param origin a sentence on where the LUTs come from
 * @param bits with the effects that some word has shown
 * @param bitsAtWorst the same bits, with the worst effects that were not ruled out
 * @param wronglyAnswered a word that the decoder gets wrong with no upset, which voids the rest
 */
public record UpsetAnalysis(
    Subject subject,
    String origin,
    List<LutBit> bits,
    List<LutBit> bitsAtWorst,
    List<Strike> strikes,
    Optional<Word> wronglyAnswered) {

  public static UpsetAnalysis of(Subject subject, Target target, Progress progress) {
    if (!subject.isMappedBySynthesis()) {
      return of(
          subject,
          Cores.luts(subject.design(), target),
          "The LUTs are those that Muller generates, with %d inputs.".formatted(target.lutInputs()),
          progress);
    }
    progress.note("Synthesising the decoder");
    return of(
        subject,
        MappedLuts.of(subject, target),
        "Yosys mapped the Verilog to LUTs of %d inputs, and kept any LUT cells in it. Another synthesis gives other counts."
            .formatted(target.lutInputs()),
        progress);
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
        wronglyAnswered(inUse, model, effects.any().words()));
  }

  /** Among the words that muller verify would send. */
  private static Optional<Word> wronglyAnswered(LutNetwork luts, Model model, List<Word> directed) {
    List<Word> words = new ArrayList<>();
    new Stimuli.Generator(model.encoding(), 1)
        .standard(-1, directed)
        .words()
        .forEachRemaining(stimulus -> words.add(stimulus.received()));
    List<Answer> answers = FaultSimulator.soundAnswers(luts, words);
    return IntStream.range(0, words.size())
        .filter(i -> !model.decode(words.get(i)).permitsInUse(answers.get(i)))
        .mapToObj(words::get)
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
        "the decoder is right without an upset",
        wronglyAnswered.isEmpty(),
        wronglyAnswered
            .map(
                word ->
                    "it answers "
                        + word
                        + " wrongly, so no figures are given. muller prove shows how.")
            .orElse(""));
  }
}
