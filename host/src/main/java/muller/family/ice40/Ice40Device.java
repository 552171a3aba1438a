package muller.family.ice40;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import muller.base.Text;
import muller.board.Board;
import muller.board.Device;
import muller.board.Pins;
import muller.board.SourceText;

/** The iCE40 devices, by nextpnr's names. The 4K parts are the 8K die. */
enum Ice40Device implements Device {
  HX1K(1280, 332),
  HX8K(7680, 872),
  UP5K(5280, 692),
  LP1K(1280, 332),
  LP8K(7680, 872),
  HX4K(7680, 872),
  LP4K(7680, 872);

  private final int logicCells;
  private final int bankWidth;

  Ice40Device(int logicCells, int bankWidth) {
    this.logicCells = logicCells;
    this.bankWidth = bankWidth;
  }

  static Ice40Device of(Board board) {
    return (Ice40Device) board.device();
  }

  @Override
  public String label() {
    return Text.label(this);
  }

  @Override
  public Optional<String> packageNamed(String text) {
    return Optional.of(text.toLowerCase(Locale.ROOT))
        .filter(name -> name.matches("[a-z]{2,5}\\d{2,3}(:4k)?"));
  }

  @Override
  public String examplePackage() {
    return "tq144";
  }

  @Override
  public void readPins(SourceText file, Pins pins) {
    Pcf.read(file, pins);
  }

  @Override
  public int logicCells() {
    return logicCells;
  }

  /** The width of the configuration memory, which tells a bitstream's die. */
  int bankWidth() {
    return bankWidth;
  }

  /** IceStorm knows a 4K part as a package of the 8K. */
  String icestormPackage(String chipPackage) {
    return (this == HX4K || this == LP4K) && !chipPackage.endsWith(":4k")
        ? chipPackage + ":4k"
        : chipPackage;
  }

  static Optional<Ice40Device> withBankWidth(int width) {
    return Arrays.stream(values()).filter(device -> device.bankWidth == width).findFirst();
  }
}
