package muller.words;

import static muller.base.Text.count;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Word;

/** The words of an Intel MIF file. */
final class MifWords extends WordImage {
  /** A short line must not be able to fill the disk. */
  private static final long MAX_WORDS_IN_RANGES = 1 << 26;

  private static final int MAX_PATTERN_WORDS = 65_536;

  private final Lines lines;
  private final Lexer lexer;
  private final int width;

  private Radix addressRadix = Radix.HEX;
  private Radix dataRadix = Radix.HEX;
  private long depth;
  private long wordsInRanges;

  MifWords(Lines lines, int width, Progress progress) {
    super(lines, width, progress);
    this.lines = lines;
    this.lexer = new Lexer(lines);
    this.width = width;
  }

  @Override
  public long depth() {
    return depth;
  }

  private void readSettings() throws IOException {
    Set<String> seen = new HashSet<>();
    for (String token = token(); !token.equalsIgnoreCase("CONTENT"); token = token()) {
      String name = token.toUpperCase(Locale.ROOT);
      if (!name.matches("WIDTH|DEPTH|ADDRESS_RADIX|DATA_RADIX") || !seen.add(name)) {
        throw lexer.unexpected(
            token, "WIDTH, DEPTH, ADDRESS_RADIX and DATA_RADIX once each, then CONTENT BEGIN.");
      }
      require("=");
      String value = token();
      switch (name) {
        case "WIDTH" -> requireWidth(value);
        case "DEPTH" -> depth = positive(value);
        case "ADDRESS_RADIX" -> addressRadix = radix(value);
        default -> dataRadix = radix(value);
      }
      require(";");
    }
    if (!seen.containsAll(Set.of("WIDTH", "DEPTH"))) {
      throw lexer.unexpected("CONTENT", "WIDTH and DEPTH above it.");
    }
    require("BEGIN");
  }

  private void requireWidth(String value) {
    if (positive(value) != width) {
      throw lines.mistake(Advice.otherWidth("WIDTH", positive(value), width));
    }
  }

  private long positive(String value) {
    long number = Digits.address(value, 10);
    if (number <= 0) {
      throw lexer.unexpected(value, "a decimal number above 0 and below 2^62.");
    }
    return number;
  }

  private Radix radix(String value) {
    return Radix.ofMif(value)
        .orElseThrow(() -> lexer.unexpected(value, "BIN, OCT, UNS, DEC or HEX."));
  }

  @Override
  void readAll() throws IOException {
    readSettings();
    for (String token = token(); !token.equalsIgnoreCase("END"); token = token()) {
      if (token.equals("[")) {
        readRange();
      } else {
        readEntry(addressIn(token));
      }
    }
    String rest = token();
    if (rest.equals(";")) {
      rest = token();
    }
    if (!rest.isEmpty()) {
      throw lexer.unexpected(rest, "only comments after END.");
    }
  }

  /** {@code A : D0 D1;} puts the words at A and the addresses after it. */
  private void readEntry(long first) throws IOException {
    require(":");
    long address = first;
    String token = token();
    do {
      Word word = wordIn(token);
      if (address >= depth) {
        throw beyondDepth(address);
      }
      put(address++, word);
      token = token();
    } while (!token.equals(";"));
  }

  /** {@code [A..B] : D0 D1;} repeats the words from A to B. */
  private void readRange() throws IOException {
    long first = addressIn(token());
    require(".");
    require(".");
    long length = addressIn(token()) - first + 1;
    require("]");
    require(":");
    if (length < 1) {
      throw lines.mistake("the range runs backwards. Put its lower address first.");
    }
    wordsInRanges += length;
    if (wordsInRanges > MAX_WORDS_IN_RANGES) {
      throw lines.mistake(
          "the ranges cover more than %s words. Leave out those that only fill unused memory."
              .formatted(count(MAX_WORDS_IN_RANGES)));
    }
    List<Word> pattern = new ArrayList<>(List.of(wordIn(token())));
    for (String token = token(); !token.equals(";"); token = token()) {
      if (pattern.size() == Math.min(length, MAX_PATTERN_WORDS)) {
        throw lexer.unexpected(token, "; since this range takes no more words.");
      }
      pattern.add(wordIn(token));
    }
    for (int i = 0; i < length; i++) {
      put(first + i, pattern.get(i % pattern.size()));
    }
  }

  private long addressIn(String token) {
    long address = Digits.address(token, addressRadix.base);
    if (address < 0) {
      throw lexer.unexpected(token, "an address in the radix " + addressRadix.inMif + ", or END.");
    }
    if (address >= depth) {
      throw beyondDepth(address);
    }
    return address;
  }

  private Failure beyondDepth(long address) {
    return lines.mistake(
        "address %d (0x%x) is beyond DEPTH=%d. Raise DEPTH, or check ADDRESS_RADIX."
            .formatted(address, address, depth));
  }

  private Word wordIn(String token) {
    Word word = dataRadix.word(token, width);
    if (word == null) {
      throw lexer.unexpected(
          token,
          "a number of at most %d bits in the radix %s. Each entry ends with ;."
              .formatted(width, dataRadix.inMif));
    }
    return word;
  }

  private void require(String wanted) throws IOException {
    String token = token();
    if (!token.equalsIgnoreCase(wanted)) {
      throw lexer.unexpected(token, "'" + wanted + "'.");
    }
  }

  private String token() throws IOException {
    while (true) {
      lexer.skipSpace();
      if (lexer.take('%')) {
        lexer.skipComment("%");
      } else if (!lexer.take('-')) {
        return lexer.token(MifWords::isSymbol);
      } else if (lexer.take('-')) {
        lexer.skipLine();
      } else {
        return "-" + lexer.token(MifWords::isSymbol);
      }
    }
  }

  private static boolean isSymbol(int c) {
    return "=:;[].-%".indexOf(c) >= 0;
  }
}
