package muller.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import muller.base.Progress;
import muller.code.Word;

/** Memory images as maps from address to word. */
public final class Images {
  private Images() {}

  /** HEX stands for no named format. */
  public static ReadOptions options(WordFormat format, String column) {
    return new ReadOptions(
        Optional.of(format).filter(named -> named != WordFormat.HEX),
        column,
        false,
        false,
        ReadOptions.Placement.ANYWHERE,
        Optional.empty());
  }

  public static SortedMap<Long, Word> read(String text, int width, WordFormat format) {
    return read(text, width, format, Progress.SILENT);
  }

  static SortedMap<Long, Word> read(String text, int width, WordFormat format, Progress notes) {
    SortedMap<Long, Word> memory = new TreeMap<>();
    var bytes = new ByteArrayInputStream(text.getBytes(UTF_8));
    var options = options(format, "");
    try (WordReader words = new WordReader(bytes, "f", width, options, notes)) {
      while (words.hasNext()) {
        Word word = words.next();
        memory.put(words.address(), word);
      }
    }
    return memory;
  }

  static String write(Map<Long, Word> memory, int width, WordFormat format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (HeldOutput held = new HeldOutput(out::writeBytes)) {
      WordWriter writer = new WordWriter(format, width, Optional.empty(), held);
      memory.forEach(writer::put);
      writer.finish(0, Optional.empty());
    }
    return out.toString(UTF_8);
  }

  /** Such as "0=3807 10=1234", in hex. */
  public static String summary(SortedMap<Long, Word> memory) {
    return memory.entrySet().stream()
        .map(cell -> Long.toHexString(cell.getKey()) + "=" + cell.getValue().hexDigits())
        .collect(Collectors.joining(" "));
  }
}
