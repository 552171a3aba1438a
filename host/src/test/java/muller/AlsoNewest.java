package muller;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A test that make test-wide runs again, with the newest tools. */
@Tag("newest")
@Retention(RetentionPolicy.RUNTIME)
public @interface AlsoNewest {}
