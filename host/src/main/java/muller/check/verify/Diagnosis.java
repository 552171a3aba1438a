package muller.check.verify;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Setting;
import muller.core.Design;
import muller.model.Answer;
import muller.model.Mismatch;
import muller.replay.CoreSources;
import muller.replay.Replay;

/**
 * Whose fault a mismatch is. It never changes a verdict.
 *
 * @param rtlAgreesWith empty if that could not be tried
 * @param sentence what was found, or why nothing was
 */
public record Diagnosis(Optional<Side> rtlAgreesWith, String sentence) {
  /** Whose answers the Verilog gives to the words on which the board failed. */
  public enum Side {
    MODEL(
        "decodes these words correctly in Icarus, so the fault lies in synthesis, timing or the"
            + " chip."),
    BOARD("is wrong too: in Icarus it gives the board's wrong outputs."),
    NEITHER(
        "is wrong too, but in Icarus it does not fail just as the board does: fix it, and run"
            + " again.");

    private final String finding;

    Side(String finding) {
      this.finding = finding;
    }
  }

  private static final String RIGHT_BUT_FLAWED =
      "decodes these words correctly in Icarus after a reset, but may still be at fault: muller"
          + " prove shows what else its outputs depend on.";

  private static final String RIGHT_BUT_MAYBE_ANOTHER =
      "decodes these words correctly in Icarus, but Muller does not know that the bitstream was"
          + " built from it. If you edited the sources or the bitstream, look there first."
          + " Otherwise give "
          + Setting.BITSTREAM
          + " as this release's muller build wrote it.";

  public static final Diagnosis RUN_ENDED_EARLY = notTried("the run ended early.");

  private static Diagnosis notTried(String reason) {
    return new Diagnosis(
        Optional.empty(), "The Verilog was not tried on these words in Icarus: " + reason);
  }

  public static Diagnosis of(
      List<Mismatch> failures,
      Design design,
      Supplier<CoreSources> verilog,
      Optional<Consumer<InputStream>> waveform) {
    try {
      CoreSources sources = verilog.get();
      Side side = sideOf(failures, new Replay(design, sources).answers(failures, waveform));
      return new Diagnosis(Optional.of(side), sources.name() + " " + finding(side, sources));
    } catch (Failure e) {
      return notTried(e.marked());
    }
  }

  private static String finding(Side side, CoreSources sources) {
    if (side != Side.MODEL) {
      return side.finding;
    }
    return sources.flawed()
        ? RIGHT_BUT_FLAWED
        : sources.built() ? side.finding : RIGHT_BUT_MAYBE_ANOTHER;
  }

  private static Side sideOf(List<Mismatch> failures, List<List<Answer>> answers) {
    if (IntStream.range(0, failures.size())
        .allMatch(i -> answers.get(i).stream().allMatch(failures.get(i).expected()::permits))) {
      return Side.MODEL;
    }
    return IntStream.range(0, failures.size())
            .allMatch(
                i ->
                    answers.get(i).stream().anyMatch(answer -> failsAlike(failures.get(i), answer)))
        ? Side.BOARD
        : Side.NEITHER;
  }

  /** Outputs that the contract leaves open may differ. */
  private static boolean failsAlike(Mismatch onBoard, Answer answer) {
    return new Mismatch(onBoard.received(), onBoard.expected(), answer)
        .differingBits()
        .equals(onBoard.differingBits());
  }
}
