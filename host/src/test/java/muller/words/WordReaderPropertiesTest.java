package muller.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Word;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WordReaderPropertiesTest {
  @Property(seed = "1", tries = 1000)
  void everyFormatReadsBack(
      @ForAll @IntRange(min = 4, max = 1024) int width,
      @ForAll WordFormat format,
      @ForAll long seed) {
    Assume.that(!format.isFileFormat());
    Word word = Word.random(width, new SplittableRandom(seed));
    assertThat(
            WordReaderTest.read(
                format.print(word), width, Images.options(format, ""), Progress.SILENT))
        .containsExactly(word);
  }

  /** A slip that leaves no other valid word must not change, add or drop one. */
  @Property(seed = "2", tries = 3000)
  void aSlipGivesTheRightWordsOrALocatedError(
      @ForAll long seed, @ForAll boolean bits, @ForAll @IntRange(max = 2) int line) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Word> words =
        Stream.generate(() -> Word.of(32, random.nextInt() | 1 << 31)).limit(3).toList();
    List<String> lines =
        new ArrayList<>(
            words.stream().map((bits ? WordFormat.VECTOR : WordFormat.MEMH)::text).toList());
    StringBuilder slipped = new StringBuilder(lines.get(line));
    int at = random.nextInt(slipped.length());
    String strays = "gOl.-+_ ,;\"?";
    switch (random.nextInt(3)) {
      case 0 -> slipped.deleteCharAt(at);
      case 1 -> slipped.insert(at, (strays + "01").charAt(random.nextInt(strays.length() + 2)));
      default -> slipped.setCharAt(at, strays.charAt(random.nextInt(strays.length())));
    }
    lines.set(line, slipped.toString());
    try {
      assertThat(
              WordReaderTest.read(
                  String.join("\n", lines).getBytes(UTF_8),
                  32,
                  Images.options(bits ? WordFormat.VECTOR : WordFormat.HEX, ""),
                  Progress.SILENT))
          .as(slipped.toString())
          .isEqualTo(words);
    } catch (Failure e) {
      assertThat(e.getMessage()).startsWith("f:" + (line + 1) + ": ");
    }
  }

  @Property(seed = "3", tries = 2000)
  void anyBytesGiveWordsOrALocatedError(@ForAll byte[] file, @ForAll WordFormat format) {
    try {
      assertThat(WordReaderTest.read(file, 16, Images.options(format, ""), Progress.SILENT))
          .allMatch(word -> word.width() == 16);
    } catch (Failure e) {
      assertThat(e.getMessage()).matches("(?s)f:(\\d+:| at byte| this ELF).*");
    }
  }
}
