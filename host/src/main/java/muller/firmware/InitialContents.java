package muller.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;
import muller.link.MemoryIdentity;
import muller.words.WordReader;
import org.apache.commons.codec.digest.DigestUtils;

/** The messages with which the memory of a memtest image starts, one for each address. */
public record InitialContents(Layout layout, List<Word> messages) {
  /** As top.v names it. */
  static final String FILE = "first_contents.mem";

  /**
   * Unlike zeros, these show contents that the tools dropped, and address lines that are crossed
   * for reads and writes alike. Images that users have built hold them, so they must never change.
   */
  public static InitialContents pattern(Layout layout, int depth) {
    Random random = new Random(1);
    return new InitialContents(
        layout,
        Stream.generate(() -> Word.where(layout.k(), bit -> random.nextBoolean()))
            .limit(depth)
            .toList());
  }

  /** Addresses that the file skips hold 0. */
  public static InitialContents read(Layout layout, int depth, WordReader words) {
    List<Word> messages = new ArrayList<>(Collections.nCopies(depth, Word.zero(layout.k())));
    words.forEachRemaining(message -> messages.set((int) words.address(), message));
    return new InitialContents(layout, List.copyOf(messages));
  }

  /** The stored words, for $readmemh. Boards hold a digest of this text, so it gains no comment. */
  String text() {
    Encoding encoding = new Encoding(layout);
    return IntStream.range(0, messages.size())
        .mapToObj(address -> encoding.storedAt(address, messages.get(address)).hexDigits() + "\n")
        .collect(joining());
  }

  public MemoryIdentity identity() {
    byte[] digest = DigestUtils.sha256(text().getBytes(US_ASCII));
    return new MemoryIdentity(
        messages.size(), (digest[1] & 0xff) << Byte.SIZE | (digest[0] & 0xff));
  }
}
