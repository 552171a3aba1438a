package muller.board;

import java.util.Map;
import java.util.Optional;

/**
 * An attached USB device. Where the system gives only port names, its id and texts are empty.
 *
 * @param address its bus and device number, as in 001/004
 * @param ports the serial port of each interface that has one
 */
public record UsbBridge(
    String id, String product, String serial, String address, Map<Integer, String> ports) {
  /** Whether this is such a board, as far as USB can tell. */
  public boolean isA(Board board) {
    return id.isEmpty()
        || (id.equals(board.usb().id())
            && board.usb().products().stream().anyMatch(product::startsWith));
  }

  public Optional<String> uart(Board board) {
    return Optional.ofNullable(ports.get(board.usb().uartInterface()));
  }

  public String describe(Board board) {
    return uart(board).orElse("USB " + address + ", with no serial port");
  }
}
