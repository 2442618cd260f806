package org.fleetproof.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** Sets a value in a JSON tree by a path such as {@code modes[1].maxShare}. */
final class KeyPath {
  /** One step: a key after an optional dot, or what stands in brackets. */
  private static final Pattern STEP = Pattern.compile("\\G(?:\\.?([^.\\[\\]]+)|\\[([^\\]]+)\\])");

  private KeyPath() {}

  /** Brackets hold a position from 0, an entry's name, or * for every entry. */
  static void set(JsonNode root, String path, JsonNode value) {
    set(root, path, 0, value);
  }

  private static void set(JsonNode parent, String path, int from, JsonNode value) {
    Matcher step = STEP.matcher(path).region(from, path.length());
    if (!step.lookingAt()) {
      throw refusal(path, "Write it as in modes[1].maxShare.");
    }
    boolean last = step.end() == path.length();
    String reached = path.substring(0, from);
    if (step.group(1) != null && parent instanceof ObjectNode object) {
      String key = step.group(1);
      if (last) {
        object.set(key, value.deepCopy());
      } else {
        set(
            object.hasNonNull(key) ? object.get(key) : object.putObject(key),
            path,
            step.end(),
            value);
      }
    } else if (step.group(2) != null && parent instanceof ArrayNode list) {
      int[] chosen =
          IntStream.range(0, list.size())
              .filter(i -> selects(step.group(2), i, list.get(i)))
              .toArray();
      if (chosen.length == 0) {
        throw refusal(
            path,
            reached + " has " + list.size() + " entries, counted from 0, and none by that name.");
      }
      for (int index : chosen) {
        if (last) {
          list.set(index, value.<JsonNode>deepCopy());
        } else {
          set(list.get(index), path, step.end(), value);
        }
      }
    } else {
      throw refusal(
          path, reached + " is not " + (step.group(1) != null ? "an object." : "a list."));
    }
  }

  private static boolean selects(String selector, int index, JsonNode entry) {
    if (selector.matches("\\d+")) {
      return selector.equals(Integer.toString(index));
    }
    return selector.equals("*") || selector.equals(entry.path("name").textValue());
  }

  private static InputException refusal(String path, String reason) {
    return new InputException(Spelling.quote(path) + " is not a key that can be set. " + reason);
  }
}
