package muller.link;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Setting;
import muller.base.Text;

/**
 * The address of a serial port that another computer exports.
 *
 * @param name as the user gave it
 * @param telnet whether the server speaks RFC 2217, and not bare bytes
 */
record RemotePort(String name, boolean telnet, String host, int port) {
  private static final Pattern MEANT =
      Pattern.compile("(?is)(tcp|rfc2217)(:|//).*|[\\w+.-]*://.*|[\\w.-]+:\\d+");

  // java.net.URI refuses a host with an underscore, and containers have such names.
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(tcp|rfc2217)://(\\w[\\w.-]{0,252}|\\[[\\p{XDigit}.]*:[\\p{XDigit}:.]+(?:%[\\w.-]+)?]):(\\d{1,5})/?");
  private static final int LAST_PORT = 65_535;

  /** Whether this is meant as an address, though it may be malformed. */
  static boolean isMeant(String name) {
    return MEANT.matcher(name).matches();
  }

  static RemotePort parse(String name) {
    Matcher parts = ADDRESS.matcher(name);
    int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
    if (port < 1 || port > LAST_PORT) {
      throw Failure.badInput(
          "%s is not an address. Give tcp://HOST:PORT or rfc2217://HOST:PORT, with a port of 1 to %d and nothing after it, and an IPv6 host in brackets."
              .formatted(Setting.PORT.as(Text.quote(name)), LAST_PORT));
    }
    return new RemotePort(name, parts.group(1).equalsIgnoreCase("rfc2217"), parts.group(2), port);
  }

  /** The same server in the other protocol. */
  String otherwise() {
    return (telnet ? "tcp" : "rfc2217") + "://" + host + ":" + port;
  }
}
