package muller.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import muller.base.Scratch;

/** A tree that looks like Linux's /sys and /dev with FTDI bridges attached. */
record MadeUpComputer(Path root) {
  static final String STICK = "Lattice FTUSB Interface Cable";

  Discovery discovery() {
    return new Discovery(root, List::of);
  }

  /** Bridge number n gets ttyUSB(2n) and ttyUSB(2n+1), and the second one's path is returned. */
  String attach(int number, String product, String serial) throws IOException {
    String device = "sys/bus/usb/devices/1-" + number + "/";
    Scratch.populate(
        root,
        Map.of(
            device + "idVendor",
            "0403\n",
            device + "idProduct",
            "6010\n",
            device + "product",
            product + "\n",
            device + "serial",
            serial,
            device + "busnum",
            "1\n",
            device + "devnum",
            (number + 2) + "\n"));
    for (int i = 0; i < 2; i++) {
      String usbInterface = device + "1-" + number + ":1." + i + "/";
      String port = "ttyUSB" + (2 * number + i);
      Scratch.populate(
          root,
          Map.of(
              usbInterface + "bInterfaceNumber",
              "0" + i + "\n",
              usbInterface + port + "/port_number",
              "0",
              "dev/" + port,
              "",
              "sys/bus/usb-serial/devices/" + port + "/latency_timer",
              "16\n"));
    }
    return root.resolve("dev/ttyUSB" + (2 * number + 1)).toString();
  }
}
