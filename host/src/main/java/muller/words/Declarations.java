package muller.words;

import static muller.base.Text.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Setting;
import org.jspecify.annotations.Nullable;

/**
 * The comments that state a file's layout, format, width or depth. Muller's own, Gowin's and
 * Lattice's are binding. Any other may mean something else, so a named format overrules it.
 */
final class Declarations {
  /** The simulation of a memory looks for this too. */
  static final String LAYOUT_MARK = " Muller codewords: ";

  private static final int LINES_OF_A_HEADER = 20;
  private static final Pattern SIZE =
      Pattern.compile("(?i)#\\s*(?:(?:data_)?(width)|(?:address_)?depth)\\s*=\\s*(\\w*)");
  private static final Pattern VENDORS_WIDTH = Pattern.compile("#(Data_width|Width)\\s*=");
  private static final Pattern LOOSE_WIDTH =
      Pattern.compile(
          "(?i)(?:(?<![a-z][ _]?)|(?:data|word|write|read|memory)[ _]?)width\\s*[=:]\\s*(\\d+)\\b");
  private static final Pattern LOOSE_FORMAT =
      Pattern.compile("(?i)format\\s*[=:]\\s*(?:(bin|binary)|dec|decimal)\\b");

  private final Lines lines;
  private final int width;
  private final ReadOptions options;
  private final WordFormat format;
  private final MiWords.@Nullable Body body;
  private boolean sawWidth;
  private long depth = Long.MAX_VALUE;

  Declarations(
      Lines lines, int width, ReadOptions options, WordFormat format, MiWords.@Nullable Body body) {
    this.lines = lines;
    this.width = width;
    this.options = options;
    this.format = format;
    this.body = body;
  }

  boolean statesWidth() {
    return sawWidth;
  }

  /** In words. Without limit until it is stated. */
  long depth() {
    return depth;
  }

  /** Takes every line, since a title may stand above a header, and files may have been joined. */
  void check(String line) {
    String comment = Tokens.comment(line);
    if (comment.isEmpty()) {
      return;
    }
    MiWords.Body stated = Detector.bodyIn(comment, lines);
    Matcher size = SIZE.matcher(comment);
    if (comment.contains(LAYOUT_MARK)) {
      requireLayout(String.join(" ", comment.split(LAYOUT_MARK, 2)[1].split("[\\s\";]+|,\\B")));
    } else if (stated != null) {
      requireFormat(comment, stated);
    } else if (size.lookingAt() && (body != null || VENDORS_WIDTH.matcher(comment).lookingAt())) {
      takeSize(comment, size);
    } else if (options.named().isEmpty() && lines.number() <= LINES_OF_A_HEADER) {
      refuseDisagreement(comment);
    }
  }

  private void requireLayout(String stated) {
    String expected = options.dump().map(ReadOptions.Dump::layout).orElse("");
    if (!stated.equals(expected)) {
      throw lines.mistake(
          "these words were encoded with %s%s."
              .formatted(
                  quote(stated),
                  expected.isEmpty()
                      ? " already. Give the file that they were made from"
                      : ", and not with '" + expected + "'. Give the same options here"));
    }
  }

  private void requireFormat(String comment, MiWords.Body stated) {
    boolean listsHex = stated == MiWords.Body.HEX && format == WordFormat.HEX;
    if (body != null ? stated != body : !listsHex && !stated.isReadAs(format)) {
      throw lines.mistake(
          ("found %s, as in a Gowin .mi or Lattice .mem file. Give that file alone, with only"
                  + " comments above its header, and without %s.")
              .formatted(quote(comment), Setting.COLUMN));
    }
  }

  private void takeSize(String comment, Matcher size) {
    long number = Digits.address(size.group(2), 10);
    if (number < 0) {
      throw Advice.remark(comment, "a decimal number", lines);
    } else if (size.group(1) == null) {
      depth = number;
    } else if (number != width) {
      throw lines.mistake(Advice.otherWidth("its width", number, width));
    } else {
      sawWidth = true;
    }
  }

  /** A comment on stored words may well give the width of their data. */
  private void refuseDisagreement(String comment) {
    Matcher stated = LOOSE_WIDTH.matcher(comment);
    long bits = stated.find() ? Digits.address(stated.group(1), 10) : width;
    if (bits != width && options.dump().isEmpty() && format != WordFormat.MIF) {
      throw lines.mistake(
          "%s If the comment means something else, pass %s."
              .formatted(
                  Advice.otherWidth("a comment's width", bits, width), Advice.format(format)));
    }
    stated = LOOSE_FORMAT.matcher(comment);
    if (stated.find() && format == WordFormat.HEX && body == null) {
      throw lines.mistake(
          "a comment says %s. To read bare digits that way, pass %s, and otherwise %s."
              .formatted(
                  quote(stated.group()),
                  Advice.format(stated.group(1) != null ? WordFormat.MEMB : WordFormat.DEC),
                  Advice.format(format)));
    }
  }
}
