package muller.report;

import static muller.base.Text.count;
import static muller.base.Text.label;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import muller.base.Text;
import muller.code.Algorithm;
import muller.code.Code;
import muller.core.Complexity;

/** The paper's cost tables, for one code. */
public final class ComplexityTable {
  private static final List<Algorithm> COLUMNS =
      List.of(Algorithm.CHEN, Algorithm.IMPROVED, Algorithm.REED);

  private final List<Optional<Complexity>> counted;
  private final List<List<String>> rows = new ArrayList<>();

  private ComplexityTable(Code code) {
    counted = COLUMNS.stream().map(algorithm -> Complexity.of(code, algorithm)).toList();
  }

  public static String of(Code code) {
    ComplexityTable table = new ComplexityTable(code);
    boolean allBuilt = table.counted.stream().allMatch(Optional::isPresent);
    return "%s: n = %d, k = %d, distance %d. From the received word to the codeword:\n\n"
            .formatted(code, code.n(), code.k(), code.distance())
        + table.fill()
        + "\n"
        + "As in the paper, the threshold circuit has depth-2 parity generators and keeps its XOR"
        + " gates.\n"
        + (allBuilt
            ? ""
            : "- is a circuit of over "
                + count(Complexity.MAX_GATE_INPUTS)
                + " gate inputs, which is not built. Choose a smaller m.\n");
  }

  private Table fill() {
    rows.add(
        Stream.concat(Stream.of("function", "inputs"), COLUMNS.stream().map(Text::label)).toList());
    counted.stream()
        .flatMap(Optional::stream)
        .flatMap(each -> each.calls().keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            call ->
                add(
                    label(call.function()),
                    String.valueOf(call.inputs()),
                    each -> each.calls().getOrDefault(call, 0)));
    add("function levels", "", Complexity::levels);
    add("threshold circuit, depth", "", Complexity::thresholdDepth);
    add("threshold circuit, size", "", Complexity::thresholdSize);
    return new Table(rows);
  }

  private void add(String name, String inputs, ToIntFunction<Complexity> figure) {
    Stream<String> figures =
        counted.stream()
            .map(each -> each.map(built -> count(figure.applyAsInt(built))).orElse("-"));
    rows.add(Stream.concat(Stream.of(name, inputs), figures).toList());
  }
}
