package muller.words;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import muller.base.Progress;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/**
 * The words of a text file: one a line, with comments, and perhaps a title. An address or a block
 * comment shows that it is a {@code $readmemh} file after all, and the rest is read as one.
 */
final class ListedWords implements WordSource {
  private static final Pattern ONE_LINE_COMMENT =
      Pattern.compile("[\\s\ufeff]*/\\*(?!.*\\*/.*\\*/).*\\*/\\s*");

  private final Lines lines;
  private final int width;
  private final WordParser parser;
  private final Preamble preamble;

  private boolean mayBeReadmem;
  private long count;
  private @Nullable WordSource readmem;

  ListedWords(Lines lines, int width, WordFormat format, Progress progress) {
    this.lines = lines;
    this.width = width;
    this.parser = new WordParser(width, format);
    this.preamble = new Preamble(lines, progress);
    this.mayBeReadmem = format == WordFormat.HEX;
  }

  @Override
  public @Nullable Word next() throws IOException {
    while (readmem == null) {
      Lines.Piece piece = lines.nextPiece();
      if (piece == null) {
        preamble.endOfFile();
        return null;
      }
      String content = Tokens.withoutComment(piece.text());
      List<String> tokens = Tokens.of(content);
      Word word = tokens.isEmpty() || piece.cut() ? null : parser.parse(content, tokens);
      if (word != null) {
        preamble.endAt(tokens);
        parser.requireBitOrder(lines);
        mayBeReadmem &= tokens.size() == 1 && parser.lastWasBareHex(tokens.get(0));
        count++;
        return word;
      }
      if (!tokens.isEmpty() || piece.cut()) {
        dealWith(piece, content, tokens);
      }
    }
    return readmem.next();
  }

  @Override
  public long address(long following) {
    return readmem == null ? following : readmem.address(following);
  }

  private void dealWith(Lines.Piece piece, String content, List<String> tokens) {
    if (ONE_LINE_COMMENT.matcher(piece.text()).matches()) {
      return;
    }
    if (mayBeReadmem && !tokens.isEmpty() && Detector.showsReadmem(content, tokens.get(0), width)) {
      lines.unread(piece);
      readmem = new ReadmemWords(lines, width, count > 0 ? WordFormat.MEMH : null, false, count);
      return;
    }
    lines.whole(piece);
    preamble.skip(content, Headers.isHeader(tokens, width), parser.expectation(content, tokens));
    if (Headers.mayBeBareWords(tokens, width) || parser.isDecimalWord(tokens.get(0))) {
      preamble.doubt(content);
    }
  }
}
