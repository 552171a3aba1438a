package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;

/**
 * Makes an index outside an array give x. Where Yosys turns an array into single signals, its
 * parser drops an index's upper bits and leaves no trace of them. So the check must enter the text.
 */
final class ArrayBounds {
  static final String READS = "array_reads.txt";
  static final String LIST_READS = "tee -q -o " + READS + " select -list w:$mem2reg_rd*_ADDR";

  private static final Pattern READ =
      Pattern.compile(
          "\\$mem2reg_rd\\$\\\\(?:\\S*\\.)?(\\w+)\\$folder_(\\d+)/source\\.v:(\\d+)\\$\\d+_ADDR");

  private record Read(String array, int file, int line) {}

  private ArrayBounds() {}

  /** From a run of {@link #LIST_READS} in a folder. Empty if no file needs a check. */
  static Optional<SourceFiles> withChecks(SourceFiles files, Path folder) throws IOException {
    List<String> texts = new ArrayList<>(files.texts());
    Files.readAllLines(folder.resolve(READS), ISO_8859_1).stream()
        .filter(line -> !line.contains("/$0$"))
        .map(ArrayBounds::parse)
        .distinct()
        .forEach(read -> texts.set(read.file, checked(texts.get(read.file), read)));
    return texts.equals(files.texts()) ? Optional.empty() : Optional.of(files.withTexts(texts));
  }

  private static Read parse(String wire) {
    Matcher read = READ.matcher(wire);
    if (!read.find()) {
      throw outOfReach(wire.replaceAll(".*\\$mem2reg_rd\\$\\\\|\\$.*", ""));
    }
    return new Read(
        read.group(1), Integer.parseInt(read.group(2)), Integer.parseInt(read.group(3)));
  }

  private static String checked(String text, Read read) {
    String[] lines = text.split("\n", -1);
    if (read.line < 1 || read.line > lines.length) {
      throw outOfReach(read.array);
    }
    StringBuilder line = new StringBuilder(lines[read.line - 1]);
    List<Integer> uses =
        Pattern.compile("(?<![\\w.])" + read.array + "\\s*\\[")
            .matcher(line)
            .results()
            .map(MatchResult::start)
            .toList();
    // From the right, so that an edit moves no use that is still to come.
    for (int i = uses.size() - 1; i >= 0; i--) {
      check(line, uses.get(i), read.array);
    }
    if (line.length() == lines[read.line - 1].length()) {
      throw outOfReach(read.array);
    }
    lines[read.line - 1] = line.toString();
    return String.join("\n", lines);
  }

  /** A shift by x makes the word x. A shift by 0 leaves it as it is, in width and sign too. */
  private static void check(StringBuilder line, int start, String array) {
    List<String> outside = new ArrayList<>();
    int end = start + array.length();
    for (int dimension = 1; line.substring(end).stripLeading().startsWith("["); dimension++) {
      int open = line.indexOf("[", end);
      end = afterBracket(line, open, array);
      String index = line.substring(open + 1, end - 1);
      if (!isRange(index) && !index.matches("\\s*\\d+\\s*")) {
        outside.add(
            "$unsigned(%1$s) < $low(%2$s, %3$d) || $unsigned(%1$s) > $high(%2$s, %3$d)"
                .formatted(index, array, dimension));
      }
    }
    boolean written =
        line.substring(0, start).matches("\\s*|.*[\\w;)]\\s*")
            && line.substring(end).matches("(?s)\\s*<?=(?!=).*");
    if (!outside.isEmpty() && !written) {
      line.insert(end, " << (" + String.join(" || ", outside) + " ? 1'bx : 1'b0))");
      line.insert(start, '(');
    }
  }

  private static int afterBracket(StringBuilder line, int open, String array) {
    int depth = 0;
    for (int i = open; i < line.length(); i++) {
      depth += line.charAt(i) == '[' ? 1 : line.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i + 1;
      }
    }
    throw outOfReach(array);
  }

  /** A range has a colon that belongs to no inner bracket and to no question mark. */
  private static boolean isRange(String index) {
    int depth = 0;
    int colons = 0;
    for (int i = 0; i < index.length(); i++) {
      char next = index.charAt(i);
      depth += next == '[' ? 1 : next == ']' ? -1 : 0;
      colons += depth > 0 ? 0 : next == ':' ? 1 : next == '?' ? -1 : 0;
    }
    return colons > 0;
  }

  private static Failure outOfReach(String array) {
    return Failure.badInput(
        "cannot check the index of the array %s. Write each read of it on one line, outside macros and included files."
            .formatted(array));
  }
}
