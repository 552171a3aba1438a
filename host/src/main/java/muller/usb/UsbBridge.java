package muller.usb;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Text;
import muller.board.Board;
import muller.programmer.Programmer;

/**
 * An attached USB device. Where the system gives only port names, its id and texts are empty.
 *
 * @param address its bus and device number, as in 001/004
 * @param ports the serial port of each interface that has one
 * @param hidNodes the names of its nodes for raw HID, as in hidraw2
 */
public record UsbBridge(
    String id,
    String product,
    String serial,
    String address,
    Map<Integer, String> ports,
    List<String> hidNodes) {
  /** Whether this is such a board, as far as USB can tell. */
  public boolean isA(Board board) {
    return (id.isEmpty() && board.usb().uartInterface() == 1)
        || (id.equals(board.usb().id())
            && board.usb().otherSerials().stream().noneMatch(serial::startsWith)
            && (board.usb().products().isEmpty()
                || board.usb().products().stream().anyMatch(product::startsWith)));
  }

  public Optional<String> uart(Board board) {
    if (board.usb().uartInterface() == Board.Usb.ANY_INTERFACE) {
      return ports.values().stream().findFirst();
    }
    return Optional.ofNullable(ports.get(board.usb().uartInterface()));
  }

  public String describe(Board board) {
    return uart(board).orElse("USB " + address + ", with no serial port");
  }

  Programmer.Destination destination(Board board) {
    return new Programmer.Destination(address, serial, uart(board).orElse(""));
  }

  /** The same device, though its ports may have come and gone. */
  boolean isSameDevice(UsbBridge other) {
    return equals(
        new UsbBridge(other.id, other.product, other.serial, other.address, ports, hidNodes));
  }

  /** What to check when a bridge of this kind has no serial port. */
  String driverAdvice() {
    String brltty =
        " driver is loaded, and that brltty, which takes such bridges for Braille displays, is not"
            + " running";
    return switch (id.replaceFirst(":.*", "")) {
      case "0403" -> "the ftdi_sio" + (id.endsWith(":6001") ? brltty : " driver is loaded");
      case "1a86" -> "the ch341" + brltty;
      case "10c4" -> "the cp210x" + brltty;
      case "067b" -> "the pl2303 driver is loaded";
      default -> "its driver, which is cdc_acm for most bridges, is loaded";
    };
  }

  @Override
  public String toString() {
    return Text.quote(product)
        + " ("
        + id
        + (serial.isEmpty() ? "" : ", serial number " + Text.quote(serial))
        + ")";
  }
}
