package muller.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.base.Text;

/** Rows of text. The first is the header. */
public record Table(List<List<String>> rows) {
  static Table of(List<String> header, Stream<List<String>> rows) {
    return new Table(Stream.concat(Stream.of(header), rows).toList());
  }

  static List<String> counts(long... values) {
    return LongStream.of(values).mapToObj(Text::count).toList();
  }

  /** Numbers line up on the right, and text on the left. */
  boolean isNumeric(int column) {
    return rows.stream().skip(1).allMatch(row -> row.get(column).matches("[-+<>= \\d,.e]*"));
  }

  @Override
  public String toString() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append(isNumeric(column) ? padding + row.get(column) : row.get(column) + padding)
            .append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
