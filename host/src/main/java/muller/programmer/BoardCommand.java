package muller.programmer;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import muller.base.Failure;
import muller.board.Board;
import muller.toolchain.Tool;

/**
 * The programmer that a board file gives. Nothing is known of its output, so the handshake decides.
 */
public record BoardCommand(Board board, String file) implements Programmer {
  @Override
  public Tool tool() {
    return Tool.usersOwn(board.loading().command().get(0));
  }

  @Override
  public boolean drives(Board any) {
    return true;
  }

  @Override
  public boolean selects(Board any, Destination destination) {
    return marks(destination).entrySet().stream()
        .anyMatch(
            mark ->
                !mark.getValue().isEmpty()
                    && !mark.getKey().equals("{bus}")
                    && uses(mark.getKey()));
  }

  private boolean uses(String mark) {
    return board.loading().command().stream().anyMatch(argument -> argument.contains(mark));
  }

  private static Map<String, String> marks(Destination destination) {
    String[] numbers = destination.plainAddress().split("/", -1);
    return Map.of(
        "{bus}",
        numbers[0],
        "{device}",
        numbers[numbers.length - 1],
        "{serial}",
        destination.serial(),
        "{port}",
        destination.port());
  }

  @Override
  public List<String> arguments(Board any, Destination destination, boolean sram) {
    Map<String, String> values = new TreeMap<>(marks(destination));
    values.forEach(
        (mark, value) -> {
          if (value.isEmpty() && uses(mark)) {
            throw Failure.noAnswer(
                "the system reports no %s for the %s, so nothing was written. Leave it out of the board file's programmer."
                    .formatted(mark, board.title()));
          }
        });
    values.put(Board.Loading.FILE, file);
    return board.loading().command().stream()
        .skip(1)
        .map(
            argument ->
                Board.Loading.MARK
                    .matcher(argument)
                    .replaceAll(
                        found ->
                            Matcher.quoteReplacement(
                                values.getOrDefault(found.group(), found.group()))))
        .toList();
  }

  @Override
  public List<Symptom> symptoms() {
    return List.of();
  }

  @Override
  public String success(boolean sram) {
    return "";
  }
}
