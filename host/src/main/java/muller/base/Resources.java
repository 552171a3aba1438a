package muller.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that the jar carries: firmware, board files and templates. */
public final class Resources {
  private static final Pattern PLACEHOLDER = Pattern.compile("@([A-Z_]+)@");

  private Resources() {}

  public static String text(String path) {
    try (InputStream stream = Resources.class.getResourceAsStream("/muller/" + path)) {
      return new String(Objects.requireNonNull(stream, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Some files of one folder, by name. */
  public static Map<String, String> texts(String folder, String... names) {
    Map<String, String> files = new TreeMap<>();
    for (String name : names) {
      files.put(name, text(folder + name));
    }
    return files;
  }

  /** A resource with each {@code @NAME@} replaced by its value. */
  public static String filled(String path, Map<String, ?> values) {
    // Matcher.replaceAll would copy each value several times, and a decoder can have over 30 MB.
    StringJoiner filled = new StringJoiner("");
    String text = text(path);
    Matcher name = PLACEHOLDER.matcher(text);
    int end = 0;
    while (name.find()) {
      filled.add(text.substring(end, name.start()));
      filled.add(Objects.requireNonNull(values.get(name.group(1)), name.group()).toString());
      end = name.end();
    }
    return filled.add(text.substring(end)).toString();
  }

  public static String version() {
    return text("version.txt");
  }
}
