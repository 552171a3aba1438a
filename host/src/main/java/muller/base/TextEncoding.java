package muller.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;

/** Opens text as editors and spreadsheets save it. */
public final class TextEncoding {
  private static final int SNIFFED_BYTES = 4;

  private TextEncoding() {}

  /**
   * Reads UTF-16 and UTF-32 by their byte-order mark or their zero bytes, and all else as UTF-8.
   * The mark stays in the text. Bytes of a legacy code page become U+FFFD, which only a comment
   * tolerates.
   */
  public static Reader open(InputStream stream) throws IOException {
    PushbackInputStream input = new PushbackInputStream(stream, SNIFFED_BYTES);
    byte[] head = input.readNBytes(SNIFFED_BYTES);
    input.unread(head);
    return new InputStreamReader(input, charsetOf(head));
  }

  private static Charset charsetOf(byte[] head) {
    StringBuilder shape = new StringBuilder();
    for (byte value : head) {
      shape.append(
          switch (value & 0xff) {
            case 0 -> '0';
            case 0xfe -> 'E';
            case 0xff -> 'F';
            default -> 'x';
          });
    }
    return switch (shape.toString()) {
      case "FE00", "x000" -> Charset.forName("UTF-32LE");
      case "00EF", "000x" -> Charset.forName("UTF-32BE");
      case "FE", "FEx0", "FExx", "FE0x", "x0x0" -> UTF_16LE;
      case "EF", "EF0x", "EFxx", "EFx0", "0x0x" -> UTF_16BE;
      default -> UTF_8;
    };
  }
}
