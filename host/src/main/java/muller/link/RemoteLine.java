package muller.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;

/**
 * A serial port behind a server such as ser2net. A socket's calls ignore interrupts, and a write
 * can block for ever, so reads and writes each have a thread of their own.
 */
final class RemoteLine implements Line {
  private static final Duration CONNECT_WITHIN = Duration.ofSeconds(3);
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(2);
  private static final Duration PING_WITHIN = Duration.ofSeconds(1);
  private static final Duration POLL = Duration.ofMillis(5);
  private static final int CHUNK_BYTES = 4096;
  private static final int WAITING_CHUNKS = 1024;
  private static final int GREETING_BYTES = 256;

  /** A server may name the rate that its bridge's divider gives. */
  private static final double BAUD_TOLERANCE = 0.02;

  /** Two of telnet's WILL, WONT, DO and DONT, with which its servers open. */
  private static final Pattern NEGOTIATION = Pattern.compile("(?s)(\\xff[\\xfb-\\xfe].){2}");

  private static final String SWITCH_ON_RFC_2217 =
      "In ser2net, the accepter must begin with telnet(rfc2217).";

  private final RemotePort address;
  private final Socket socket;
  private final Optional<ComPortClient> telnet;
  private final OutputStream out;
  private final ExecutorService reader = SerialLine.daemon("remote reader");
  private final ExecutorService writer = SerialLine.daemon("remote writer");
  private final BlockingQueue<byte[]> arrived = new ArrayBlockingQueue<>(WAITING_CHUNKS);

  /** The first bytes, in which a server may say why it hangs up. */
  private final ByteArrayOutputStream greeting = new ByteArrayOutputStream();

  private volatile boolean ended;

  private RemoteLine(RemotePort address, Socket socket) throws IOException {
    this.address = address;
    this.socket = socket;
    telnet = address.telnet() ? Optional.of(new ComPortClient(socket)) : Optional.empty();
    out = telnet.isPresent() ? telnet.get().getOutputStream() : socket.getOutputStream();
    InputStream in = telnet.isPresent() ? telnet.get().getInputStream() : socket.getInputStream();
    reader.execute(() -> collect(in));
  }

  static RemoteLine open(RemotePort address, int baud) {
    RemoteLine line;
    try {
      line = new RemoteLine(address, connect(address));
    } catch (IOException e) {
      throw Failure.noAnswer(
          "cannot connect to %s: %s. Check the address, and that the server runs and may be reached."
              .formatted(address.name(), Failure.reason(e)));
    }
    try {
      if (address.telnet()) {
        line.setBaud(baud);
      }
      ByteCheck.run(line, address.name(), PING_WITHIN);
      return line;
    } catch (Failure e) {
      line.close();
      throw e;
    }
  }

  /** A name can have several addresses, of which the server may listen on one. */
  private static Socket connect(RemotePort address) throws IOException {
    InetAddress[] hosts = lookUp(address.host());
    IOException last = new UnknownHostException(address.host());
    for (InetAddress host : hosts) {
      Socket socket = new QuietSocket();
      try {
        socket.setTcpNoDelay(true);
        socket.connect(
            new InetSocketAddress(host, address.port()),
            (int) CONNECT_WITHIN.toMillis() / hosts.length);
        return socket;
      } catch (IOException e) {
        socket.close();
        last = e;
      }
    }
    throw last;
  }

  private static InetAddress[] lookUp(String host) throws UnknownHostException {
    ExecutorService resolver = SerialLine.daemon("name lookup");
    try {
      return resolver
          .submit(() -> InetAddress.getAllByName(host))
          .get(CONNECT_WITHIN.toNanos(), NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new UnknownHostException("no host of that name was found");
    } catch (InterruptedException e) {
      throw Failure.interrupted();
    } finally {
      resolver.shutdownNow();
    }
  }

  private void collect(InputStream in) {
    byte[] chunk = new byte[CHUNK_BYTES];
    try {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        greeting.write(chunk, 0, Math.min(count, GREETING_BYTES - greeting.size()));
        arrived.put(Arrays.copyOf(chunk, count));
      }
    } catch (IOException | InterruptedException e) {
      // The next read reports it.
    } finally {
      ended = true;
    }
  }

  /** Something to do on the socket. */
  private interface Sending {
    void run() throws IOException;
  }

  private void send(Sending sending) {
    writer.execute(
        () -> {
          try {
            sending.run();
            out.flush();
          } catch (IOException e) {
            // The line was closed meanwhile.
          }
        });
  }

  @Override
  public void write(byte[] bytes) {
    send(() -> out.write(bytes));
  }

  @Override
  public byte[] read(Duration patience) {
    if (telnet.isEmpty() && NEGOTIATION.matcher(greeting.toString(ISO_8859_1)).lookingAt()) {
      throw failure(
          "speaks telnet, which would change the bytes. Try %s, which needs RFC 2217. %s"
              .formatted(otherProtocol(), SWITCH_ON_RFC_2217));
    }
    if (ended && arrived.isEmpty()) {
      throw dropped();
    }
    try {
      byte[] bytes = arrived.poll(patience.toNanos(), NANOSECONDS);
      return bytes == null ? new byte[0] : bytes;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.interrupted();
    }
  }

  @Override
  public boolean setsBaud() {
    return telnet.isPresent();
  }

  @Override
  public void setBaud(int baud) {
    ComPortClient server = telnet.orElseThrow();
    requireRfc2217(server);
    server.forgetBaud();
    send(() -> server.askFor(baud));
    boolean answered = await(() -> server.confirmedBaud().isPresent());
    // A server answers in order, so any refusal has come by now.
    if (server.refusesBinary()) {
      throw failure(
          "refuses telnet's binary mode, without which the bytes 0x0a and 0x0d are changed. Allow"
              + " binary mode at the server, "
              + orRaw(baud));
    }
    if (!answered) {
      throw failure(
          "did not reply to the request for %d baud, as RFC 2217 requires. Check the server's log, %s"
              .formatted(baud, orRaw(baud)));
    }
    int confirmed = server.confirmedBaud().getAsInt();
    if (Math.abs(confirmed - (double) baud) > BAUD_TOLERANCE * baud) {
      throw failure(
          "has its port at %d baud, when asked for %d. Choose another %s, or check the server's log."
              .formatted(confirmed, baud, Setting.BAUD));
    }
  }

  private void requireRfc2217(ComPortClient server) {
    await(() -> server.takesSettings() || server.refusesSettings());
    if (!server.takesSettings()) {
      throw failure(
          server.speaksTelnet()
              ? "speaks telnet, but not RFC 2217. " + SWITCH_ON_RFC_2217
              : "is silent, or does not speak RFC 2217. Check the server, or try %s."
                  .formatted(otherProtocol()));
    }
  }

  /** Drops what arrives meanwhile, which was sent at another rate. */
  private boolean await(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > ANSWER_WITHIN.toNanos()) {
        return false;
      }
      read(POLL);
    }
    return true;
  }

  private String otherProtocol() {
    return Setting.PORT.as(address.otherwise());
  }

  private String orRaw(int baud) {
    return "or set it to raw TCP at %d baud and give %s.".formatted(baud, otherProtocol());
  }

  private Failure failure(String finding) {
    return Failure.noAnswer(address.name() + " " + finding);
  }

  private Failure dropped() {
    String words = greeting.toString(ISO_8859_1).strip();
    return Failure.noAnswer(
        "%s closed the connection%s. Check that the board is attached there and that nobody else has its port, and run again."
            .formatted(
                address.name(),
                words.matches("[\\s\\p{Print}]+")
                    ? " after saying " + Text.quote(words.replaceAll("(?s).*\\n", ""))
                    : ""));
  }

  @Override
  public void close() {
    reader.shutdownNow();
    writer.shutdownNow();
    try {
      socket.close();
    } catch (IOException e) {
      // The connection is gone already.
    }
  }
}
