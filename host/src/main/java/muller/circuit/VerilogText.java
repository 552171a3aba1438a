package muller.circuit;

import java.util.List;
import java.util.StringJoiner;

/** Lines of Verilog, wrapped to 100 columns. */
public final class VerilogText {
  private static final int COLUMNS = 100;

  // The largest modules have over 30 MB, for which a growing StringBuilder needs three times that.
  private final StringJoiner text = new StringJoiner("\n", "", "\n").setEmptyValue("");

  /** Each line of the text is a paragraph. */
  public static String asComment(String paragraphs) {
    VerilogText comment = new VerilogText();
    comment.comment("", paragraphs);
    return comment.toString();
  }

  static String range(int width) {
    return width == 1 ? "" : "[" + (width - 1) + ":0] ";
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
    paragraphs.lines().forEach(line -> wrap(indent + "// ", indent + "// ", line));
  }

  void line(String line) {
    text.add(line);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  void statement(String format, Object... values) {
    wrap("  ", "      ", format.formatted(values));
  }

  /** One statement for all items, if there are any. No item is cut by a line's end. */
  void list(String keyword, List<String> items) {
    String start = "  " + keyword;
    for (int i = 0; i < items.size(); i++) {
      String item = " " + items.get(i) + (i + 1 < items.size() ? "," : ";");
      if (start.length() + item.length() > COLUMNS) {
        line(start);
        start = "     ";
      }
      start += item;
    }
    if (!items.isEmpty()) {
      line(start);
    }
  }

  private void wrap(String firstIndent, String nextIndent, String line) {
    String indent = firstIndent;
    int start = 0;
    while (indent.length() + line.length() - start > COLUMNS) {
      int limit = start + COLUMNS - indent.length();
      // A port's connection stays in one piece if it can.
      int beforePort = line.lastIndexOf("), .", limit - 2) + 2;
      int afterPort = (line + "), .").indexOf("), .", beforePort) + 1;
      boolean fits = nextIndent.length() + afterPort - beforePort <= COLUMNS;
      int end = beforePort > start + 1 && fits ? beforePort : line.lastIndexOf(' ', limit);
      if (end <= start) {
        break;
      }
      line(indent + line.substring(start, end));
      start = end + 1;
      indent = nextIndent;
    }
    line((indent + line.substring(start)).stripTrailing());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
