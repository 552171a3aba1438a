package muller.usb;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.family.Family;
import muller.programmer.BoardCommand;
import muller.programmer.Programmer;

/** Which programmer loads a board. */
public final class Programmers {
  private Programmers() {}

  /** The board file's own, or else those of the family that can reach the board. */
  public static List<Programmer> offered(Board board) {
    Family family = Catalog.familyOf(board);
    if (!board.loading().command().isEmpty()) {
      return List.of(new BoardCommand(board, family.programmers().get(0).file()));
    }
    List<Programmer> able =
        family.programmers().stream().filter(each -> each.drives(board)).toList();
    return able.isEmpty() ? family.programmers() : able;
  }

  /** The one of this name, or else the first that is installed. */
  public static Programmer choose(Board board, Optional<String> name) {
    List<Programmer> offered = offered(board);
    if (name.isEmpty()) {
      return offered.stream()
          .filter(each -> each.tool().find().isPresent())
          .findFirst()
          .orElse(offered.get(0));
    }
    return offered.stream()
        .filter(each -> each.tool().program().equalsIgnoreCase(name.get()))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.badInput(
                    "%s does not load the %s. Choose one of %s."
                        .formatted(
                            Setting.PROGRAMMER.as(Text.quote(name.get())),
                            board.title(),
                            offered.stream()
                                .map(each -> each.tool().program().toLowerCase(Locale.ROOT))
                                .collect(joining(", ")))));
  }
}
