package muller.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.Progress;
import muller.code.Word;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Every image gives the right words, or exit 2 with the place. */
class ImageFuzzTest {
  private static final String DAMAGE = "019afxz_@/*%-:;,=[].#\" \n";

  @Provide
  Arbitrary<WordFormat> images() {
    return Arbitraries.of(
        WordFormat.MEMH, WordFormat.MEMB, WordFormat.COE, WordFormat.MIF, WordFormat.IHEX);
  }

  @Provide
  Arbitrary<WordFormat> imagesWithAnEnd() {
    return images().filter(WordFormat::isFileFormat);
  }

  private static SortedMap<Long, Word> memory(WordFormat format, int width, Random random) {
    SortedMap<Long, Word> memory = new TreeMap<>();
    long address = 0;
    for (int left = 1 + random.nextInt(20); left > 0; left--) {
      address += format != WordFormat.COE && random.nextInt(4) == 0 ? random.nextInt(40_000) : 0;
      memory.put(address++, Word.random(width, random));
    }
    return memory;
  }

  /** Null if it is refused, as it then must be with its place in the file. */
  private static SortedMap<Long, Word> readOrNull(
      String text, int width, WordFormat format, Progress notes) {
    try {
      return Images.read(text, width, format, notes);
    } catch (Failure e) {
      assertThat(e.exitCode()).isEqualTo(2);
      if (e.getMessage().startsWith("f: the word at byte")) {
        return null;
      }
      assertThat(e.getMessage()).matches("f:\\d+: .*");
      assertThat(Long.parseLong(e.getMessage().split(":", 3)[1]))
          .isBetween(1L, Math.max(1, text.lines().count()));
      return null;
    }
  }

  @Property(seed = "11", tries = 300)
  void whatIsWrittenReadsBack(
      @ForAll("images") WordFormat format,
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll long seed) {
    var memory = memory(format, width, new Random(seed));
    assertThat(Images.read(Images.write(memory, width, format), width, format)).isEqualTo(memory);
  }

  @Property(seed = "12", tries = 300)
  void spacesAndCommentsChangeNothing(@ForAll("images") WordFormat format, @ForAll long seed) {
    Random random = new Random(seed);
    var memory = memory(format, 22, random);
    List<String> breaks =
        switch (format) {
          case MIF -> List.of(" ", "-- 0 : 1;\r", "% 0 : 1;\n%", "\t\r\n");
          case COE, IHEX -> List.of("\r", " \n\n", "\t\r\n");
          default -> List.of(" ", "// 1 /*\r", "/* 1\n// @0 */", "\f");
        };
    StringBuilder text = new StringBuilder();
    Images.write(memory, 22, format)
        .lines()
        .forEach(line -> text.append(line).append(breaks.get(random.nextInt(breaks.size()))));
    WordFormat named = format.isFileFormat() ? WordFormat.HEX : format;
    assertThat(Images.read(text.toString(), 22, named)).isEqualTo(memory);
  }

  @Property(seed = "13", tries = 500)
  void aFileCutShortLosesNoWordSilently(
      @ForAll("imagesWithAnEnd") WordFormat format, @ForAll long seed) {
    Random random = new Random(seed);
    var memory = memory(format, 16, random);
    String text = Images.write(memory, 16, format);
    String cut = text.substring(0, random.nextInt(text.length()));
    assertThat(readOrNull(cut, 16, WordFormat.HEX, Progress.SILENT))
        .satisfiesAnyOf(
            read -> assertThat(read).isIn(null, memory), read -> assertThat(read).isEmpty());
  }

  @Property(seed = "14", tries = 2000)
  void damageGivesWordsOrALocatedError(@ForAll("images") WordFormat format, @ForAll long seed) {
    Random random = new Random(seed);
    var memory = memory(format, 11, random);
    StringBuilder text = new StringBuilder(Images.write(memory, 11, format));
    int at = random.nextInt(text.length());
    char stray = DAMAGE.charAt(random.nextInt(DAMAGE.length()));
    text.replace(at, at + random.nextInt(2), random.nextBoolean() ? "" + stray : "");
    var read =
        readOrNull(
            text.toString(), 11, random.nextBoolean() ? format : WordFormat.HEX, Progress.SILENT);
    if (format == WordFormat.IHEX && stray != '#' && stray != ';') {
      // Only Intel HEX has checksums, and only a comment's mark gets past them.
      assertThat(read).isIn(null, memory);
    }
  }

  /** Enough words for many pages on disk. */
  @Property(seed = "15", tries = 2)
  void theLastWordAtAnAddressStays(@ForAll long seed) {
    Random random = new Random(seed);
    SortedMap<Long, Word> expected = new TreeMap<>();
    StringBuilder text = new StringBuilder("WIDTH=16; DEPTH=100000; CONTENT BEGIN\n");
    for (int i = 0; i < 300_000; i++) {
      long address = random.nextInt(100_000);
      Word word = Word.random(16, random);
      expected.put(address, word);
      text.append(Long.toHexString(address)).append(':').append(word.hexDigits()).append(";\n");
    }
    assertThat(Images.read(text + "END;", 16, WordFormat.HEX).equals(expected)).isTrue();
  }

  @Property(seed = "16", tries = 200)
  void recordsMayBeCutAnywhereAndComeInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    SortedMap<Long, Word> expected = new TreeMap<>();
    byte[] bytes = new byte[3 * 40];
    random.nextBytes(bytes);
    for (int i = 0; i < bytes.length; i += 3) {
      expected.put(i / 3L, Word.fromBytes(24, bytes, i));
    }
    List<String> records = new ArrayList<>();
    for (int start = 0; start < bytes.length; ) {
      byte[] data = new byte[Math.min(1 + random.nextInt(7), bytes.length - start)];
      System.arraycopy(bytes, start, data, 0, data.length);
      records.add(HexRecord.text(HexRecord.DATA, start, data, data.length));
      start += data.length;
    }
    Collections.shuffle(records, random);
    assertThat(Images.read(String.join("", records) + ":00000001FF", 24, WordFormat.HEX))
        .isEqualTo(expected);
  }
}
