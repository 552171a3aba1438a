package muller.board;

import static muller.base.Text.label;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import muller.base.Failure;
import muller.base.Scratch;
import muller.link.SerialLine;
import muller.toolchain.Runner;

/** Programs one attached board, and confirms over UART what it then holds. */
public final class Flasher {
  public static final Duration DEADLINE = Duration.ofSeconds(60);

  private static final Duration PORT_RETURNS_WITHIN = Duration.ofSeconds(5);
  private static final Duration RETRY_INTERVAL = Duration.ofMillis(100);

  /** A programmer, the program that stands for it, and how long that may take. */
  public record Method(Programmer programmer, Path executable, boolean sram, Duration deadline) {}

  private final Board board;
  private final Discovery discovery;
  private final Method method;
  private final Optional<String> namedPort;
  private final Optional<UsbBridge> bridge;
  private final List<String> selection;

  /** Settles which board is meant, before anything is built or written. */
  public Flasher(Board board, Discovery discovery, Optional<String> port, Method method) {
    if (method.sram && board.sram() == Board.Sram.NO) {
      throw Failure.badInput(
          "the " + board.title() + " cannot be loaded through SRAM. Leave out --sram.");
    }
    this.board = board;
    this.discovery = discovery;
    this.method = method;
    this.namedPort = port;
    this.bridge = discovery.find(board, port);
    this.selection = select();
  }

  /** Left to itself a programmer takes the first bridge, whatever is behind it. */
  private List<String> select() {
    List<UsbBridge> others = new ArrayList<>(discovery.bridges());
    others.removeIf(other -> !other.id().isEmpty() && !other.id().equals(board.usb().id()));
    bridge.ifPresent(others::remove);
    if (others.isEmpty()) {
      return List.of();
    }
    UsbBridge chosen = bridge.orElseThrow(() -> discovery.noBoard(board));
    boolean unique =
        !chosen.serial().isEmpty()
            && others.stream().noneMatch(other -> other.serial().equals(chosen.serial()));
    return method
        .programmer
        .selecting(chosen, unique)
        .filter(arguments -> !chosen.address().isEmpty())
        .orElseThrow(
            () ->
                Failure.badInput(
                    "several boards are attached, and "
                        + label(method.programmer)
                        + " cannot tell them apart here. Unplug the others."));
  }

  public String memory() {
    return method.sram ? "SRAM" : "flash";
  }

  public Connection load(Bitstream bitstream, int baud) {
    bridge
        .filter(known -> !known.address().isEmpty())
        .map(discovery::usbNode)
        .filter(node -> Files.exists(node) && !Files.isWritable(node))
        .ifPresent(
            node -> {
              throw Failure.noAnswer(SerialLine.noPermission(node.toString()));
            });
    program(bitstream);
    return Connection.to(awaitPort(), baud).confirming(bitstream.info());
  }

  private void program(Bitstream bitstream) {
    try (Scratch scratch = Scratch.create()) {
      Files.write(scratch.path().resolve(Build.BITSTREAM), bitstream.bytes());
      List<String> command = new ArrayList<>(List.of(method.executable.toString()));
      command.addAll(method.programmer.arguments(method.sram, selection, Build.BITSTREAM));
      Runner.Outcome outcome =
          Runner.run(command, scratch.path(), "programmer.log", method.deadline);
      Optional<String> problem = method.programmer.problem(outcome, method.sram);
      if (problem.isPresent()) {
        throw Failure.noAnswer(
            "%s failed: %s It said:%n%s"
                .formatted(method.programmer.tool().program(), problem.get(), outcome.excerpt()));
      }
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /** A programmer may detach the driver, so the port can vanish and return under another name. */
  private String awaitPort() {
    long start = System.nanoTime();
    while (true) {
      boolean lastTry = System.nanoTime() - start > PORT_RETURNS_WITHIN.toNanos();
      Optional<String> port = currentPort();
      // udev sets a new port's permissions a moment after it appears.
      if (port.isPresent()
          && (lastTry || !port.get().startsWith("/") || Files.isWritable(Path.of(port.get())))) {
        return port.get();
      }
      if (lastTry) {
        throw Failure.noAnswer(
            "the board was programmed, but its serial port was not found. Plug it in again, or name"
                + " the port with --port.");
      }
      LockSupport.parkNanos(RETRY_INTERVAL.toNanos());
      Failure.throwIfInterrupted();
    }
  }

  private Optional<String> currentPort() {
    Optional<String> address = bridge.map(UsbBridge::address).filter(known -> !known.isEmpty());
    if (address.isEmpty()) {
      return namedPort.or(
          () -> discovery.find(board, namedPort).flatMap(found -> found.uart(board)));
    }
    return discovery.bridges().stream()
        .filter(now -> now.address().equals(address.get()))
        .findFirst()
        .flatMap(now -> now.uart(board));
  }
}
