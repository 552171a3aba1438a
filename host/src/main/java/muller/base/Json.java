package muller.base;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads tools' JSON and writes ours. */
public final class Json {
  private static final int FORMAT = 1;
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private Json() {}

  /** The start of every JSON file that Muller writes. */
  public static ObjectNode document() {
    return MAPPER.createObjectNode().put("format", FORMAT);
  }

  /** The same, with a record's components as its further keys. */
  public static ObjectNode document(Record content) {
    return document().setAll(of(content));
  }

  public static ObjectNode of(Record content) {
    return MAPPER.valueToTree(content);
  }

  public static String print(JsonNode document) {
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return MAPPER.writer(layout).writeValueAsString(document) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode read(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return MAPPER.readTree(stream);
    }
  }

  /** A file that lacks one of the record's components is damaged. */
  public static <T extends Record> T read(Path file, Class<T> type) throws IOException {
    return Optional.ofNullable(MAPPER.readValue(Files.readAllBytes(file), type))
        .orElseThrow(() -> new IOException("it holds nothing"));
  }
}
