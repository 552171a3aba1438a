package muller.words;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.NoSuchElementException;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.base.TextEncoding;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** Streams the words of a user's file. Whatever is not a word is a failure that says where. */
public final class WordReader implements Iterator<Word>, AutoCloseable {
  /** So many bits of an erased word may have flipped. */
  private static final int FLIPPED_BITS = 3;

  private final String name;
  private final int width;
  private final ReadOptions options;
  private final Progress progress;
  private final Addresses addresses;
  private final int bytesPerWord;
  private final WordSource source;
  private @Nullable Word ahead;
  private boolean ended;
  private long addressInSource = -1;
  private long address;
  private boolean erased;

  public WordReader(
      InputStream stream, String name, int width, ReadOptions options, Progress progress) {
    this.name = name;
    this.width = width;
    this.options = options;
    this.progress = progress;
    this.addresses = new Addresses(name, options.placement());
    int padded = options.dump().map(ReadOptions.Dump::wordBytes).orElse(0);
    this.bytesPerWord = Math.max(padded, Word.byteCount(width));
    try {
      source = open(new BufferedInputStream(stream), padded > 0 ? Byte.SIZE * padded : width);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private WordSource open(InputStream bytes, int textWidth) throws IOException {
    WordFormat named = options.format();
    if (Detector.isElf(bytes, name, named == WordFormat.RAW) || named == WordFormat.ELF) {
      return new ElfWords(bytes, name, bytesPerWord, options, addresses, progress);
    }
    if (named == WordFormat.RAW) {
      return new RawWords(bytes, name, bytesPerWord, options);
    }
    return textWords(new Lines(TextEncoding.open(bytes), name), textWidth);
  }

  private WordSource textWords(Lines lines, int bits) throws IOException {
    Detector found = new Detector(lines);
    WordFormat named = options.format();
    WordFormat format = named.isFileFormat() ? named : found.signed().orElse(named);
    boolean table = !options.column().isEmpty();
    if (table && format.isFileFormat()) {
      throw lines.mistake("a memory image has no columns. Leave out " + Setting.COLUMN + ".");
    }
    MiWords.Body body = table ? null : found.body();
    // Whoever ran objcopy -O verilog may well name that format.
    boolean mayBeObjcopys = format == WordFormat.HEX || format == WordFormat.VERILOG;
    if (mayBeObjcopys && !table && bits > Byte.SIZE && found.hasObjcopysBytes()) {
      format = WordFormat.MEMH_BYTES;
      progress.note(
          "%s: reading objcopy's bytes, %d to a word and the lowest first. For a big-endian program, give the ELF file."
              .formatted(name, bytesPerWord));
    }
    Declarations header = new Declarations(lines, bits, options, format, body);
    lines.watch(header::check);
    if (table) {
      return new ColumnWords(lines, bits, options, progress);
    }
    if (body != null && !body.isReadAs(named)) {
      return new MiWords(lines, bits, body, header);
    }
    if (format == WordFormat.MIF) {
      addresses.keepStatedDepth();
    }
    WordSource words =
        switch (format) {
          case COE -> new CoeWords(lines, bits, named == format);
          case MIF -> new MifWords(lines, bits, progress);
          case IHEX -> new IntelHexWords(lines, bytesPerWord, options, addresses);
          case MEMH_BYTES -> new ReadmemBytes(lines, bytesPerWord, options, addresses);
          case MEMH, MEMB -> new ReadmemWords(lines, bits, format, true, 0);
          default -> new ListedWords(lines, bits, format, progress);
        };
    // An image is written by rising address. Raw output may flow from an endless input instead.
    boolean flows = options.placement().image().orElse(WordFormat.RAW) == WordFormat.RAW;
    return flows || format.isFileFormat() ? words : WordImage.of(words, lines, bits, progress);
  }

  private Failure unreadable(IOException cause) {
    Failure.throwIfInterrupted();
    return Failure.cannotRead(name, cause);
  }

  @Override
  public boolean hasNext() {
    if (ahead == null && !ended) {
      try {
        ahead = source.next();
      } catch (IOException e) {
        throw unreadable(e);
      }
      ended = ahead == null;
    }
    return !ended;
  }

  @Override
  public Word next() {
    Word padded = hasNext() ? ahead : null;
    if (padded == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    addressInSource = source.address(addressInSource + 1);
    // The base decides which bytes make a word, so a byte image has taken it off already.
    address = source instanceof ByteImage ? addressInSource : addresses.takenOff(addressInSource);
    addresses.admit(address);
    Word word = padded.resized(width);
    int paddingOnes = padded.weight() - word.weight();
    if (paddingOnes > 0 && options.dump().isEmpty()) {
      throw addresses.refusal(
          "word 0x%x has more than %d bits. %s.".formatted(address, width, Advice.CODE));
    }
    erased = 2 * paddingOnes > padded.width() - width && word.weight() >= width - FLIPPED_BITS;
    return word;
  }

  /** Of the word that {@link #next} gave last. Where a file names none, they count from 0. */
  public long address() {
    return address;
  }

  /** Whether that word and its padding were about all ones, as in erased flash. */
  public boolean wasErased() {
    return erased;
  }

  /** The memory's size in words: as given, or as a MIF states it from the base on, or else 0. */
  public long depth() {
    return options.placement().depth().orElse(Math.max(0, source.depth() - addresses.base()));
  }

  @Override
  public void close() {
    source.close();
  }
}
