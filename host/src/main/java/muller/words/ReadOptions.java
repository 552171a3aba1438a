package muller.words;

import java.util.Optional;
import java.util.OptionalLong;
import muller.base.Setting;
import muller.code.Word;

/**
 * How a file is read.
 *
 * @param named the format that the user gave, which also settles what would be ambiguous
 * @param column a number from 1, a name in the header, or empty for the whole line
 * @param skipRows a table may have rows that are empty in that column, or begin as comments
 * @param pad zeros fill a word that lacks some of its bytes
 * @param dump present for stored words, and empty for messages
 */
public record ReadOptions(
    Optional<WordFormat> named,
    String column,
    boolean skipRows,
    boolean pad,
    Placement placement,
    Optional<Dump> dump) {
  /**
   * Where the words go.
   *
   * @param base taken off every address, in the file's own unit
   * @param depth the memory's size in words
   * @param image the format in which the words keep their addresses. Empty if those do not matter.
   */
  public record Placement(OptionalLong base, OptionalLong depth, Optional<WordFormat> image) {
    public static final Placement ANYWHERE =
        new Placement(OptionalLong.empty(), OptionalLong.empty(), Optional.empty());
  }

  /**
   * Stored words, which may have padding bits of any value.
   *
   * @param layout the options that an image's comment must name, if it has one
   * @param wordBytes how many a word takes with its padding, or 0 for as few as hold it
   */
  public record Dump(String layout, int wordBytes) {}

  /** Whether a word that has only so many bytes is the erased rest of a dump, and so no word. */
  boolean isErasedRest(Word word, int bytes) {
    return dump.isPresent()
        && Byte.SIZE * bytes < word.width()
        && word.weight() == Byte.SIZE * bytes;
  }

  String remedyForPartialWord() {
    return dump.isEmpty()
        ? Setting.PAD + " fills it with zeros."
        : "Check " + Setting.WORD_BYTES + ".";
  }

  WordFormat format() {
    return named.orElse(WordFormat.HEX);
  }
}
