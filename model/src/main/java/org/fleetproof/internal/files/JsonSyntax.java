package org.fleetproof.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * JSON as people type it. The tree is built straight from the tokens, which spares every command
 * the start-up of an ObjectMapper.
 */
final class JsonSyntax {
  /** A case nests 5 deep, and a study that holds parts of one about 10. */
  private static final int DEEPEST = 100;

  /** A node of the tree with its share of the map or list that holds it, rounded up. */
  private static final long BYTES_PER_VALUE = 120;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .build();

  private final JsonParser parser;
  private final long mostValues = Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_VALUE;
  private long values;

  private JsonSyntax(JsonParser parser) {
    this.parser = parser;
  }

  static JsonNode parse(String text) {
    return parse(text, false).get(0);
  }

  /** The values of a text that may hold several in a row, as JSON Lines does. */
  static List<JsonNode> parse(String text, boolean several) {
    try (JsonParser parser = PARSERS.createParser(text)) {
      JsonSyntax syntax = new JsonSyntax(parser);
      List<JsonNode> roots = new ArrayList<>();
      while (parser.nextToken() != null) {
        if (!several && !roots.isEmpty()) {
          throw syntax.error("there is more after the JSON value has ended. Check the brackets.");
        }
        roots.add(syntax.value(0));
      }
      if (roots.isEmpty()) {
        throw new InputException("it is empty, where JSON is expected.");
      }
      return roots;
    } catch (JsonProcessingException e) {
      throw new InputException(place(e.getLocation()) + "this is not valid JSON. " + explain(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode value(int depth) throws IOException {
    if (depth > DEEPEST) {
      throw error(
          "lists and objects are nested more than " + DEEPEST + " deep, which is the limit.");
    }
    if (++values > mostValues) {
      throw error(
          "only about "
              + mostValues
              + " JSON values fit in the heap. Use a smaller file or a larger heap.");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(depth + 1);
      case START_ARRAY -> list(depth + 1);
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_NUMBER_INT -> whole();
      case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      default -> NODES.nullNode();
    };
  }

  private JsonNode whole() throws IOException {
    return switch (parser.getNumberType()) {
      case INT -> NODES.numberNode(parser.getIntValue());
      case LONG -> NODES.numberNode(parser.getLongValue());
      default -> NODES.numberNode(parser.getBigIntegerValue());
    };
  }

  private JsonNode object(int depth) throws IOException {
    ObjectNode object = NODES.objectNode();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (object.has(key)) {
        throw error(
            Spelling.quote(key) + " is a duplicate key: it stands twice in one object. Keep one.");
      }
      parser.nextToken();
      object.set(key, value(depth));
    }
    return object;
  }

  private JsonNode list(int depth) throws IOException {
    ArrayNode list = NODES.arrayNode();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      list.add(value(depth));
    }
    return list;
  }

  private InputException error(String what) {
    return new InputException(place(parser.currentTokenLocation()) + what);
  }

  private static String place(@Nullable JsonLocation location) {
    return location == null
        ? ""
        : "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
  }

  /** Jackson's reason, less its remarks on its own settings, or the usual cause of it. */
  private static String explain(JsonProcessingException e) {
    String reason = e.getOriginalMessage();
    if (e instanceof JsonEOFException || reason.startsWith("Unexpected end-of-input")) {
      return "It ends early: a bracket or a quotation mark is not closed, or the file was cut off.";
    }
    if (reason.contains("'`'")) {
      return "It has a code fence. Remove the lines of backticks.";
    }
    if (reason.startsWith("Unrecognized character escape")) {
      return "A backslash stands alone. Write paths with / or with two backslashes.";
    }
    if (reason.matches("(?s).*[“”„‘’].*")) {
      return "It has a typographic quotation mark. Use the plain one: \".";
    }
    return reason
            .replaceAll("(?s) \\((for \\w+ starting|start marker).*|, from `.*`", "")
            .replaceAll("\\p{Cc}", " ")
        + ".";
  }
}
