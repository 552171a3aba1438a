package muller.check.verify;

import java.util.List;
import java.util.Optional;
import muller.base.Progress;
import muller.base.Setting;
import muller.circuit.LutNetwork;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.faults.Harm;
import muller.faults.TestPatterns;
import muller.flow.BuildFolder;
import muller.link.Link;
import muller.toolchain.Cache;

/**
 * The LUTs that a board's decoder may be made of, each with the words that test it.
 *
 * @param forms none if the LUTs are unknown, and two if the handshake leaves their width open
 * @param origin a sentence on where they come from, or on why they are unknown
 * @param assumed whether no build confirms that synthesis kept them
 */
public record KnownLuts(List<TestPatterns> forms, String origin, boolean assumed) {
  public static final KnownLuts NONE = unknown("the run ended before they were found.");

  /** Every other target has the four-input LUTs of the first. */
  private static final List<Target> EVERY_FORM = List.of(Target.ICE40, Target.XILINX);

  private static KnownLuts unknown(String reason) {
    return new KnownLuts(List.of(), "The decoder's LUTs are unknown: " + reason, false);
  }

  /**
   * Finds their words, unless the cache has them.
   *
   * @param board the target of the board's family, if a board was named
   * @param build the folder of the build that the board holds
   */
  public static KnownLuts of(
      Link link, Optional<Target> board, Optional<BuildFolder> build, Progress progress) {
    Design design = link.identity().design();
    if (link.identity().usersDecoder() || design.style() == Style.PAPER) {
      if (build.isEmpty()) {
        return unknown(
            "synthesis chose them, and its build is not available. Give "
                + Setting.BITSTREAM
                + " from the folder that muller build wrote.");
      }
      return build
          .get()
          .luts()
          .map(
              luts ->
                  new KnownLuts(
                      List.of(patterns(luts, design, progress)),
                      "The LUTs are those of the build's routed netlist.",
                      false))
          .orElse(
              unknown(
                  "its build does not list them. That needs Muller 2, and a decoder whose outputs"
                      + " follow from one word through LUTs, carries and registers."));
    }
    if (link.neighbourKinds() == 0) {
      return unknown(
          "this image is from an earlier Muller, whose LUTs may differ. Build it again.");
    }
    // A chip with six-input LUTs can hold the four-input form too.
    return generated(
        design,
        EVERY_FORM.stream()
            .filter(form -> board.filter(own -> own.lutInputs() < form.lutInputs()).isEmpty())
            .toList(),
        build.isEmpty(),
        progress);
  }

  public static KnownLuts generated(
      Design design, List<Target> targets, boolean assumed, Progress progress) {
    return new KnownLuts(
        targets.stream()
            .map(target -> patterns(Cores.luts(design, target), design, progress))
            .toList(),
        "The LUTs are those that Muller generates for this design"
            + (targets.size() == 1
                ? "."
                : ", in both of its forms: the handshake does not tell which one the board holds.")
            + (assumed
                ? "\n"
                    + "No build is available to confirm that. The figures do not hold if the"
                    + " Verilog was edited, or if synthesis remapped it, as with MULLER_FLATTEN."
                : ""),
        assumed);
  }

  private static TestPatterns patterns(LutNetwork luts, Design design, Progress progress) {
    return TestPatterns.cached(luts, design.layout(), Harm.ANY, Cache.standard(), progress);
  }

  /** They expose every harmful bit that a word was found for. */
  public List<Word> words() {
    return forms.stream().flatMap(form -> form.words().stream()).distinct().toList();
  }
}
