package muller.base;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.input.BOMInputStream;

/** Opens text as editors and spreadsheets save it. */
public final class TextEncoding {
  private TextEncoding() {}

  /**
   * As UTF-8, or as its byte-order mark says. Bytes of a legacy code page become U+FFFD, which only
   * a comment tolerates.
   */
  public static Reader open(InputStream stream) throws IOException {
    BOMInputStream text =
        BOMInputStream.builder()
            .setInputStream(stream)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    return new InputStreamReader(
        text, Charsets.toCharset(text.getBOMCharsetName(), StandardCharsets.UTF_8));
  }
}
