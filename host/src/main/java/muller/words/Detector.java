package muller.words;

import static muller.base.Text.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Text;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The one place that tells a file's format from its content. It leaves all of that unread. */
final class Detector {
  private static final String NUMPY = "\u0093NUMPY";
  private static final Map<String, String> FOREIGN_BYTES =
      Map.of(
          NUMPY,
          "a NumPy .npy file. Export it with numpy.savetxt('words.txt', numpy.load(FILE),"
              + " fmt='%#x'), or with fmt='%d' if each row is a vector of bits.",
          "PK\3\4",
          "a zip archive, as .xlsx and .npz files are. Export the words as text or CSV.",
          "\u001f\u008b",
          "compressed with gzip. Pipe it in through zcat.",
          "\u0089HDF",
          "an HDF5 file. Export the words as text or CSV.",
          "MATLAB 5.0 MAT",
          "a MATLAB .mat file. Export the words with writematrix.");

  private static final Map<WordFormat, Pattern> OPENINGS =
      Map.of(
          WordFormat.COE,
          Pattern.compile("(?i)memory_initialization_(radix|vector)|radix\\s*=\\s*\\d+\\s*;"),
          WordFormat.MIF,
          Pattern.compile("(?i)(width|depth|(address|data)_radix)\\s*=\\s*\\w+\\s*;|content begin"),
          WordFormat.IHEX,
          Pattern.compile(":\\p{XDigit}{8}"));
  private static final Pattern S_RECORD = Pattern.compile("S\\d(\\p{XDigit}{2})(\\p{XDigit}{6,})");
  private static final Pattern LOGISIM = Pattern.compile("v2\\.0 raw|v3\\.0 hex\\b");

  /** A comment in any of the formats, or one of the settings that older COE files begin with. */
  private static final Pattern TELLS_NOTHING = Pattern.compile("$|#|//|;|--|\\w+\\s*=.*;");

  private static final Pattern VENDORS_FORMAT =
      Pattern.compile(
          "(?i)#(?:file_format(?=\\s*=)|(\\s*file_format|(?-i:Format))(?=\\s*=\\s*(?:bin|hex|addrhex)\\b))\\s*=\\s*(\\w*)");

  private static final Pattern READMEM_MARK = Pattern.compile("(^|[\\s\ufeff])@\\p{XDigit}|/\\*");
  private static final Pattern OPENS_WITH_MARK =
      Pattern.compile("[\\s\ufeff]*(@[\\p{XDigit}_]+(\\s|$)|/\\*)");

  static final Pattern OBJCOPYS_ADDRESS = Pattern.compile("@(\\p{XDigit}{8}){1,2}");
  private static final Pattern BYTE = Pattern.compile("\\p{XDigit}{2}");
  private static final Pattern WIDER = Pattern.compile("\\p{XDigit}{3,}");
  private static final int ROW_BYTES = 16;

  private final Lines lines;
  private Optional<WordFormat> signed = Optional.empty();
  private MiWords.@Nullable Body body;
  private boolean inMifComment;

  private boolean rowMayFollow;
  private int longestRow;
  private boolean otherLayout;

  Detector(Lines lines) throws IOException {
    this.lines = lines;
    lines.lookAhead(this::tellsNothing);
  }

  /** A ROM may hold any file, so raw input is refused only if it has an array's header. */
  static boolean isElf(InputStream input, String name, boolean raw) throws IOException {
    for (Map.Entry<String, String> kind : FOREIGN_BYTES.entrySet()) {
      if ((!raw || kind.getKey().equals(NUMPY)) && begins(input, kind.getKey())) {
        throw Failure.badInput(name + ":1: this is " + kind.getValue());
      }
    }
    return !raw && begins(input, "\177ELF");
  }

  /** Stops at the first byte that differs, so that a short word on a pipe is not kept waiting. */
  private static boolean begins(InputStream input, String magic) throws IOException {
    input.mark(magic.length());
    int matched = 0;
    while (matched < magic.length() && input.read() == magic.charAt(matched)) {
      matched++;
    }
    input.reset();
    return matched == magic.length();
  }

  /** COE, MIF or Intel HEX, by the first line that is not a comment. */
  Optional<WordFormat> signed() {
    return signed;
  }

  /** What the first comments state, if they are those of a Gowin .mi or a Lattice .mem. */
  MiWords.@Nullable Body body() {
    return signed.isPresent() ? null : body;
  }

  private boolean tellsNothing(String line) {
    String text = Tokens.trim(line);
    while (inMifComment ? text.contains("%") : text.startsWith("%")) {
      text = Tokens.trim(text.substring(text.indexOf('%') + 1));
      inMifComment = !inMifComment;
    }
    if (inMifComment) {
      return true;
    }
    body = body == null ? bodyIn(Tokens.comment(line), lines) : body;
    signed = opening(text, lines);
    return signed.isEmpty() && (TELLS_NOTHING.matcher(text).lookingAt() || !Tokens.holdsText(text));
  }

  /** The format that opens with such a line. Those that Muller does not read are refused. */
  static Optional<WordFormat> opening(String line, Lines lines) {
    String text = Tokens.trim(line);
    Matcher record = S_RECORD.matcher(text);
    // A record counts its own bytes, which a title such as a serial number does not.
    if (record.matches() && record.group(2).length() == 2 * Integer.parseInt(record.group(1), 16)) {
      throw lines.mistake(
          "this is a Motorola S-record file. Convert it with objcopy -I srec -O ihex %s image.hex, and read that."
              .formatted(lines.shellName()));
    }
    if (LOGISIM.matcher(text).lookingAt()) {
      throw lines.mistake(
          "this is a Logisim image. Save it as 'v3.0 hex words plain', delete its first line, and pass %s."
              .formatted(Advice.format(WordFormat.MEMH)));
    }
    return OPENINGS.entrySet().stream()
        .filter(opening -> opening.getValue().matcher(text).lookingAt())
        .map(Map.Entry::getKey)
        .findAny();
  }

  /** Null unless the comment states a vendor's format. */
  static MiWords.@Nullable Body bodyIn(String comment, Lines lines) {
    Matcher statement = VENDORS_FORMAT.matcher(comment);
    if (!statement.lookingAt()) {
      return null;
    }
    MiWords.Body stated =
        Text.constant(MiWords.Body.class, statement.group(2))
            .orElseThrow(() -> Advice.remark(comment, "the format Bin, Hex or AddrHex", lines));
    if (stated == MiWords.Body.ADDRHEX && "Format".equals(statement.group(1))) {
      throw lines.mistake(
          ("this is a Lattice .mem file of the format AddrHex. Convert it with sed -E '/^#/d;"
                  + " s/^ *([0-9A-Fa-f]+) *:/@\\1 /' %s > image.memh, and read that with %s.")
              .formatted(lines.shellName(), Advice.format(WordFormat.MEMH)));
    }
    return stated;
  }

  /**
   * The bytes of {@code objcopy -O verilog} are also valid short words, so only the layout tells:
   * each section is an address of 8 or 16 digits on a line of its own, then rows of 16 bytes, of
   * which the last may be shorter.
   */
  boolean hasObjcopysBytes() throws IOException {
    lines.lookAhead(this::fitsObjcopy);
    return !otherLayout && longestRow > 1;
  }

  private boolean fitsObjcopy(String line) {
    List<String> row = Tokens.of(Tokens.withoutComment(line));
    if (row.size() == 1 && OBJCOPYS_ADDRESS.matcher(row.get(0)).matches()) {
      rowMayFollow = true;
    } else if (!row.isEmpty()) {
      boolean wider = row.stream().anyMatch(WIDER.asMatchPredicate());
      // objcopy ends a row with a space where it has put each word's first byte on top.
      if (wider && rowMayFollow && longestRow == 0 && row.size() > 1 && line.endsWith(" ")) {
        throw lines.mistake(
            "objcopy's words, such as %s, can have either byte order. Give the ELF file, or pass %s to read them as they stand."
                .formatted(quote(row.get(0)), Advice.format(WordFormat.MEMH)));
      }
      // After a full row, a stray token is damage, which the reader of bytes will point at.
      boolean bytes = row.size() <= ROW_BYTES && row.stream().allMatch(BYTE.asMatchPredicate());
      otherLayout = longestRow == ROW_BYTES ? wider : !rowMayFollow || !bytes;
      longestRow = Math.max(longestRow, Math.min(row.size(), ROW_BYTES));
      rowMayFollow = row.size() == ROW_BYTES;
    }
    return !otherLayout;
  }

  /** Whether a list is a $readmemh file after all. A title such as "roms/*.bin" shows nothing. */
  static boolean showsReadmem(String content, String firstToken, int width) {
    return OPENS_WITH_MARK.matcher(content).lookingAt()
        || (READMEM_MARK.matcher(content).find()
            && firstToken.matches("[\\p{XDigit}_]{" + Word.hexLength(width) + ",}(/\\*.*)?"));
  }

  /** MEMH or MEMB. */
  static WordFormat readmemShownBy(String firstWord, int width, Lines lines) {
    if (!firstWord.matches("[01]+") || firstWord.length() == Word.hexLength(width)) {
      return WordFormat.MEMH;
    }
    if (firstWord.length() == width) {
      return WordFormat.MEMB;
    }
    throw lines.mistake(
        "found %s; it can be hex or binary. Pass %s or %s."
            .formatted(
                quote(firstWord), Advice.format(WordFormat.MEMH), Advice.format(WordFormat.MEMB)));
  }
}
