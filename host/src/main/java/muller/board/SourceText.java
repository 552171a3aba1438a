package muller.board;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Resources;
import muller.base.TextEncoding;

/** A short file of settings, as lines without comments that know where they came from. */
public final class SourceText {
  private static final int MAX_BYTES = 65_536;
  private static final Pattern COMMENT = Pattern.compile("//.*|(?<![^\\s;])(?s:/\\*.*?\\*/)|#.*");

  private final String name;
  private final String text;

  private SourceText(String name, String text) {
    this.name = name;
    this.text = text;
  }

  /** One line that is not blank. */
  public record Entry(String where, String text) {
    public Failure mistake(String problem) {
      return Failure.badInput(where + ": " + problem);
    }
  }

  static SourceText builtIn(String file) {
    return new SourceText(file, Resources.text("constraints/" + file));
  }

  static SourceText read(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      StringWriter decoded = new StringWriter();
      TextEncoding.open(new ByteArrayInputStream(bytes)).transferTo(decoded);
      String text = decoded.toString();
      if (bytes.length > MAX_BYTES || text.indexOf('\0') >= 0) {
        throw Failure.badInput(
            file + " is binary or over 64 KiB. Give a short text file, as in docs/boards.md.");
      }
      return new SourceText(file.toString(), text);
    }
  }

  String name() {
    return name;
  }

  /** Where a missing line would go. */
  String end() {
    return name + ":" + Math.max(1, text.lines().count());
  }

  /** The lines, in which # starts a comment. */
  public List<Entry> entries() {
    return linesOf(text.replaceAll("#.*", ""));
  }

  /** The same as Tcl reads them: a backslash at the end continues a line, or a comment. */
  public List<Entry> continuedEntries() {
    StringBuilder joined = new StringBuilder();
    int continued = 0;
    for (String line : text.lines().toList()) {
      if (line.endsWith("\\")) {
        joined.append(line, 0, line.length() - 1).append(' ');
        continued++;
      } else {
        // Blank lines keep the numbers of those that follow.
        joined.append(line).append("\n".repeat(continued + 1));
        continued = 0;
      }
    }
    return new SourceText(name, joined.toString()).entries();
  }

  /**
   * The statements, each up to its semicolon and placed where it began. C's comments count too.
   *
   * @param matters whether a last one without its semicolon is refused, and not just left out
   */
  public List<Entry> statements(Predicate<Entry> matters) {
    String bare =
        COMMENT.matcher(text).replaceAll(comment -> comment.group().replaceAll(".+", " "));
    List<Entry> statements = new ArrayList<>();
    String statement = "";
    String where = "";
    for (Entry line : linesOf(bare)) {
      for (String piece : line.text.split("(?<=;)", -1)) {
        where = statement.isEmpty() ? line.where : where;
        statement = (statement + " " + piece.replace(";", "").strip()).strip();
        if (piece.endsWith(";") && !statement.isEmpty()) {
          statements.add(new Entry(where, statement));
          statement = "";
        }
      }
    }
    if (!statement.isEmpty() && matters.test(new Entry(where, statement))) {
      throw unfinished(where);
    }
    return statements;
  }

  public static Failure unfinished(String where) {
    return Failure.badInput(where + ": this statement does not end. Add a semicolon.");
  }

  private List<Entry> linesOf(String bare) {
    List<Entry> entries = new ArrayList<>();
    int number = 0;
    for (String line : bare.lines().toList()) {
      number++;
      String content = line.replaceAll("[\\h\\x1a\\ufeff]+", " ").strip();
      if (content.contains("\ufffd")) {
        throw Failure.badInput(
            name + ":" + number + ": this is not UTF-8. Save the file as UTF-8.");
      }
      if (!content.isEmpty()) {
        entries.add(new Entry(name + ":" + number, content));
      }
    }
    return entries;
  }
}
