package muller.link;

import static muller.base.Failures.assertFailure;
import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import muller.Wide;
import muller.base.Json;
import muller.cli.Cli;
import muller.core.Design;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Rigs;
import muller.virtual.VirtualBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A virtual board behind ser2net. */
class RemotePortTest {
  private static final int BAUD = Link.DEFAULT_BAUD;

  @TempDir Path folder;

  private Cli.Run run(String command, String address) {
    Cli.Run run =
        muller(
            command,
            "--port",
            address,
            "--json",
            folder.resolve("r.json"),
            "--junit",
            folder.resolve("r.xml"),
            "--html",
            folder.resolve("r.html"));
    assertThat(folder.toFile().listFiles())
        .hasSize(3)
        .allSatisfy(file -> assertThat(file).content().doesNotContain("physical", "virtual"));
    assertThat(report().path("hardware").asText()).isEqualTo("remote");
    return run;
  }

  private JsonNode report() {
    try {
      return Json.read(folder.resolve("r.json"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @CsvSource({"tcp, 1000000", "rfc2217, 115200"})
  void everyByteValuePassesBothWays(String scheme, int serversBaud) throws IOException {
    try (VirtualBoard board = Rigs.start();
        Ser2net server = Ser2net.exporting(scheme, board.port(), serversBaud)) {
      assertThat(run("verify --words 2000 --seed 1", server.address()).expect(0).out())
          .contains("PASS (remote board): 2,000 words", "0 retries\n");
    }
  }

  @Wide
  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rfc2217"})
  void theSelfTestAndLatencyRunOneAfterTheOther(String scheme) throws IOException {
    try (VirtualBoard board = Rigs.start(Rigs.icestick(Rigs.TINY).bitstream());
        Ser2net server = Ser2net.exporting(scheme, board.port(), BAUD)) {
      run("selftest", server.address()).expect(0);
      assertThat(report().path("words").asLong()).isEqualTo(16 * 9);
      assertThat(run("latency --board icestick", server.address()).expect(0).out())
          .contains("cannot reprogram the board", "include the network");
      assertThat(report().path("cycles").isInt()).isTrue();
    }
  }

  @Wide
  @Test
  void aSimulatorGetsASliceOfTheSelfTest() throws IOException {
    Firmware firmware =
        new Firmware(Subject.of(Design.DEFAULT), Image.SELFTEST, Rigs.ICESTICK.clock(), BAUD);
    try (VirtualBoard board = Rigs.start(Rigs.BUILDER.build(Rigs.ICESTICK, firmware).bitstream());
        Ser2net server = Ser2net.exporting("tcp", board.port(), BAUD)) {
      run("selftest", server.address()).expect(0);
      assertThat(report().path("words").asLong()).isBetween(1_000_000L, 2_000_000L);
    }
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "tcp, KILL, closed the connection",
    "rfc2217, KILL, closed the connection",
    "rfc2217, STOP, stopped responding"
  })
  void aConnectionLostInMidRunLeavesAPartialReport(String scheme, String signal, String message)
      throws IOException {
    try (VirtualBoard board = Rigs.start();
        Ser2net server = Ser2net.exporting(scheme, board.port(), BAUD)) {
      CompletableFuture.delayedExecutor(3, TimeUnit.SECONDS)
          .execute(() -> Cli.signal(signal, server.process().toHandle()));
      assertThat(run("verify --words 10000000", server.address()).expect(3).err())
          .contains(message);
      assertThat(report().path("words").asLong()).isPositive();
      assertThat(report().path("verdict").asText()).isEqualTo("error");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rfc2217"})
  void aRefusedOrSilentServerIsNoAnswer(String scheme) throws IOException {
    assertThat(run("verify", scheme + "://127.0.0.1:" + Ser2net.freePort()).expect(3).err())
        .contains("cannot connect", "refused");
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(run("selftest", scheme + "://localhost:" + mute.getLocalPort()).expect(3).err())
          .contains("is silent");
    }
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "rfc2217, tcp,     1000000, verify,               Try --port rfc2217://",
    "tcp,     rfc2217, 1000000, verify,               try --port tcp://",
    "tcp,     tcp,     115200,  verify,               the server sets the baud rate",
    "rfc2217, rfc2217, 115200,  verify --baud 115200, Pass --baud 1000000"
  })
  void aWrongProtocolOrRateIsNamed(
      String served, String asked, int serversBaud, String command, String remedy)
      throws IOException {
    try (VirtualBoard board = Rigs.start();
        Ser2net server = Ser2net.exporting(served, board.port(), serversBaud)) {
      assertThat(run(command, server.address().replace(served, asked)).expect(3).err())
          .contains(remedy);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rfc2217"})
  void theServersOwnReasonIsPassedOn(String scheme) throws IOException {
    try (Ser2net server = Ser2net.exporting(scheme, folder + "/unplugged", BAUD)) {
      assertThat(run("verify", server.address()).expect(3).err()).contains("Device open failure");
    }
    try (VirtualBoard board = Rigs.start();
        Ser2net server = Ser2net.exporting(scheme, board.port(), BAUD);
        Connection first = Connection.to(server.address(), BAUD, Link.PATIENCE, () -> {})) {
      assertThat(run("verify", first.port()).expect(3).err()).contains("already in use");
    }
  }

  @Wide
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rfc2217|telnet,|1000000n81|must begin with telnet(rfc2217)",
        "tcp|telnet,|1000000n81|must begin with telnet(rfc2217)",
        "tcp|''|1000000n81,xonxoff|leave out xonxoff"
      })
  void aServerThatIsSetUpWronglyIsToldItsSetting(
      String scheme, String layers, String settings, String remedy) throws IOException {
    try (VirtualBoard board = Rigs.start();
        Ser2net server = Ser2net.start(scheme, layers, board.port() + "," + settings)) {
      assertThat(run("verify", server.address()).expect(3).err()).contains(remedy);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tcp://",
        "localhost:2000",
        "tcp//localhost:2000",
        "tcp://localhost",
        "tcp://:2000",
        "tcp:localhost:2000",
        "tcp://localhost:0",
        "tcp://localhost:65536",
        "tcp://localhost:99999999999",
        "tcp://::1:2000",
        "tcp://me@localhost:2000",
        "rfc2217://localhost:2000?timeout=3",
        "rfc2217://localhost:2000/ttyUSB1",
        "socket://localhost:2000"
      })
  void aMalformedAddressIsBadInput(String address) {
    assertThat(muller("verify --port", address).expect(2).err()).contains("tcp://HOST:PORT");
  }

  @Test
  void hostsAreNamesOrNumbers() {
    assertThat(RemotePort.parse("RFC2217://lab_pi-2.local:7000/"))
        .extracting("telnet", "host", "port")
        .containsExactly(true, "lab_pi-2.local", 7000);
    assertThat(RemotePort.parse("tcp://[::1]:2000").host()).isEqualTo("[::1]");
    assertFailure(2, () -> RemotePort.parse("tcp://[lab]:2000"));
  }

  @Test
  void aRemotePortCannotBeFlashed() {
    assertThat(muller("flash --board icestick --port tcp://localhost:2000").expect(2).err())
        .contains("the computer that the board is attached to");
  }
}
