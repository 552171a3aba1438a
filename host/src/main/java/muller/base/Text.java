package muller.base;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How numbers, names and users' text appear in messages. */
public final class Text {
  private static final int EXCERPT_LENGTH = 80;

  private Text() {}

  /** A count with thousands separators, whatever the locale. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** As in "1 cycle" and "2 cycles". */
  public static String count(long value, String unit) {
    return count(value) + " " + unit + (value == 1 ? "" : "s");
  }

  /** A number rounded to at most so many decimals. */
  public static String decimal(double value, int decimals) {
    return rounded(value, decimals).toPlainString();
  }

  public static BigDecimal rounded(double value, int decimals) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).stripTrailingZeros();
    return rounded.setScale(Math.max(rounded.scale(), 0));
  }

  /** The name that users type for a constant. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static String labels(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(Text::label)
        .collect(Collectors.joining(", "));
  }

  public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String label) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> label(constant).equalsIgnoreCase(label))
        .findFirst();
  }

  /** Users' text in quotes: short, and with nothing that a terminal would act on. */
  public static String quote(String text) {
    String excerpt =
        text.length() > EXCERPT_LENGTH ? text.substring(0, EXCERPT_LENGTH) + "..." : text;
    return "'" + excerpt.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}\\p{Cn}]", "?") + "'";
  }

  /** One argument of a shell command that users may paste. */
  public static String shellWord(Object argument) {
    String text = argument.toString();
    return text.matches("[\\w@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  public static String shellCommand(List<String> words) {
    return words.stream().map(Text::shellWord).collect(joining(" "));
  }
}
