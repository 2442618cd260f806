package org.fleetproof.compare.study.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Numbers;

/** Keys with a list of values each, and every combination of them. */
final class Axes {
  /** A longer value is shown by its position in the list. */
  private static final int LONGEST_LABEL = 40;

  private final List<List<Variant.AxisValue>> axes = new ArrayList<>();

  /** From an object whose values are lists, or single values that are not lists. */
  static Axes of(Optional<Json> object) {
    Axes all = new Axes();
    object.ifPresent(json -> json.keys().forEach(key -> all.axes.add(choices(key, json.get(key)))));
    return all;
  }

  /** A list's entries, or a single value as a list of one. No entry may come twice. */
  static List<Json> values(Json json) {
    List<Json> values = json.node().isArray() ? json.list() : List.of(json);
    if (values.isEmpty()) {
      throw json.wrong("Give at least one entry.");
    }
    Set<String> seen = new HashSet<>();
    for (Json value : values) {
      if (!seen.add(text(value))) {
        throw value.wrong("The list has that already. Remove one of the two.");
      }
    }
    return values;
  }

  private static String text(Json value) {
    if (value.node().isNumber()) {
      return Numbers.significant(value.number(), 15);
    }
    return value.node().isTextual() ? value.text() : value.node().toString();
  }

  private static List<Variant.AxisValue> choices(String key, Json list) {
    List<Variant.AxisValue> choices = new ArrayList<>();
    for (Json value : values(list)) {
      String label =
          text(value).length() > LONGEST_LABEL ? "#" + (choices.size() + 1) : text(value);
      String json =
          key.equals(Variant.REFINE)
              ? Integer.toString(StudyReader.count(value))
              : value.node().toString();
      choices.add(new Variant.AxisValue(key, label, json));
    }
    return choices;
  }

  /** A choice's value as a solver's option takes it: text without its quotation marks. */
  static String optionValue(Variant.AxisValue choice) {
    return text(Json.parse(choice.json()));
  }

  /** Whether the key has more than one value. */
  boolean varies(String key) {
    return axes.stream().anyMatch(axis -> axis.size() > 1 && axis.get(0).key().equals(key));
  }

  /** The number of combinations, which may be beyond any integer. */
  double count() {
    return axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
  }

  /** Every combination, with the last key changing fastest. */
  List<List<Variant.AxisValue>> combinations() {
    List<List<Variant.AxisValue>> combinations = List.of(List.of());
    for (List<Variant.AxisValue> axis : axes) {
      combinations =
          combinations.stream()
              .flatMap(
                  head ->
                      axis.stream()
                          .map(last -> Stream.concat(head.stream(), Stream.of(last)).toList()))
              .toList();
    }
    return combinations;
  }
}
