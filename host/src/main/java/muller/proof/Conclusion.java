package muller.proof;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** How far a design was shown to be right, and what to tell the user, in whole lines. */
public record Conclusion(Level level, String text) {
  static final Conclusion NOTHING_TO_SAY = new Conclusion(Level.PROVED, "");

  /** From the worst to the best. */
  public enum Level {
    WRONG,
    /** Nothing was found, but not everything was covered. */
    UNPROVED,
    PROVED
  }

  /** The text under the one word that holds for all of it, which scripts look for. */
  public String verdict(boolean proofRequired) {
    return switch (level) {
          case WRONG -> "FAIL: ";
          case UNPROVED -> proofRequired ? "NO PROOF: " : "PASS, but this is no proof: ";
          case PROVED -> "PROVED: ";
        }
        + text;
  }

  static Conclusion failure(Object subject, String counterexample) {
    return new Conclusion(
        Level.WRONG,
        "%s breaks the contract. A counterexample:\n%s"
            .formatted(subject, counterexample.indent(2)));
  }

  /** A failure stands alone. */
  Conclusion and(Supplier<Conclusion> next) {
    if (level == Level.WRONG) {
      return this;
    }
    Conclusion other = next.get();
    return other.level == Level.WRONG
        ? other
        : new Conclusion(Collections.min(List.of(level, other.level)), text + other.text);
  }
}
