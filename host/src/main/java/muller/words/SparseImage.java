package muller.words;

import java.io.IOException;
import java.util.Arrays;
import java.util.TreeMap;
import muller.base.Failure;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/**
 * A file that is read whole, since any part of it may complete or replace any word, and then gives
 * its words by rising address. All but one page of them wait in a spool.
 */
abstract class SparseImage implements WordSource {
  private static final int PAGE_BYTES = 2048;
  private static final int MAX_PAGES = 1 << 18;

  final int size;
  private final int width;
  private final int pageWords;
  private final Spool spool = new Spool();
  private final TreeMap<Long, Long> placeOfPage = new TreeMap<>();

  /** For each word its bytes, and then a 1 for each of those that was given. */
  private final byte[] page;

  private long pageNumber = -1;
  private boolean read;
  private long address = -1;

  SparseImage(int width) {
    this.width = width;
    this.size = Word.byteCount(width);
    this.pageWords = Math.max(1, PAGE_BYTES / size);
    this.page = new byte[2 * size * pageWords];
  }

  /** Reads the file, and puts its words or its bytes. */
  abstract void readAll() throws IOException;

  /** The word that it replaces, if that was another. */
  final @Nullable Word putWord(long wordAddress, Word word) {
    int cell = cellOf(wordAddress);
    Word before = page[cell + size] == 0 ? word : Word.fromBytes(width, page, cell);
    word.copyTo(page, cell);
    Arrays.fill(page, cell + size, cell + 2 * size, (byte) 1);
    return before.equals(word) ? null : before;
  }

  /** False if that byte of the word was given before. */
  final boolean putByte(long wordAddress, int index, byte value) {
    int at = cellOf(wordAddress) + index;
    page[at] = value;
    return page[at + size]++ == 0;
  }

  final int bytesGiven(long wordAddress) {
    int flags = cellOf(wordAddress) + size;
    int given = 0;
    for (int i = flags; i < flags + size; i++) {
      given += page[i];
    }
    return given;
  }

  private int cellOf(long wordAddress) {
    if (wordAddress / pageWords != pageNumber) {
      if (pageNumber >= 0 && !read) {
        spool.write(placeOfPage.getOrDefault(pageNumber, 0L), page);
      }
      pageNumber = wordAddress / pageWords;
      Long place = placeOfPage.putIfAbsent(pageNumber, spool.size());
      if (place != null) {
        spool.read(place, page);
      } else if (placeOfPage.size() > MAX_PAGES) {
        throw Failure.badInput(
            "the image covers over 512 MB, counted in pieces of 2 KB. Split it.");
      } else {
        Arrays.fill(page, (byte) 0);
      }
    }
    return (int) (wordAddress % pageWords) * 2 * size;
  }

  @Override
  public @Nullable Word next() throws IOException {
    if (!read) {
      readAll();
      spool.write(placeOfPage.getOrDefault(pageNumber, 0L), page);
      read = true;
    }
    do {
      if (++address % pageWords == 0) {
        Long nextPage = placeOfPage.ceilingKey(address / pageWords);
        if (nextPage == null) {
          return null;
        }
        address = nextPage * pageWords;
      }
    } while (bytesGiven(address) == 0);
    return Word.fromBytes(width, page, cellOf(address));
  }

  @Override
  public final long address(long following) {
    return address;
  }

  @Override
  public final void close() {
    spool.close();
  }
}
