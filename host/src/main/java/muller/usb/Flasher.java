package muller.usb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Scratch;
import muller.base.Setting;
import muller.base.Text;
import muller.board.Board;
import muller.family.PllSweep;
import muller.flow.Bench;
import muller.flow.Bitstream;
import muller.flow.DelayInstrument;
import muller.link.Connection;
import muller.link.Link;
import muller.link.SerialLine;
import muller.programmer.BoardCommand;
import muller.programmer.Programmer;
import muller.toolchain.Runner;

/** Programs one attached board, and confirms over UART what it then holds. */
public final class Flasher implements Bench {
  /** Programmers print as they go, so only silence shows a hang: a slow USB path takes minutes. */
  public static final Duration SILENCE = Duration.ofSeconds(60);

  /** Behind a pseudo-terminal is a simulator, which has only just been started. */
  private static final Duration SIMULATOR_PATIENCE = Duration.ofSeconds(24);

  private static final Duration DEADLINE = Duration.ofHours(1);

  private static final Duration PORT_RETURNS_WITHIN = Duration.ofSeconds(5);
  private static final Duration RETRY_INTERVAL = Duration.ofMillis(100);

  /** A programmer, the program that stands for it, and how long that may be silent. */
  public record Method(Programmer programmer, Path executable, boolean sram, Duration silence) {}

  private final Board board;
  private final Discovery discovery;
  private final Method method;
  private final Progress progress;
  private final Optional<String> namedPort;
  private final Optional<UsbBridge> bridge;

  /** A programmer that was cut short can leave the port detached, until it runs again. */
  private boolean cutShort;

  /** Settles which board is meant, before anything is built or written. */
  public Flasher(
      Board board, Discovery discovery, Optional<String> port, Method method, Progress progress) {
    if (method.sram && board.sram() == Board.Sram.NO) {
      throw Failure.badInput(
          "the "
              + board.title()
              + " cannot be loaded through SRAM. Leave out "
              + Setting.SRAM
              + ".");
    }
    if (!method.sram
        && board.sram() == Board.Sram.YES
        && method.programmer instanceof BoardCommand) {
      throw Failure.badInput(
          "the board file's programmer loads the SRAM. Leave out " + Setting.FLASH + ".");
    }
    if (!method.programmer.drives(board)) {
      throw Failure.badInput(
          "the %s's USB bridge, %s, is no FTDI chip that can program its FPGA. Give its programmer in the board file, as docs/boards.md shows."
              .formatted(board.title(), board.usb().id()));
    }
    this.board = board;
    this.discovery = discovery;
    this.method = method;
    this.progress = progress;
    this.namedPort = port;
    this.bridge = discovery.find(board, port);
    if (bridge.isPresent() && !bridge.get().isA(board)) {
      throw Failure.noAnswer(
          "%s belongs to %s, which is not the %s, so nothing was written. Check %s and %s. If that is your board, give its usb_id, usb_products and usb_serials in a board file."
              .formatted(
                  port.orElseThrow(), bridge.get(), board.title(), Setting.PORT, Setting.BOARD));
    }
    if (discovery.listsUsb()) {
      requireIdentified();
    } else {
      requireNoOtherCandidate();
    }
    requireReachable();
    requireNoTwin();
  }

  /** A programmer that cannot be told an address takes the first device with the board's USB id. */
  private void requireNoTwin() {
    if (bridge.isEmpty() || !discovery.listsUsb()) {
      return;
    }
    boolean selects = method.programmer.selects(board, destination());
    for (UsbBridge other : discovery.bridges()) {
      if (other.id().equals(bridge.get().id())
          && !other.isSameDevice(bridge.get())
          && (!selects || command(destination()).equals(command(other.destination(board))))) {
        throw Failure.badInput(
            "%s cannot be told which device is meant, and could take %s on %s instead, so nothing was written. Unplug that one."
                .formatted(method.programmer.tool().program(), other, other.describe(board)));
      }
    }
  }

  private Programmer.Destination destination() {
    return attachedNow()
        .map(now -> now.destination(board))
        .orElseGet(() -> new Programmer.Destination("", "", uart()));
  }

  private List<String> command(Programmer.Destination destination) {
    List<String> command = new ArrayList<>(List.of(method.executable.toString()));
    command.addAll(method.programmer.arguments(board, destination, method.sram));
    return command;
  }

  private void requireIdentified() {
    UsbBridge found =
        bridge.orElseThrow(
            () ->
                namedPort
                    .map(
                        port ->
                            Failure.noAnswer(
                                port
                                    + " is not the port of any USB device, so nothing was written."
                                    + " muller boards lists the attached boards' ports."))
                    .orElseGet(() -> discovery.noBoard(board)));
    // To openFPGALoader a 0 means the first device.
    if (!found.address().matches("0*[1-9]\\d*/0*[1-9]\\d*")) {
      throw Failure.noAnswer(
          "the system gives no USB address for "
              + found
              + ", so nothing was written. Plug it in again.");
    }
  }

  /**
   * Without an address, a programmer is safe only while there is nothing else that it could take.
   */
  private void requireNoOtherCandidate() {
    List<String> others = new ArrayList<>(discovery.portNames().get());
    others.remove(uart());
    bridge.ifPresent(known -> others.removeAll(known.ports().values()));
    // On Windows that is the mainboard's own port.
    others.remove("COM1");
    if (!others.isEmpty()) {
      throw Failure.badInput(
          "this system does not report USB addresses, and the programmer could take the device behind %s instead. Unplug it."
              .formatted(String.join(" or ", others)));
    }
  }

  private String uart() {
    return bridge
        .map(known -> Discovery.uartOf(known, board))
        .orElseGet(() -> discovery.uart(board, namedPort));
  }

  private void requireReachable() {
    String port = currentPort().orElseGet(this::uart);
    if (port.contains("/")
        ? Files.notExists(Path.of(port))
        : !discovery.portNames().get().contains(port)) {
      throw Failure.noAnswer(SerialLine.missing(port));
    }
    discovery.obstacles(bridge, port).stream()
        .findFirst()
        .ifPresent(
            obstacle -> {
              throw Failure.noAnswer(obstacle);
            });
  }

  /** Refuses if a load would overwrite a flash that is not known to hold one of our designs. */
  public void requireNoForeignFlash() {
    // A board file's command is the same whichever memory is asked for.
    boolean sparesFlash =
        method.programmer instanceof BoardCommand ? board.sram() == Board.Sram.YES : method.sram;
    if (!sparesFlash) {
      FlashGuard.requireOurs(board, currentPort().orElseGet(this::uart));
    }
  }

  @Override
  public boolean loadsSram() {
    return method.sram;
  }

  @Override
  public Board board() {
    return board;
  }

  @Override
  public Connection load(DelayInstrument instrument, PllSweep.Step step) {
    return load(instrument.at(step).bitstream(), instrument.reference().firmware().baud());
  }

  @Override
  public Connection load(Bitstream bitstream, int baud) {
    // A build takes long enough for the board to be unplugged, and another to get its address.
    if (bridge.isPresent() && attachedNow().isEmpty()) {
      throw Failure.noAnswer(
          "the "
              + board.title()
              + " was unplugged meanwhile, so nothing was written. Run this again.");
    }
    if (!cutShort) {
      requireReachable();
    }
    requireNoTwin();
    List<String> command = command(destination());
    // A board file may come from anyone, so the user sees what it makes Muller run.
    if (method.programmer instanceof BoardCommand || !board.loading().cable().isEmpty()) {
      progress.note("Running " + Text.shellCommand(command));
    }
    cutShort = true;
    Runner.Outcome outcome = program(bitstream, command);
    cutShort = false;
    try {
      String port = awaitPort();
      Duration patience = SerialLine.isPseudoTerminal(port) ? SIMULATOR_PATIENCE : Link.PATIENCE;
      return discovery
          .connect(Optional.of(board), port, baud, patience)
          .confirming(bitstream.buildId(), bitstream.info());
    } catch (Failure e) {
      throw method
          .programmer
          .doubt(outcome.output())
          .map(doubt -> Failure.noAnswer(doubt + "\n" + e.marked() + "\n" + outcome.keepLog()))
          .orElse(e);
    }
  }

  private Runner.Outcome program(Bitstream bitstream, List<String> command) {
    try (Scratch scratch = Scratch.create()) {
      Files.write(scratch.path().resolve(method.programmer.file()), bitstream.bytes());

      Runner.Outcome outcome =
          Runner.run(command, scratch.path(), "programmer.log", DEADLINE, method.silence);
      Optional<String> problem = method.programmer.problem(outcome, method.sram);
      if (problem.isPresent()) {
        throw Failure.noAnswer(
            "%s failed: %s It said:%n%s"
                .formatted(
                    method.programmer.tool().program(),
                    withNodes(problem.get()),
                    outcome.excerpt()));
      }
      return outcome;
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /** Which nodes a programmer opens depends on how it was built, so only its failure tells. */
  private String withNodes(String problem) {
    List<String> faults =
        attachedNow().map(discovery::nodesOf).stream()
            .flatMap(
                nodes -> Stream.concat(nodes.forbiddenHid().stream(), nodes.missing().stream()))
            .toList();
    boolean unexplained =
        problem.equals(Programmer.NOT_FOUND) || problem.startsWith(Programmer.UNEXPLAINED);
    return faults.isEmpty() || !unexplained
        ? problem
        : problem + "\nLikely, " + String.join("\nOr ", faults) + "\n";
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
                + " the port with "
                + Setting.PORT
                + ".");
      }
      LockSupport.parkNanos(RETRY_INTERVAL.toNanos());
      Failure.throwIfInterrupted();
    }
  }

  private Optional<String> currentPort() {
    return bridge.isEmpty() ? namedPort : attachedNow().flatMap(now -> now.uart(board));
  }

  private Optional<UsbBridge> attachedNow() {
    return bridge.flatMap(
        known -> discovery.bridges().stream().filter(known::isSameDevice).findFirst());
  }
}
