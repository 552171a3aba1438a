package muller.family.ecp5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muller.board.Board;
import muller.family.Bitstreams;

/** Checks that a bitstream is whole, and made for a board's device. It may be compressed. */
final class Ecp5Bitstream {
  /**
   * The preamble, and the commands that may set the SPI mode, and that reset the CRC and name the
   * device.
   */
  private static final Pattern START =
      Pattern.compile(
          "(?s)\\xff\\xff\\xbd\\xb3\\xff*(?:y.\\x00{2}\\xff*)?;\\x00{3}(\\xe2\\x00{3}.{4})");

  /** The padding before the user code, which the CRC leaves out. */
  private static final String PADDING = "\u00ff".repeat(12);

  private static final String USER_CODE = "\u00c2\u0080\0\0";
  private static final String DONE = "^\0\0\0\u00ff\u00ff\u00ff\u00ff";

  private static final int CRC_POLYNOMIAL = 0x18005;

  private Ecp5Bitstream() {}

  static Optional<String> objection(byte[] bytes, Board board) {
    String stream = new String(bytes, ISO_8859_1);
    Matcher start = START.matcher(stream);
    if (!start.find()) {
      return Optional.of("is not an ECP5 bitstream");
    }
    int id = ByteBuffer.wrap(bytes).getInt(start.end() - Integer.BYTES);
    if (id != Ecp5Device.of(board).jtagId) {
      return Optional.of(
          Bitstreams.wrongDevice(
              Stream.of(Ecp5Device.values()).filter(device -> device.jtagId == id).findFirst(),
              board));
    }
    int end = stream.lastIndexOf(DONE);
    if (end < start.end()) {
      return Optional.of("is truncated");
    }
    // Each CRC in the stream brings the running one back to 0, so one pass checks them all.
    String covered = stream.substring(start.start(1), end).replace(PADDING + USER_CODE, USER_CODE);
    return Bitstreams.crc(CRC_POLYNOMIAL, 0, covered.getBytes(ISO_8859_1)) == 0
        ? Optional.empty()
        : Optional.of("is damaged: its CRC is wrong");
  }
}
