package muller.words;

import java.io.IOException;
import java.util.HexFormat;
import muller.base.Failure;

/** The words of a {@code $readmemh} file for a memory of bytes, such as objcopy writes. */
final class ReadmemBytes extends ByteImage {
  private final Lines lines;
  private final ReadmemTokens tokens;

  ReadmemBytes(Lines lines, int size, ReadOptions options, Addresses addresses) {
    super(size, options, addresses);
    this.lines = lines;
    this.tokens = new ReadmemTokens(lines);
  }

  @Override
  Failure overlap(String problem) {
    return lines.mistake(
        problem + "Sections overlap, as they do before linking. Give objcopy the linked program.");
  }

  @Override
  void readAll() throws IOException {
    long address = 0;
    for (String token = tokens.next(); !token.isEmpty(); token = tokens.next()) {
      if (token.charAt(0) == '@') {
        address = tokens.address(token);
      } else if (token.length() == 2
          && HexFormat.isHexDigit(token.charAt(0))
          && HexFormat.isHexDigit(token.charAt(1))) {
        put(address++, (byte) HexFormat.fromHexDigits(token));
      } else {
        throw tokens.unexpected(
            token,
            "a byte of two hex digits, or an @address. If each number is a word, pass %s."
                .formatted(Advice.format(WordFormat.MEMH)));
      }
    }
  }
}
