package org.fleetproof.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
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
  private static final ObjectWriter VALUES =
      new ObjectMapper()
          .writer()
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
