package muller.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;

/** Lines of Verilog, wrapped to 100 columns. */
public final class VerilogText {
  private static final int COLUMNS = 100;
  private static final int SHORTEST_PART = 24;

  // The largest modules have over 30 MB, for which a growing StringBuilder needs three times that.
  private final StringJoiner text = new StringJoiner("\n", "", "\n").setEmptyValue("");
  private boolean afterBlankLine;

  /** Each line of the text is a paragraph. */
  public static String asComment(String paragraphs) {
    VerilogText comment = new VerilogText();
    comment.comment("", paragraphs);
    return comment.toString();
  }

  static String range(int width) {
    return width == 1 ? "" : "[" + (width - 1) + ":0] ";
  }

  static String padded(String text, int columns) {
    return text + " ".repeat(columns - text.length());
  }

  static String concatenation(List<String> highFirst) {
    return highFirst.size() == 1 ? highFirst.get(0) : "{" + String.join(", ", highFirst) + "}";
  }

  /** A comment that a rule makes stand out among the others. */
  void heading(String title) {
    String start = "  // ---- " + title + " ";
    line(start + "-".repeat(COLUMNS - start.length()));
  }

  void comment(String indent, String paragraphs) {
    String start = indent + "// ";
    paragraphs.lines().forEach(line -> wrap(start, start, line, part -> part.lastIndexOf(' ')));
  }

  void line(String line) {
    text.add(line);
    afterBlankLine = line.isEmpty();
  }

  /** A blank line, unless there is one already. */
  void paragraph() {
    if (!afterBlankLine) {
      line("");
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  void statement(String format, Object... values) {
    wrap("  ", "      ", format.formatted(values), VerilogText::outermostBreak);
  }

  /** One statement that gives each wire its value, in aligned columns. */
  void wires(Map<String, String> values) {
    int names = values.keySet().stream().mapToInt(String::length).max().orElse(0);
    List<String> items = new ArrayList<>();
    values.forEach((name, value) -> items.add(padded(name, names) + " = " + value));
    int cell = items.stream().mapToInt(String::length).max().orElse(0) + ", ".length();
    String start = "  wire ";
    int perLine = Math.max(1, (COLUMNS + 1 - start.length()) / cell);
    StringBuilder row = new StringBuilder(start);
    for (int i = 0; i < items.size(); i++) {
      boolean last = i + 1 == items.size();
      row.append(padded(items.get(i) + (last ? ";" : ","), cell));
      if (last || (i + 1) % perLine == 0) {
        line(row.toString().stripTrailing());
        row = new StringBuilder(" ".repeat(start.length()));
      }
    }
  }

  /** Breaks a line at the spaces that {@code choice} picks from each part that would fit. */
  private void wrap(
      String firstIndent, String nextIndent, String line, ToIntFunction<String> choice) {
    String indent = firstIndent;
    int start = 0;
    while (indent.length() + line.length() - start > COLUMNS) {
      int length = choice.applyAsInt(line.substring(start, start + COLUMNS - indent.length() + 1));
      if (length <= 0) {
        break;
      }
      line(indent + line.substring(start, start + length));
      start += length + 1;
      indent = nextIndent;
    }
    line((indent + line.substring(start)).stripTrailing());
  }

  /** After the last comma or operator within the fewest brackets, so that terms stay whole. */
  private static int outermostBreak(String part) {
    int best = part.lastIndexOf(' ');
    int fewest = Integer.MAX_VALUE;
    int depth = 0;
    for (int i = 0; i + 1 < part.length(); i++) {
      char character = part.charAt(i);
      depth += "({".indexOf(character) >= 0 ? 1 : ")}".indexOf(character) >= 0 ? -1 : 0;
      boolean breaks = ",&|^+".indexOf(character) >= 0 && part.charAt(i + 1) == ' ';
      if (breaks && i >= SHORTEST_PART && depth <= fewest) {
        best = i + 1;
        fewest = depth;
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
