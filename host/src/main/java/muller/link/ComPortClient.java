package muller.link;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.net.telnet.InvalidTelnetOptionException;
import org.apache.commons.net.telnet.SimpleOptionHandler;
import org.apache.commons.net.telnet.TelnetClient;
import org.apache.commons.net.telnet.TelnetNotificationHandler;
import org.apache.commons.net.telnet.TelnetOption;
import org.jspecify.annotations.Nullable;

/**
 * Telnet in binary mode, with the serial settings of RFC 2217. It negotiates only while its input
 * stream is being read.
 */
final class ComPortClient extends TelnetClient {
  private static final int COM_PORT = 44;
  private static final int SET_BAUDRATE = 1;
  private static final int SET_DATASIZE = 2;
  private static final int SET_PARITY = 3;
  private static final int SET_STOPSIZE = 4;
  private static final int SET_CONTROL = 5;

  /** The server answers a command with its number plus this. */
  private static final int ANSWER = 100;

  private static final int DATA_BITS = 8;
  private static final int NO_PARITY = 1;
  private static final int ONE_STOP_BIT = 1;
  private static final int NO_FLOW_CONTROL = 1;

  private final Set<Integer> refused = ConcurrentHashMap.newKeySet();
  private volatile boolean speaksTelnet;
  private volatile OptionalInt confirmedBaud = OptionalInt.empty();

  ComPortClient(Socket connected) throws IOException {
    try {
      for (int option : List.of(TelnetOption.BINARY, TelnetOption.SUPPRESS_GO_AHEAD)) {
        addOptionHandler(new SimpleOptionHandler(option, true, true, true, true));
      }
      addOptionHandler(new Answers());
    } catch (InvalidTelnetOptionException e) {
      throw new IllegalStateException(e);
    }
    registerNotifHandler(this::heard);
    setReaderThread(false);
    _socket_ = connected;
    _connectAction_();
  }

  private final class Answers extends SimpleOptionHandler {
    Answers() {
      super(COM_PORT, true, false, true, true);
    }

    @Override
    public int @Nullable [] answerSubnegotiation(int[] message, int length) {
      if (length == 2 + Integer.BYTES && message[1] == ANSWER + SET_BAUDRATE) {
        confirmedBaud =
            IntStream.of(message).limit(length).skip(2).reduce((high, low) -> high << 8 | low);
      }
      return null;
    }
  }

  private void heard(int verb, int option) {
    speaksTelnet = true;
    if (verb == TelnetNotificationHandler.RECEIVED_DONT
        || (verb == TelnetNotificationHandler.RECEIVED_WONT && option == TelnetOption.BINARY)) {
      refused.add(option);
    }
  }

  boolean speaksTelnet() {
    return speaksTelnet;
  }

  boolean refusesSettings() {
    return refused.contains(COM_PORT) && !takesSettings();
  }

  /** Outside binary mode, in either direction, telnet rewrites line ends. */
  boolean refusesBinary() {
    return refused.contains(TelnetOption.BINARY)
        && !(getLocalOptionState(TelnetOption.BINARY) && getRemoteOptionState(TelnetOption.BINARY));
  }

  /** Whether the server has agreed to take serial settings. */
  boolean takesSettings() {
    return getLocalOptionState(COM_PORT);
  }

  void forgetBaud() {
    confirmedBaud = OptionalInt.empty();
  }

  void askFor(int baud) throws IOException {
    set(SET_DATASIZE, (byte) DATA_BITS);
    set(SET_PARITY, (byte) NO_PARITY);
    set(SET_STOPSIZE, (byte) ONE_STOP_BIT);
    set(SET_CONTROL, (byte) NO_FLOW_CONTROL);
    set(SET_BAUDRATE, ByteBuffer.allocate(Integer.BYTES).putInt(baud).array());
  }

  /** The rate that the server says its port has, once it has answered. */
  OptionalInt confirmedBaud() {
    return confirmedBaud;
  }

  private void set(int command, byte... value) throws IOException {
    sendSubnegotiation(
        IntStream.concat(
                IntStream.of(COM_PORT, command),
                IntStream.range(0, value.length).map(i -> value[i] & 0xff))
            .toArray());
  }
}
