package muller.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** The real ser2net on loopback, set up as labgrid does. */
public record Ser2net(Process process, String address) implements AutoCloseable {
  private static final Tool SER2NET =
      new Tool(List.of("ser2net"), "MULLER_SER2NET", "ser2net", "-v", List.of());
  private static final Path DEBIANS = Path.of("/usr/sbin/ser2net");

  /** The rate is the port's own, which a client of rfc2217 changes. */
  public static Ser2net exporting(String scheme, String device, int baud) throws IOException {
    String telnet = scheme.equals("tcp") ? "" : "telnet(rfc2217,mode=server),";
    return start(scheme, telnet, "%s,%dn81".formatted(device, baud));
  }

  /** With any layers before the accepter's tcp, and any device and settings. */
  static Ser2net start(String scheme, String layers, String serial) throws IOException {
    int port = freePort();
    String connection =
        "connection: &board {accepter: '%stcp,127.0.0.1,%d', connector: 'serialdev(nouucplock=true),%s,local', options: {banner: 'Lab board\\r\\n'}}"
            .formatted(layers, port, serial);
    Path program = Files.isExecutable(DEBIANS) ? SER2NET.find().orElse(DEBIANS) : SER2NET.path();
    Process process =
        Runner.start(
            new ProcessBuilder(program.toString(), "-d", "-n", "-Y", connection)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD));
    // A trial connection would hold the device, so this looks for the listening socket instead.
    String listening = "0100007F:%04X 00000000:0000 0A".formatted(port);
    while (!Files.readString(Path.of("/proc/net/tcp")).contains(listening)) {
      if (!process.isAlive()) {
        throw new IOException("ser2net did not start");
      }
      LockSupport.parkNanos(10_000_000);
    }
    return new Ser2net(process, scheme + "://127.0.0.1:" + port);
  }

  static int freePort() throws IOException {
    try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return unused.getLocalPort();
    }
  }

  @Override
  public void close() {
    Runner.kill(process);
  }
}
