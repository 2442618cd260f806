package org.fleetproof.cases.internal.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** The cases that ship in the jar, and their optima. */
public final class BundledCases {
  private static final String FOLDER = "/org/fleetproof/cases/bundled/";

  private static final List<OptimumRow> OPTIMA =
      resource("optima.csv").lines().skip(1).map(OptimumRow::parse).toList();

  private BundledCases() {}

  public static List<String> names() {
    return OPTIMA.stream().map(OptimumRow::name).distinct().toList();
  }

  /** The text of a bundled case's file. */
  public static String text(String name) {
    if (!names().contains(name)) {
      throw new InputException(
          "there is no bundled case "
              + Spelling.quote(name)
              + "."
              + Spelling.hint(name, names(), "The bundled cases are"));
    }
    return resource(name + ".json");
  }

  /** A bundled case's optima by refinement, in ascending order. */
  public static Map<Integer, StoredOptimum> optima(String name) {
    Map<Integer, StoredOptimum> optima = new TreeMap<>();
    OPTIMA.stream()
        .filter(row -> row.name().equals(name))
        .forEach(row -> optima.put(row.refine(), row.optimum()));
    return optima;
  }

  /** An optimum belongs to a case's content: a file that only shares the name has none. */
  static Optional<StoredOptimum> optimumOf(Json content, int refine) {
    String name = content.get("name").text();
    if (!names().contains(name) || !isCopy(content, text(name))) {
      return Optional.empty();
    }
    return Optional.ofNullable(optima(name).get(refine));
  }

  /** Whether a case differs from a case file's text only in what has no effect on its optimum. */
  static boolean isCopy(Json content, String text) {
    return numbers(content).sameAs(numbers(Json.parse(text)));
  }

  private static Json numbers(Json content) {
    return content.without("description").without("$schema");
  }

  private static String resource(String file) {
    return TextFile.resource(BundledCases.class, FOLDER + file);
  }
}
