package muller.words;

import java.io.IOException;
import muller.base.Progress;
import muller.code.Word;

/** The words of a file whose standard lets a later word replace an earlier one. */
abstract class WordImage extends SparseImage {
  private final Lines lines;
  private final Progress progress;
  private boolean noted;

  WordImage(Lines lines, int width, Progress progress) {
    super(width);
    this.lines = lines;
    this.progress = progress;
  }

  static WordImage of(WordSource source, Lines lines, int width, Progress progress) {
    return new WordImage(lines, width, progress) {
      @Override
      void readAll() throws IOException {
        long address = -1;
        for (Word word = source.next(); word != null; word = source.next()) {
          address = source.address(address + 1);
          put(address, word);
        }
      }
    };
  }

  /** Zeros are replaced without a note, as after the usual {@code [0..FF] : 0;}. */
  final void put(long address, Word word) {
    Word lost = putWord(address, word);
    if (lost != null && lost.weight() > 0 && !noted) {
      noted = true;
      progress.note(
          "%s: address 0x%x is given twice. As the format has it, later words replace earlier ones."
              .formatted(lines.where(), address));
    }
  }
}
