package org.fleetproof.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a JSON object with each key on a line of its own, so that a language with no JSON library
 * can read it line by line.
 */
public final class FlatJson implements Closeable {
  /** Readers that match patterns rely on these spaces, as in {@code {"a": "1", "b": [2,3]}}. */
  private static final Separators SPACING =
      Separators.createDefaultInstance()
          .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
          .withObjectEntrySpacing(Separators.Spacing.AFTER)
          .withObjectEmptySeparator("")
          .withArrayEmptySeparator("");

  private static final ObjectWriter VALUES =
      new ObjectMapper()
          .writer(
              new DefaultPrettyPrinter(SPACING).withObjectIndenter(null).withArrayIndenter(null))
          .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .without(JsonWriteFeature.WRITE_NAN_AS_STRINGS);

  private final Writer out;

  /** Takes over the writer. */
  public FlatJson(Writer out) throws IOException {
    this.out = out.append("{\n\"format\": 1");
  }

  /** Takes whatever Jackson can write. */
  public FlatJson put(String name, @Nullable Object value) throws IOException {
    VALUES.writeValue(out.append(",\n\"").append(name).append("\": "), value);
    return this;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write("\n}\n");
    }
  }
}
