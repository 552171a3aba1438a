package muller.usb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files through which a programmer reaches a bridge, and what is wrong with them. */
public record DeviceNodes(Path root, UsbBridge bridge) {
  /** libusb opens this one. */
  private Stream<Path> usb() {
    return Stream.of(bridge.address())
        .filter(address -> !address.isEmpty())
        .map(root.resolve("dev/bus/usb")::resolve);
  }

  /** Programmers that are built on hidapi open these instead, for a CMSIS-DAP probe. */
  private Stream<Path> hid() {
    return bridge.hidNodes().stream().map(root.resolve("dev")::resolve);
  }

  List<String> forbiddenUsb() {
    return forbidden(usb());
  }

  public List<String> forbiddenHid() {
    return forbidden(hid());
  }

  public List<String> missing() {
    return Stream.concat(usb(), hid())
        .filter(Files::notExists)
        .map(
            node ->
                "there is no %1$s, which a programmer may need. In a container, pass it in, as with docker run --device %1$s."
                    .formatted(node))
        .toList();
  }

  static boolean isForbidden(Path node) {
    return Files.exists(node) && !(Files.isReadable(node) && Files.isWritable(node));
  }

  private List<String> forbidden(Stream<Path> nodes) {
    String rule =
        "ATTRS{idVendor}==\"%s\", MODE=\"0660\", GROUP=\"plugdev\", TAG+=\"uaccess\""
            .formatted(bridge.id().replace(":", "\", ATTRS{idProduct}==\""));
    return nodes
        .filter(DeviceNodes::isForbidden)
        .map(
            node ->
                "no permission to use %s. Join the group plugdev, put this rule into /etc/udev/rules.d/53-muller.rules, and plug the board in again: %s"
                    .formatted(node, rule))
        .toList();
  }
}
