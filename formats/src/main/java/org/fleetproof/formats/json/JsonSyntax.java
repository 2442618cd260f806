package org.fleetproof.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/** JSON as people type it, and its faults in plain words. */
final class JsonSyntax {
  /** A case nests 5 deep, and a study that holds parts of one about 10. */
  private static final int DEEPEST = 100;

  /** A node of the tree with its share of the map or list that holds it, rounded up. */
  private static final long BYTES_PER_VALUE = 120;

  private static final long MOST_VALUES = Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_VALUE;

  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final JsonFactory BOUNDED = parsers(MOST_VALUES);

  private JsonSyntax() {}

  private static JsonFactory parsers(long mostValues) {
    return JsonFactory.builder()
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
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(DEEPEST)
                .maxTokenCount(mostValues)
                .build())
        .build();
  }

  static JsonNode parse(String text) {
    return parse(text, false).get(0);
  }

  /** The values of a text that may hold several in a row, as JSON Lines does. */
  static List<JsonNode> parseAll(String text) {
    return parse(text, true);
  }

  private static List<JsonNode> parse(String text, boolean several) {
    try (JsonParser parser = BOUNDED.createParser(text)) {
      List<JsonNode> roots = new ArrayList<>();
      while (parser.nextToken() != null) {
        if (!several && !roots.isEmpty()) {
          throw new InputException(
              place(parser.currentTokenLocation())
                  + "there is more after the JSON value has ended. Check the brackets.");
        }
        roots.add(MAPPER.readTree(parser));
      }
      if (roots.isEmpty()) {
        throw new InputException("it is empty, where JSON is expected.");
      }
      return roots;
    } catch (JsonProcessingException e) {
      throw refusal(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A scout passes over each value first, so that one past the limit is never held. */
  static void readEach(Path file, long mostBytes, Predicate<JsonNode> wantsMore)
      throws IOException {
    JsonFactory unbounded = parsers(-1);
    try (JsonParser scout = unbounded.createParser(file.toFile());
        JsonParser parser = unbounded.createParser(file.toFile())) {
      for (boolean wanted = true; wanted && scout.nextToken() != null; ) {
        long start = scout.currentTokenLocation().getByteOffset();
        if (scout.skipChildren().currentLocation().getByteOffset() - start > mostBytes) {
          throw new InputException(
              "it takes more than " + (mostBytes >> 20) + " MB, which is the limit.");
        }
        wanted = wantsMore.test(MAPPER.readTree(parser));
      }
    } catch (JsonProcessingException e) {
      throw refusal(e);
    }
  }

  private static InputException refusal(JsonProcessingException e) {
    String reason = e.getOriginalMessage();
    String what;
    if (reason.startsWith("Duplicate field")) {
      what =
          Spelling.quote(reason.substring(reason.indexOf('\'') + 1, reason.lastIndexOf('\'')))
              + " is a duplicate key: it stands twice in one object. Keep one.";
    } else if (reason.startsWith("Document nesting depth")) {
      what = "lists and objects are nested more than " + DEEPEST + " deep, which is the limit.";
    } else if (reason.startsWith("Token count")) {
      what =
          "only about "
              + MOST_VALUES
              + " JSON values fit in the heap. Use a smaller file or a larger heap.";
    } else {
      what = "this is not valid JSON. " + explain(e);
    }
    return new InputException(place(e.getLocation()) + what, e);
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
