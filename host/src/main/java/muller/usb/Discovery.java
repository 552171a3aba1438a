package muller.usb;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jssc.SerialPortList;
import muller.base.Failure;
import muller.base.Setting;
import muller.board.Board;
import muller.board.UartLimits;
import muller.catalog.Catalog;
import muller.family.OpenFamily;
import muller.link.Connection;
import muller.link.SerialLine;

/**
 * Finds attached boards without opening any port.
 *
 * @param root the folder that holds sys and dev
 * @param listsUsb whether USB devices can be listed, so that one which is not listed is not there
 * @param portNames the serial ports of a system that has no sysfs
 */
public record Discovery(Path root, boolean listsUsb, Supplier<List<String>> portNames) {
  private static final String USB_DEVICES = "sys/bus/usb/devices";
  private static final int SHORTEST_SERIAL = 8;

  public static Discovery ofThisComputer() {
    String sysroot = System.getenv().getOrDefault("MULLER_SYSROOT", "");
    if (!sysroot.isEmpty()) {
      return new Discovery(Path.of(sysroot).toAbsolutePath(), true, List::of);
    }
    boolean linux = System.getProperty("os.name").equals("Linux");
    return new Discovery(
        Path.of("/"),
        Files.isDirectory(Path.of("/", USB_DEVICES)),
        () ->
            linux
                ? List.of()
                : List.of(
                    SerialPortList.getPortNames(
                        Pattern.compile("cu\\.usb(serial|modem).*|COM\\d+"))));
  }

  public List<UsbBridge> bridges() {
    return Stream.concat(
            list(root.resolve(USB_DEVICES))
                .filter(device -> Files.exists(device.resolve("idVendor")))
                .map(this::fromSysfs),
            fromNames(portNames.get()))
        .toList();
  }

  private UsbBridge fromSysfs(Path device) {
    Map<Integer, String> ports = new TreeMap<>();
    list(device)
        .filter(
            usbInterface -> attribute(usbInterface, "bInterfaceNumber").matches("\\p{XDigit}{2}"))
        .forEach(
            usbInterface ->
                Stream.concat(list(usbInterface), list(usbInterface.resolve("tty")))
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> name.matches("tty(USB|ACM)\\d+"))
                    .forEach(
                        name ->
                            ports.put(
                                Integer.parseInt(attribute(usbInterface, "bInterfaceNumber"), 16),
                                root.resolve("dev").resolve(name).toString())));
    return new UsbBridge(
        attribute(device, "idVendor") + ":" + attribute(device, "idProduct"),
        attribute(device, "product"),
        attribute(device, "serial"),
        threeDigits(attribute(device, "busnum")) + "/" + threeDigits(attribute(device, "devnum")),
        ports,
        list(device)
            .filter(entry -> String.valueOf(entry.getFileName()).contains(":"))
            .flatMap(Discovery::list)
            .flatMap(hid -> list(hid.resolve("hidraw")))
            .map(node -> String.valueOf(node.getFileName()))
            .toList());
  }

  private static String threeDigits(String number) {
    return "0".repeat(Math.max(0, 3 - number.length())) + number;
  }

  /** macOS names a two-channel bridge's ports alike, but for a last A and B, or 0 and 1. */
  private static Stream<UsbBridge> fromNames(List<String> names) {
    return names.stream()
        .filter(name -> name.matches(".*cu\\.usbserial.*[A0]"))
        .flatMap(
            first -> {
              String second =
                  first.substring(0, first.length() - 1) + (first.endsWith("A") ? "B" : "1");
              return names.contains(second)
                  ? Stream.of(
                      new UsbBridge(
                          "", "", serialIn(first), "", Map.of(0, first, 1, second), List.of()))
                  : Stream.of();
            });
  }

  /** A short name may be the device's place on the bus instead. */
  private static String serialIn(String port) {
    String name = port.replaceFirst(".*usbserial-?(.*).", "$1");
    return name.length() < SHORTEST_SERIAL ? "" : name;
  }

  /** The board that owns a port or, with no port named, the only one attached. */
  public Optional<UsbBridge> find(Board board, Optional<String> port) {
    List<UsbBridge> bridges = bridges();
    if (port.isPresent()) {
      String device = realName(port.get());
      Optional<UsbBridge> owner = ownerOf(port.get());
      owner
          .filter(bridge -> bridge.isA(board))
          .flatMap(bridge -> bridge.uart(board))
          .filter(uart -> !realName(uart).equals(device))
          .ifPresent(
              uart -> {
                throw Failure.noAnswer(
                    "%s is the board's other port, which programs it. Its UART is %s: pass %s."
                        .formatted(port.get(), uart, Setting.PORT.as(uart)));
              });
      return owner;
    }
    List<UsbBridge> boards = bridges.stream().filter(bridge -> bridge.isA(board)).toList();
    if (boards.size() > 1) {
      throw Failure.badInput(
          "%d attached boards could be the %s: %s. Choose one with %s."
              .formatted(
                  boards.size(),
                  board.title(),
                  boards.stream().map(bridge -> bridge.describe(board)).collect(joining(", ")),
                  Setting.PORT));
    }
    return boards.stream().findFirst();
  }

  public Optional<UsbBridge> ownerOf(String port) {
    String device = realName(port);
    return bridges().stream()
        .filter(
            bridge -> bridge.ports().values().stream().map(this::realName).anyMatch(device::equals))
        .findFirst();
  }

  /** The port to talk to. */
  public String uart(Board board, Optional<String> port) {
    Optional<UsbBridge> bridge = find(board, port);
    return port.map(this::underRoot)
        .orElseGet(() -> uartOf(bridge.orElseThrow(() -> noBoard(board)), board));
  }

  public static String uartOf(UsbBridge bridge, Board board) {
    return bridge
        .uart(board)
        .orElseThrow(
            () ->
                Failure.noAnswer(
                    "the "
                        + board.title()
                        + " is attached, but has no serial port. Plug it in again, and check that "
                        + bridge.driverAdvice()
                        + "."));
  }

  Failure noBoard(Board board) {
    List<String> others = portNames.get();
    String unlike =
        bridges().stream()
            .filter(bridge -> bridge.id().equals(board.usb().id()))
            .map(
                bridge ->
                    " %s is attached, and names another kind of board; if it is yours, say so with usb_products and usb_serials in a board file."
                        .formatted(bridge))
            .collect(joining());
    return Failure.noAnswer(
        "no %s was found (USB id %s). Plug it in with a data cable, or name its UART with %s.%s%s%s"
            .formatted(
                board.title(),
                board.usb().id(),
                Setting.PORT,
                Catalog.familyOf(board) instanceof OpenFamily
                    ? " With " + Setting.VIRTUAL + " none is needed."
                    : "",
                unlike,
                others.isEmpty()
                    ? ""
                    : " These ports cannot be identified: " + String.join(", ", others) + "."));
  }

  /** Keeps within the limits of the board's bridge, or without a board those of the port's. */
  public Connection connect(Optional<Board> board, String port, int baud, Duration patience) {
    UartLimits limits =
        board
            .map(known -> known.usb().limits())
            .orElseGet(() -> UartLimits.ofUsbId(ownerOf(port).map(UsbBridge::id).orElse("")));
    try {
      Connection connection = Connection.to(port, baud, patience, () -> {});
      connection.link().holdRepliesTo(limits.bufferBytes());
      return connection;
    } catch (Failure e) {
      // A terminal that does not lock the port takes the replies, and the board seems silent.
      throw whyBusy(port)
          .or(() -> ownerOf(port).flatMap(UsbBridge::defect))
          .map(Failure::noAnswer)
          .orElse(e);
    }
  }

  /** The file that sets how long an FTDI bridge holds back a part-filled packet. */
  public Path latencyTimer(String port) {
    return root.resolve("sys/bus/usb-serial/devices")
        .resolve(Path.of(port).getFileName())
        .resolve("latency_timer");
  }

  public OptionalInt latencyMillis(String port) {
    String millis = attribute(latencyTimer(port), "");
    return millis.matches("\\d{1,3}")
        ? OptionalInt.of(Integer.parseInt(millis))
        : OptionalInt.empty();
  }

  /** A message that names another process with the port open, if this user may see one. */
  private Optional<String> whyBusy(String port) {
    String self = Long.toString(ProcessHandle.current().pid());
    String device = realName(port);
    return list(root.resolve("proc"))
        .filter(process -> String.valueOf(process.getFileName()).matches("\\d+"))
        .filter(process -> !process.endsWith(self) && isClient(process, device))
        .findFirst()
        .map(
            process ->
                "%s is busy: %s (process %s) has it open. Close that program."
                    .formatted(port, attribute(process, "comm"), process.getFileName()));
  }

  /** The maker of a pseudo-terminal holds both of its ends, and is no client. */
  private boolean isClient(Path process, String device) {
    List<String> files =
        list(process.resolve("fd")).map(file -> realName(file.toString())).toList();
    return files.contains(device) && files.stream().noneMatch(file -> file.endsWith("/ptmx"));
  }

  /** What would keep this user from programming a board through a port, or from talking to it. */
  public List<String> obstacles(Optional<UsbBridge> bridge, String port) {
    List<String> obstacles = new ArrayList<>();
    if (DeviceNodes.isForbidden(Path.of(port))) {
      obstacles.add(SerialLine.noPermission(port));
    }
    bridge.ifPresent(known -> obstacles.addAll(nodesOf(known).forbiddenUsb()));
    bridge.flatMap(UsbBridge::defect).ifPresent(obstacles::add);
    whyBusy(port).ifPresent(obstacles::add);
    return obstacles;
  }

  public DeviceNodes nodesOf(UsbBridge bridge) {
    return new DeviceNodes(root, bridge);
  }

  /** The name, or else its namesake below the root if there is one. */
  public String underRoot(String port) {
    return port.startsWith("/dev/") && Files.exists(root.resolve(port.substring(1)))
        ? root.resolve(port.substring(1)).toString()
        : port;
  }

  private String realName(String port) {
    try {
      return Path.of(underRoot(port)).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return port;
    }
  }

  private static String attribute(Path folder, String name) {
    try {
      return Files.readString(folder.resolve(name)).strip();
    } catch (IOException e) {
      return "";
    }
  }

  /** Empty for a folder that is not there: devices come and go. */
  private static Stream<Path> list(Path folder) {
    File[] entries = folder.toFile().listFiles();
    return entries == null ? Stream.of() : Stream.of(entries).map(File::toPath).sorted();
  }
}
