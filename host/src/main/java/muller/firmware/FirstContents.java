package muller.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Setting;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;
import muller.link.MemoryIdentity;
import muller.words.WordReader;
import org.apache.commons.codec.digest.DigestUtils;

/** The messages with which the memory of a memtest image starts, one for each address. */
public record FirstContents(Layout layout, List<Word> messages) {
  public static final int DEFAULT_DEPTH = 256;

  /** As top.v names it. */
  static final String FILE = "first_contents.mem";

  /**
   * Unlike zeros, these show contents that the tools dropped, and address lines that are crossed
   * for reads and writes alike. Images that users have built hold them, so they must never change.
   */
  public static FirstContents pattern(Layout layout, int depth) {
    Random random = new Random(1);
    return new FirstContents(
        layout,
        Stream.generate(() -> Word.where(layout.k(), bit -> random.nextBoolean()))
            .limit(depth)
            .toList());
  }

  /** Addresses that the file skips hold 0. */
  public static FirstContents read(Layout layout, int depth, WordReader words, String file) {
    List<Word> messages = new ArrayList<>(Collections.nCopies(depth, Word.zero(layout.k())));
    if (!words.hasNext()) {
      throw Failure.badInput(
          file + " has no words. Give at least one, or leave out " + Setting.INIT + ".");
    }
    while (words.hasNext()) {
      Word message = words.next();
      if (words.address() < 0 || words.address() >= depth) {
        throw Failure.badInput(
            "%s has a word at address 0x%x, and the memory has %s words. Give a larger %s, or the image's first address as %s."
                .formatted(file, words.address(), count(depth), Setting.DEPTH, Setting.BASE));
      }
      messages.set((int) words.address(), message);
    }
    return new FirstContents(layout, List.copyOf(messages));
  }

  /** The codewords, for $readmemh. */
  String text() {
    Encoding encoding = new Encoding(layout);
    return messages.stream()
        .map(message -> encoding.encode(message).hexDigits() + "\n")
        .collect(joining());
  }

  public MemoryIdentity identity() {
    byte[] digest = DigestUtils.sha256(text().getBytes(US_ASCII));
    return new MemoryIdentity(
        messages.size(), (digest[1] & 0xff) << Byte.SIZE | (digest[0] & 0xff));
  }
}
