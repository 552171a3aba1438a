package muller.board;

import java.util.Arrays;
import java.util.Optional;

/** The iCE40 devices, by nextpnr's names. The 4K parts are the 8K die. */
public enum Device {
  HX1K(1280, 332),
  HX8K(7680, 872),
  UP5K(5280, 692),
  LP1K(1280, 332),
  LP8K(7680, 872),
  HX4K(7680, 872),
  LP4K(7680, 872);

  private final int logicCells;
  private final int bankWidth;

  Device(int logicCells, int bankWidth) {
    this.logicCells = logicCells;
    this.bankWidth = bankWidth;
  }

  public int logicCells() {
    return logicCells;
  }

  /** The width of the configuration memory, which tells a bitstream's die. */
  int bankWidth() {
    return bankWidth;
  }

  static Optional<Device> withBankWidth(int width) {
    return Arrays.stream(values()).filter(device -> device.bankWidth == width).findFirst();
  }
}
