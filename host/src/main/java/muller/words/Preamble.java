package muller.words;

import static muller.base.Text.quote;

import java.util.List;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Text;
import org.jspecify.annotations.Nullable;

/** The titles and headers above a file's first word, each of which may yet prove a mistake. */
final class Preamble {
  private static final int MAX_LINES = 20;

  private final Lines lines;
  private final Progress progress;
  private int skipped;
  private boolean over;
  private @Nullable Failure ifNoWordFollows;
  private @Nullable Failure ifBareWordFollows;

  Preamble(Lines lines, Progress progress) {
    this.lines = lines;
    this.progress = progress;
  }

  boolean isOver() {
    return over;
  }

  /** Skips a line that is no word if it is a header, and refuses it otherwise. */
  void skip(String text, boolean isHeader, String expected) {
    String found = "found " + quote(text.strip());
    Optional<WordFormat> image = Detector.opening(text, lines);
    if (image.isPresent()) {
      throw lines.mistake(
          "%s, as in a file of the format %s. Give that file alone, with only its own comments."
              .formatted(found, Text.label(image.get())));
    }
    Failure mistake = lines.mistake(found + "; " + expected);
    if (over || !isHeader) {
      throw mistake;
    }
    if (ifNoWordFollows == null) {
      ifNoWordFollows = mistake;
    }
    if (++skipped > MAX_LINES) {
      throw ifNoWordFollows;
    }
    progress.note(lines.where() + ": skipping the header " + quote(text.strip()));
  }

  /** The line just skipped, such as "ECC", is a title above 0x3807, but may be data above 3807. */
  void doubt(String text) {
    if (ifBareWordFollows == null) {
      ifBareWordFollows =
          lines.mistake(
              "found %s, which can be a title or data. Put # before a title. %s"
                  .formatted(quote(text.strip()), Advice.OTHER_FORMS));
    }
  }

  void endAt(List<String> tokensOfWord) {
    if (!over && ifBareWordFollows != null && Headers.isBareNumber(tokensOfWord)) {
      throw ifBareWordFollows;
    }
    over = true;
  }

  void endOfFile() {
    if (!over && ifNoWordFollows != null) {
      throw ifNoWordFollows;
    }
  }
}
