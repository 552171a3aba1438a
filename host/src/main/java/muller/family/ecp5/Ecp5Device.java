package muller.family.ecp5;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import muller.base.Text;
import muller.board.Board;
import muller.board.Device;
import muller.board.Pins;
import muller.board.SourceText;

/** The ECP5 devices. The 12F is the 25F's die, and nextpnr uses all of it. */
enum Ecp5Device implements Device {
  LFE5U_12F("12k", 24_288, 0x21111043),
  LFE5U_25F("25k", 24_288, 0x41111043),
  LFE5U_45F("45k", 43_848, 0x41112043),
  LFE5U_85F("85k", 83_640, 0x41113043),
  LFE5UM_25F("um-25k", 24_288, 0x01111043),
  LFE5UM_45F("um-45k", 43_848, 0x01112043),
  LFE5UM_85F("um-85k", 83_640, 0x01113043),
  LFE5UM5G_25F("um5g-25k", 24_288, 0x81111043),
  LFE5UM5G_45F("um5g-45k", 43_848, 0x81112043),
  LFE5UM5G_85F("um5g-85k", 83_640, 0x81113043);

  final String nextpnrName;
  final int jtagId;
  private final int logicCells;

  Ecp5Device(String nextpnrName, int logicCells, int jtagId) {
    this.nextpnrName = nextpnrName;
    this.logicCells = logicCells;
    this.jtagId = jtagId;
  }

  static Ecp5Device of(Board board) {
    return (Ecp5Device) board.device();
  }

  @Override
  public String label() {
    return Text.label(this);
  }

  @Override
  public boolean isNamed(String text) {
    return label().equalsIgnoreCase(text) || nextpnrName.equalsIgnoreCase(text);
  }

  @Override
  public int logicCells() {
    return logicCells;
  }

  @Override
  public Optional<String> packageNamed(String text) {
    return Optional.of(text.toUpperCase(Locale.ROOT))
        .filter(name -> name.matches("[A-Z]{4,6}\\d{3}"));
  }

  @Override
  public String examplePackage() {
    return "CABGA381";
  }

  @Override
  public List<String> speeds() {
    return nextpnrName.startsWith("um5g") ? List.of("8") : List.of("6", "7", "8");
  }

  @Override
  public boolean hasJtag() {
    return true;
  }

  @Override
  public void readPins(SourceText file, Pins pins) {
    Lpf.read(file, pins);
  }

  @Override
  public String toString() {
    return name().replace('_', '-');
  }
}
