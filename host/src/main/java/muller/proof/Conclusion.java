package muller.proof;

/** Whether a design passed, and what to tell the user: whole lines, the outcome first. */
public record Conclusion(boolean passed, String text) {
  static Conclusion failure(Object subject, String counterexample) {
    return new Conclusion(
        false,
        "FAIL: %s breaks the contract. A counterexample:\n%s"
            .formatted(subject, counterexample.indent(2)));
  }

  /** A failure stands alone, so that no script finds PROVED beside it. */
  Conclusion and(Conclusion other) {
    return other.passed ? new Conclusion(passed, text + other.text) : other;
  }
}
