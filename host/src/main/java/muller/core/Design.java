package muller.core;

import static muller.base.Text.label;

import muller.base.Failure;
import muller.base.Setting;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Layout;
import muller.code.ReedMullerCode;

/** Everything that decides a core's logic. */
public record Design(Layout layout, Algorithm algorithm, Style style, int stages) {
  public static final Design DEFAULT =
      new Design(Layout.whole(ReedMullerCode.RM_2_5, false), Algorithm.IMPROVED, Style.FAST, 0);

  public Design {
    algorithm.require(layout.code());
    if (stages < 0) {
      throw Failure.badInput(
          Setting.STAGES.as(stages)
              + " is negative. Give 0 for a combinational core, or the cycles of latency.");
    }
  }

  public Code code() {
    return layout.code();
  }

  public Design withStages(int count) {
    return new Design(layout, algorithm, style, count);
  }

  public Design withGuard(boolean wanted) {
    return new Design(layout.withGuard(wanted), algorithm, style, stages);
  }

  @Override
  public String toString() {
    return describe(false);
  }

  /** Of a user's decoder, only the ports are as the design says. */
  public String describe(boolean usersDecoder) {
    return "%s, %s, %s%s%s"
        .formatted(
            layout,
            usersDecoder
                ? "the user's own decoder"
                : label(algorithm) + " decoder, " + label(style) + " style",
            stages == 0 ? "combinational" : stages + "-stage pipeline",
            layout.isWhole() && layout.systematic() ? ", systematic" : "",
            layout.guarded() ? ", address guard" : "");
  }
}
