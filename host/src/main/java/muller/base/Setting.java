package muller.base;

import static java.util.stream.Collectors.joining;
import static muller.base.Text.label;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that a user chooses, for messages to point at. A message holds it as a mark, which each
 * front end spells in its own way: the command line as a flag, and the Java API as a call.
 */
public enum Setting {
  BASE,
  BAUD,
  BITSTREAM,
  BOARD,
  BUDGET,
  BURST,
  CHANNEL,
  CODE,
  COLUMN,
  COUNT,
  DATA_BITS,
  DECODER,
  DEPTH,
  FILL_GAPS,
  FLASH,
  FORMAT,
  GUARD,
  IMAGE,
  INIT,
  INPUT,
  JITTER,
  MESSAGES,
  MODULE,
  ONLY,
  PAD,
  PORT,
  PROGRAMMER,
  SKIP_ROWS,
  SRAM,
  STAGES,
  STYLE,
  SYSTEMATIC,
  VERILOG,
  VIRTUAL,
  WEIGHTS,
  WORD_BYTES;

  // Unicode keeps these two characters for a program's own use.
  private static final String OPEN = "\ufdd0";
  private static final String CLOSE = "\ufdd1";
  private static final Pattern MARK =
      Pattern.compile(
          OPEN
              + "("
              + Stream.of(values()).map(Setting::name).collect(joining("|"))
              + ") (.*?)"
              + CLOSE);

  /** How a front end writes a setting with its value, which may be empty. */
  public interface Spelling {
    Spelling PLAIN = (setting, value) -> (label(setting) + " " + value).strip();

    String of(Setting setting, String value);

    default String appliedTo(String text) {
      return MARK.matcher(text)
          .replaceAll(mark -> Matcher.quoteReplacement(of(valueOf(mark.group(1)), mark.group(2))));
    }
  }

  /** The mark for this setting with a value. */
  public String as(Object value) {
    return OPEN + name() + " " + value + CLOSE;
  }

  @Override
  public String toString() {
    return as("");
  }
}
