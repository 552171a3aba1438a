package muller.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import jssc.SerialPort;
import jssc.SerialPortException;
import muller.base.Failure;
import muller.base.Setting;

/**
 * A serial port, through jssc. Its reads and writes can block for ever and ignore interrupts, so
 * each kind has a thread of its own, and only bytes that have arrived are read.
 */
public final class SerialLine implements Line {
  private static final long SPIN_NANOS = 200_000;
  private static final long PARK_NANOS = 100_000;
  private static final int TAKE_SECONDS = 3;

  private final String name;
  private final SerialPort port;
  private final ExecutorService reader = daemon("serial reader");
  private final ExecutorService writer = daemon("serial writer");
  private volatile boolean writeFailed;

  private SerialLine(String name, SerialPort port) {
    this.name = name;
    this.port = port;
  }

  static ExecutorService daemon(String name) {
    return Executors.newSingleThreadExecutor(
        job -> {
          Thread thread = new Thread(job, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  public static SerialLine open(String name, int baud) {
    SerialPort port = new SerialPort(name);
    try {
      port.openPort();
    } catch (SerialPortException e) {
      throw Failure.noAnswer(whyNotOpen(name, e.getExceptionType()));
    }
    SerialLine line = new SerialLine(name, port);
    try {
      line.setBaud(baud);
      return line;
    } catch (Failure e) {
      line.close();
      throw e;
    }
  }

  private static String whyNotOpen(String name, String problem) {
    return switch (problem) {
      case SerialPortException.TYPE_PORT_BUSY -> busy(name);
      case SerialPortException.TYPE_PERMISSION_DENIED -> noPermission(name);
      case SerialPortException.TYPE_INCORRECT_SERIAL_PORT ->
          name + " is not a serial port. muller boards lists the attached boards' ports.";
      default -> missing(name);
    };
  }

  public static String missing(String name) {
    return "there is no serial port " + name + ". muller boards lists the attached boards' ports.";
  }

  private static String busy(String name) {
    return name + " is busy. Close the terminal or the other run that has it open.";
  }

  /** Names the device's real group, which differs between systems. */
  public static String noPermission(String device) {
    String group;
    try {
      group = Files.readAttributes(Path.of(device), PosixFileAttributes.class).group().getName();
    } catch (IOException | UnsupportedOperationException | InvalidPathException e) {
      group = "root";
    }
    String remedy =
        group.equals("root")
            ? "Install the udev rule of docs/boards.md, and plug the board in again."
            : "Join its group with sudo usermod -aG " + group + " $USER, and log in again.";
    return "no permission to use " + device + ". " + remedy;
  }

  /** Whether the name leads to a pseudo-terminal, behind which there is no board. */
  public static boolean isPseudoTerminal(String name) {
    try {
      return Path.of(name).toRealPath().toString().matches("/dev/(pts/\\d+|ttys\\d+)");
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  @Override
  public void setBaud(int baud) {
    try {
      // macOS refuses a new rate while the old one is not a standard one.
      setRate(SerialPort.BAUDRATE_115200);
      // On a pseudo-terminal the rate and raw mode take effect, and only DTR and RTS fail.
      if (!setRate(baud) && !isPseudoTerminal(name)) {
        throw Failure.noAnswer(
            name + " cannot run at " + baud + " baud. Choose another " + Setting.BAUD + ".");
      }
      port.purgePort(SerialPort.PURGE_RXCLEAR);
    } catch (SerialPortException e) {
      throw gone();
    }
  }

  private boolean setRate(int baud) throws SerialPortException {
    return port.setParams(
        baud, SerialPort.DATABITS_8, SerialPort.STOPBITS_1, SerialPort.PARITY_NONE);
  }

  @Override
  public void write(byte[] bytes) {
    writer.execute(
        () -> {
          try {
            if (!port.writeBytes(bytes)) {
              writeFailed = true;
            }
          } catch (SerialPortException | IllegalArgumentException e) {
            writeFailed = true;
          }
        });
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // Parking at once would add 200 us to each reply.
  public byte[] read(Duration patience) {
    long start = System.nanoTime();
    try {
      while (true) {
        Failure.throwIfInterrupted();
        int waiting = port.getInputBufferBytesCount();
        if (waiting < 0 || writeFailed) {
          throw gone();
        }
        if (waiting > 0) {
          return take(waiting);
        }
        long waited = System.nanoTime() - start;
        if (waited >= patience.toNanos()) {
          return new byte[0];
        }
        if (waited < SPIN_NANOS) {
          Thread.yield();
        } else {
          LockSupport.parkNanos(PARK_NANOS);
        }
      }
    } catch (SerialPortException e) {
      throw gone();
    }
  }

  /** Bytes that were counted can still vanish: with the board, or into another reader. */
  private byte[] take(int count) throws SerialPortException {
    try {
      return reader.submit(() -> port.readBytes(count)).get(TAKE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw port.getInputBufferBytesCount() < 0 ? gone() : Failure.noAnswer(busy(name));
    } catch (ExecutionException e) {
      throw gone();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.interrupted();
    }
  }

  private Failure gone() {
    return Failure.noAnswer(
        name + " is gone: the board was unplugged or stopped. Connect it, and run again.");
  }

  @Override
  public void close() {
    reader.shutdownNow();
    writer.shutdownNow();
    try {
      // Closing would wait for unsent bytes.
      port.purgePort(SerialPort.PURGE_TXCLEAR);
      port.closePort();
    } catch (SerialPortException e) {
      // The port is gone already.
    }
  }
}
