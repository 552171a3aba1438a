package muller.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@link ScriptedBoard} behind an RFC 2217 server on loopback, for the faults that ser2net does
 * not have. Bytes are written as the characters of a string.
 */
final class ScriptedServer implements AutoCloseable {
  static final String IAC = "\377";
  static final String WILL = IAC + "\373";
  static final String WONT = IAC + "\374";
  static final String DO = IAC + "\375";
  static final String DONT = IAC + "\376";
  static final String BAUD_REPLY = IAC + "\372\054\145";

  /** A negotiation, a setting, or one byte for the board. */
  private static final Pattern UNIT =
      Pattern.compile("(?s)\\xff[\\xfb-\\xfe].|\\xff\\xfa.*\\xff\\xf0|\\xff\\xff|[^\\xff]");

  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final ScriptedBoard board = new ScriptedBoard();
  private final UnaryOperator<String> editAnswer;
  private final UnaryOperator<String> editData;

  /** The edits see each telnet answer of a sound server, and each reply of the board. */
  ScriptedServer(UnaryOperator<String> editAnswer, UnaryOperator<String> editData)
      throws IOException {
    this.editAnswer = editAnswer;
    this.editData = editData;
    new Thread(this::serve).start();
  }

  String address() {
    return "rfc2217://127.0.0.1:" + listener.getLocalPort();
  }

  private void serve() {
    try (Socket client = listener.accept()) {
      InputStream in = client.getInputStream();
      StringBuilder pending = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        Matcher unit = UNIT.matcher(pending.append((char) next));
        if (unit.matches()) {
          client.getOutputStream().write(answer(unit.group()).getBytes(ISO_8859_1));
          pending.setLength(0);
        }
      }
    } catch (IOException e) {
      // The test is over.
    }
  }

  private String answer(String unit) {
    if (unit.length() <= 2) {
      board.write(unit.substring(0, 1).getBytes(ISO_8859_1));
      String reply = new String(board.read(Duration.ZERO), ISO_8859_1);
      return editData.apply(reply).replace(IAC, IAC + IAC);
    }
    if (unit.length() == 3) {
      return editAnswer.apply((unit.startsWith(WILL) ? DO : WILL) + unit.charAt(2));
    }
    // A setting is confirmed under its number plus 100.
    return editAnswer.apply(
        unit.substring(0, 3) + (char) (unit.charAt(3) + 100) + unit.substring(4));
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
