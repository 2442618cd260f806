package org.fleetproof.compare.output;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.IOException;
import java.util.Map;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;

/** Records as JSON in plain ASCII. A number that is absent or not finite is null. */
public final class JsonOutput {
  private JsonOutput() {}

  /** Starts with the first use, so that a command that prints only text does not wait for it. */
  private static final class Lazy {
    static final ObjectMapper MAPPER =
        JsonMapper.builder(
                JsonFactory.builder()
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .addDecorator((factory, generator) -> new FiniteNumbers(generator))
                    .build())
            .addModule(new Jdk8Module())
            .addMixIn(Status.class, Labelled.class)
            .addMixIn(Verdict.class, Labelled.class)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .build();
  }

  /** Has the enums of the model, which knows no JSON, written as their labels. */
  private interface Labelled {
    @JsonValue
    String label();
  }

  /**
   * Has Jackson start, and study a type, on another thread while the command works. That takes a
   * tenth of a second, and a small command takes under a third of one.
   */
  public static void startEarly(Class<?> type) {
    Thread thread =
        new Thread(
            () -> {
              ObjectWriter unused = Lazy.MAPPER.writerFor(type);
              text(tree(Map.of("", 0.5)));
            });
    thread.setDaemon(true);
    thread.start();
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** A record's fields, in the order of its components. */
  public static ObjectNode tree(Object value) {
    return Lazy.MAPPER.valueToTree(value);
  }

  /** The indented text of a record, a list or a tree. */
  public static String text(Object value) {
    return write(Lazy.MAPPER.writerWithDefaultPrettyPrinter(), value);
  }

  /** The same in another layout. */
  public static String text(Object value, PrettyPrinter layout) {
    return write(Lazy.MAPPER.writer(layout), value);
  }

  /** The same with no white space. */
  public static String compactText(Object value) {
    return write(Lazy.MAPPER.writer(), value);
  }

  private static String write(ObjectWriter writer, Object value) {
    try {
      return writer.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A result cannot be written as JSON", e);
    }
  }

  private static final class FiniteNumbers extends JsonGeneratorDelegate {
    FiniteNumbers(JsonGenerator generator) {
      super(generator, false);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (Double.isFinite(value)) {
        super.writeNumber(value);
      } else {
        writeNull();
      }
    }

    @Override
    public void writeArray(double[] values, int offset, int length) throws IOException {
      writeStartArray();
      for (int index = offset; index < offset + length; index++) {
        writeNumber(values[index]);
      }
      writeEndArray();
    }
  }
}
