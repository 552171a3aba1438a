package muller.words;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/**
 * The words of a {@code $readmemh} or {@code $readmemb} file (IEEE 1364-2005, 17.2.9), in the
 * file's order. As in any word file, {@code #} begins a comment, and a word may have a prefix or,
 * alone on its line, quotes and commas around it.
 */
final class ReadmemWords implements WordSource {
  private static final Pattern UNKNOWN_DIGITS =
      Pattern.compile("(?i)(?!0x\\p{XDigit}+$)(?=.*[xz?])[\\p{XDigit}_xz?]+");

  private final Lines lines;
  private final ReadmemTokens tokens;
  private final int width;
  private final boolean named;
  private final DigitCounts counts;
  private final WordParser prefixed;

  /** MEMH or MEMB; null until the first word shows which, if nobody has said. */
  private @Nullable WordFormat format;

  private long nextAddress;
  private long lineOfLastWord;
  private long lineOfLastPunctuation;
  private boolean sawPrefix;
  private boolean fromObjcopy;

  /** Unless the user has named the format, short words need a full one beside them. */
  ReadmemWords(
      Lines lines, int width, @Nullable WordFormat format, boolean named, long firstAddress) {
    this.lines = lines;
    this.tokens = new ReadmemTokens(lines);
    this.width = width;
    this.format = format;
    this.nextAddress = firstAddress;
    this.named = named;
    this.counts = new DigitCounts(lines, width, firstAddress > 0);
    this.prefixed = new WordParser(width, format == null ? WordFormat.MEMH : format);
  }

  @Override
  public @Nullable Word next() throws IOException {
    for (String token = tokens.next(); !token.isEmpty(); token = tokens.next()) {
      if (token.charAt(0) == '@') {
        counts.endSection();
        fromObjcopy = Detector.OBJCOPYS_ADDRESS.matcher(token).matches();
        nextAddress = tokens.address(token);
        continue;
      }
      Word word = format == null ? null : bare(token);
      if (word == null) {
        word = unusual(token);
      }
      if (word != null) {
        // "1, 3807" is a table's row, and its first cell is no word.
        if (lineOfLastWord == lines.number() && lineOfLastPunctuation == lines.number()) {
          throw notPartedBySpaces(token);
        }
        lineOfLastWord = lines.number();
        nextAddress++;
        return word;
      }
    }
    // objcopy leaves a last word short, whichever end its byte order makes it lack.
    if (fromObjcopy) {
      counts.requireWholeEnds("Give the ELF file that it was made from, or write all its digits.");
    }
    if (!named && !sawPrefix && format != null) {
      counts.requireWholeEnds(
          "If it lacks only leading zeros, pass " + Advice.format(format) + ".");
      counts.requireFullWidth(format);
    }
    return null;
  }

  @Override
  public long address(long following) {
    return nextAddress - 1;
  }

  private @Nullable Word bare(String token) {
    return counts.word(token.replace("_", ""), radix());
  }

  private int radix() {
    return format == WordFormat.MEMB ? 2 : 16;
  }

  /** Null for mere punctuation. */
  private @Nullable Word unusual(String token) {
    List<String> parts = Tokens.of(token);
    if (!parts.equals(List.of(token))) {
      lineOfLastPunctuation = lines.number();
    }
    if (parts.isEmpty()) {
      return null;
    }
    if (parts.size() > 1) {
      throw token.contains(",") ? notPartedBySpaces(token) : notAWord(token);
    }
    String text = parts.get(0);
    if (format == null) {
      format = Detector.readmemShownBy(text.replace("_", ""), width, lines);
    }
    Word word = bare(text);
    if (word != null) {
      return word;
    }
    // A simulator writes 0x12 for a 16-bit word whose second digit is unknown.
    if (!sawPrefix && text.length() == Word.hexLength(width) && text.matches("0[xX].*")) {
      throw tokens.unexpected(
          token, "known digits, and here x is an unknown one. If it is a prefix, add a zero.");
    }
    word = prefixed.parse(text, parts);
    if (word == null) {
      throw notAWord(token);
    }
    sawPrefix = true;
    return word;
  }

  private Failure notPartedBySpaces(String token) {
    return tokens.unexpected(
        token,
        "only spaces between words. " + Advice.commas(format == null ? WordFormat.MEMH : format));
  }

  private Failure notAWord(String token) {
    if (UNKNOWN_DIGITS.matcher(token).matches()) {
      return tokens.unexpected(token, "known digits, since x and z have no code. Give it a value.");
    }
    return tokens.unexpected(
        token,
        "a %s number of at most %d bits, an @address or a // comment.%s"
            .formatted(radix() == 2 ? "binary" : "hex", width, Advice.ifWider(token, radix())));
  }
}
