package muller.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.AbstractThrowableAssert;

/** Asserts on expected failures. */
public final class Failures {
  private Failures() {}

  public static AbstractThrowableAssert<?, ?> assertFailure(
      int exitCode, org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            Failure.class,
            failure -> assertThat(failure.exitCode()).as(failure.getMessage()).isEqualTo(exitCode));
  }
}
