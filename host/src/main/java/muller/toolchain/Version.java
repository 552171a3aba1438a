package muller.toolchain;

import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A tool's own line about itself, compared by the first major and minor number in it. */
public record Version(String text) {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,6}\\.\\d{1,6}");

  /** Empty if it has none. Then it is neither older nor newer than any. */
  public String number() {
    return NUMBER.matcher(text).results().map(MatchResult::group).findFirst().orElse("");
  }

  public boolean isOlderThan(String other) {
    return !number().isEmpty() && compareTo(other) < 0;
  }

  public boolean isNewerThan(String other) {
    return !number().isEmpty() && compareTo(other) > 0;
  }

  private int compareTo(String other) {
    return Arrays.compare(parts(number()), parts(other));
  }

  private static int[] parts(String number) {
    return Stream.of(number.split("\\.")).mapToInt(Integer::parseInt).toArray();
  }
}
