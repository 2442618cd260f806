package org.fleetproof.cases.internal.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Span;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;

/**
 * Finds the table in JSON: a list of records, of rows or of values, lists side by side, or values
 * under their times, at any depth. Nested keys become names such as {@code entryPerArea.FI}.
 */
final class JsonRecords {
  /** The column that says which list a record came from, when there are several. */
  private static final String LIST_COLUMN = "list";

  private record Found(String path, List<JsonNode> records) {
    List<String> keys() {
      return records.get(0).properties().stream().map(Map.Entry::getKey).sorted().toList();
    }
  }

  private final List<Found> found = new ArrayList<>();
  private final List<String> preamble = new ArrayList<>();

  private JsonRecords() {}

  static Sheet read(String text) {
    List<JsonNode> roots = Json.parseAll(text);
    JsonRecords reader = new JsonRecords();
    reader.search(
        roots.size() == 1 ? roots.get(0) : JsonNodeFactory.instance.arrayNode().addAll(roots), "");
    return reader.sheet();
  }

  private void search(JsonNode node, String path) {
    if (node.isValueNode()) {
      preamble.add(path + " " + node.asText());
    } else if (node.isArray()
        && node.size() == 1
        && node.get(0).isContainerNode()
        && holdsList(node.get(0))) {
      search(node.get(0), path);
    } else if (node.isArray() && !node.isEmpty()) {
      found.add(new Found(path, node.valueStream().toList()));
    } else if (isKeyedByTime(node)) {
      found.add(new Found(path, node.propertyStream().map(entry -> timed(entry, path)).toList()));
    } else {
      List<Map.Entry<String, JsonNode>> lists = new ArrayList<>();
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        if (entry.getValue().isArray() && entry.getValue().path(0).isValueNode()) {
          lists.add(entry);
        } else {
          search(entry.getValue(), join(path, entry.getKey()));
        }
      }
      addSideBySide(lists, path);
    }
  }

  private static boolean holdsList(JsonNode node) {
    return node.valueStream()
        .anyMatch(child -> (child.isArray() && child.size() > 1) || holdsList(child));
  }

  private static boolean isKeyedByTime(JsonNode node) {
    return !node.isEmpty()
        && node.propertyStream()
            .map(Map.Entry::getKey)
            .allMatch(key -> CellKind.of(key) == CellKind.TIME || Span.ofNumber(key).isPresent());
  }

  private static JsonNode timed(Map.Entry<String, JsonNode> entry, String path) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("time", entry.getKey())
        .set(path.isEmpty() ? "value" : path, entry.getValue());
  }

  private void addSideBySide(List<Map.Entry<String, JsonNode>> lists, String path) {
    int length = lists.stream().mapToInt(list -> list.getValue().size()).max().orElse(0);
    List<JsonNode> records = new ArrayList<>();
    for (int index = 0; index < length; index++) {
      ObjectNode record = JsonNodeFactory.instance.objectNode();
      for (Map.Entry<String, JsonNode> list : lists) {
        if (list.getValue().size() == length) {
          record.set(list.getKey(), list.getValue().get(index));
        }
      }
      records.add(record);
    }
    if (length > 0) {
      found.add(new Found(path, records));
    }
  }

  /** Joins the longest list with its peers, so that a choice between them is put to the user. */
  private Sheet sheet() {
    Found longest =
        found.stream()
            .max(Comparator.comparingInt(list -> list.records().size()))
            .orElseThrow(() -> new InputException("this JSON holds no list of records."));
    List<Found> peers =
        found.stream()
            .filter(
                list ->
                    2 * list.records().size() > longest.records().size()
                        || (!list.keys().isEmpty() && list.keys().equals(longest.keys())))
            .toList();
    NamedCells cells = new NamedCells();
    int number = 0;
    for (Found list : peers) {
      for (JsonNode record : list.records()) {
        Map<String, String> row = new LinkedHashMap<>();
        flatten(record, record.isValueNode() ? "value" : "", row);
        if (peers.size() > 1) {
          row.put(LIST_COLUMN, list.path());
        }
        cells.add(row, ++number);
      }
    }
    return cells.sheet(
        name ->
            List.of(name, name.substring(name.lastIndexOf('.') + 1), join(longest.path(), name)),
        preamble,
        "record",
        true,
        Set.of());
  }

  private static void flatten(JsonNode node, String name, Map<String, String> row) {
    if (node.isValueNode()) {
      row.put(
          name, node.isDouble() ? NamedCells.withSurePoint(node.asText()) : node.asText().strip());
      Cells.checkWidth(row.size());
    } else if (node.isObject()) {
      node.properties()
          .forEach(entry -> flatten(entry.getValue(), join(name, entry.getKey()), row));
    } else {
      for (int index = 0; index < node.size(); index++) {
        flatten(node.get(index), join(name, Integer.toString(index + 1)), row);
      }
    }
  }

  private static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
