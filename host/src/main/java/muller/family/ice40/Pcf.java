package muller.family.ice40;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Text;
import muller.board.Board;
import muller.board.Pins;
import muller.board.SourceText;

/**
 * Reads the firmware's pins from a .pcf, as nextpnr does: settings stand before the port, and
 * whatever follows the pin is ignored.
 */
final class Pcf {

  private static final Pattern SET_IO =
      Pattern.compile("set_io((?: (?:-pullup(?:_resistor)? \\S+|-\\S+))*+) (\\S+) (\\S+)( .*)?");

  private static final Pattern OTHER_SETTING =
      Pattern.compile("-(?!pullup |nowarn\\b|-?warn-no-port\\b)(?<= -)\\S+");

  private Pcf() {}

  static void read(SourceText file, Pins pins) {
    for (SourceText.Entry line : file.entries()) {
      Matcher setIo = SET_IO.matcher(line.text());
      if (setIo.matches() && pins.isOurs(setIo.group(2))) {
        OTHER_SETTING
            .matcher(setIo.group(1))
            .results()
            .forEach(setting -> pins.dropped(line, setting.group()));
        pins.add(setIo.group(2), pin(line, setIo.group(1), setIo.group(3)));
      } else if (!setIo.matches()
          && pins.areNamedIn(line)
          && !line.text().startsWith("set_frequency ")) {
        throw misread(line);
      }
    }
    pins.complete(file, port -> "set_io " + port + " PIN");
  }

  /** icebox_vlog reads the file only without its settings. */
  static String of(Board board, boolean withSettings) {
    StringBuilder pcf = new StringBuilder();
    board
        .pins()
        .forEach(
            (port, pin) ->
                pcf.append(
                    "set_io %s%s %s\n"
                        .formatted(withSettings ? pin.settings() : "", port, pin.name())));
    return pcf.toString();
  }

  private static Board.Pin pin(SourceText.Entry line, String settings, String name) {
    if (!name.matches("[A-Z]?\\d{1,3}")) {
      throw misread(line);
    }
    return new Board.Pin(
        name, settings.matches(".* -pullup (yes|1)( .*)?") ? "-pullup yes " : "", line.where());
  }

  private static Failure misread(SourceText.Entry line) {
    return line.mistake(
        "found %s; expected set_io [-pullup yes] PORT PIN.".formatted(Text.quote(line.text())));
  }
}
