package muller.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.function.UnaryOperator.identity;
import static muller.cli.Cli.muller;
import static muller.link.ScriptedServer.BAUD_REPLY;
import static muller.link.ScriptedServer.DO;
import static muller.link.ScriptedServer.DONT;
import static muller.link.ScriptedServer.IAC;
import static muller.link.ScriptedServer.WILL;
import static muller.link.ScriptedServer.WONT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault of a server gets its own cause, and none is blamed on the cable. */
class FaultyServerTest {
  private static Cli.Run verify(UnaryOperator<String> editAnswer, UnaryOperator<String> editData)
      throws IOException {
    try (ScriptedServer server = new ScriptedServer(editAnswer, editData)) {
      return muller("verify --words 50 --port", server.address());
    }
  }

  private static String errorWith(String sound, String faulty) throws IOException {
    return verify(answer -> answer.startsWith(sound) ? faulty : answer, identity()).expect(3).err();
  }

  @Test
  void binaryModeIsNeededBothWays() throws IOException {
    assertThat(errorWith(DO + "\0", DONT + "\0")).contains("refuses telnet's binary mode");
    assertThat(errorWith(WILL + "\0", WONT + "\0")).contains("refuses telnet's binary mode");
  }

  @Test
  void aRefusalOfRfc2217IsNotSentToTcp() throws IOException {
    assertThat(errorWith(DO + "\054", DONT + "\054"))
        .contains("telnet(rfc2217)")
        .doesNotContain("tcp://");
  }

  @Test
  void anotherRateIsNotTheSameAsNoReply() throws IOException {
    assertThat(errorWith(BAUD_REPLY, BAUD_REPLY + "\0\0\045\200" + IAC + "\360"))
        .contains("at 9600 baud, when asked for 1000000", "another --baud");
    assertThat(errorWith(BAUD_REPLY, "")).contains("did not reply").doesNotContain("--baud");
  }

  @ParameterizedTest
  @CsvSource({"'[\\x11\\x13]', flow control", "\\x0d, 0x0d", "\\x0a, 0x0a", "\\xff, 0xff"})
  void aByteThatNeverPassesIsNamed(String swallowed, String cause) throws IOException {
    assertThat(verify(identity(), reply -> reply.replaceAll(swallowed, "")).expect(3).err())
        .contains(cause)
        .doesNotContain("cable");
  }

  @Test
  void aByteThatIsLostByChanceIsNoFaultOfTheServer() throws IOException {
    AtomicInteger losses = new AtomicInteger(3);
    verify(identity(), reply -> reply.contains("\021") && losses.getAndDecrement() > 0 ? "" : reply)
        .expect(0);
    assertThat(losses).hasValueLessThan(0);
  }

  @Test
  void theLastWordsOfAServerThatHasHungUpAlreadyAreRead() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket socket = new QuietSocket()) {
      socket.connect(listener.getLocalSocketAddress());
      try (Socket server = listener.accept()) {
        server.getOutputStream().write((DO + "\030" + WILL + "\1No board").getBytes(ISO_8859_1));
      }
      assertThat(new ComPortClient(socket).getInputStream().readNBytes(8))
          .asString(ISO_8859_1)
          .isEqualTo("No board");
    }
  }
}
