package muller.report;

import muller.model.Answer;
import muller.model.Mismatch;

/** A wrong answer beside the right one. */
public final class MismatchText {
  private MismatchText() {}

  public static String of(Mismatch mismatch) {
    return String.join(
        "\n",
        "received  " + mismatch.received(),
        "expected  "
            + (mismatch.expected().uncorrectable()
                ? "any data, corrected 0, uncorrectable 1"
                : outputs(mismatch.expected())),
        "actual    " + outputs(mismatch.actual()),
        "differs   " + String.join(" ", mismatch.differingBits()));
  }

  private static String outputs(Answer answer) {
    return "codeword %s, message %s, corrected %d, uncorrectable %d"
        .formatted(
            answer.codeword(),
            answer.message(),
            answer.corrected() ? 1 : 0,
            answer.uncorrectable() ? 1 : 0);
  }
}
