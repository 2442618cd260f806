package org.fleetproof.formats.solution;

import static org.fleetproof.internal.text.Spelling.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/** The names of a program's columns or rows, to look up. */
final class Names {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final int MOST_COMPARED = 2000;

  private final List<String> names;
  private final String kind;
  private final String owner;
  private final Map<String, Integer> exact;
  private final Map<String, Integer> respelt = new HashMap<>();

  private Names(List<String> names, String kind, String owner) {
    this.names = names;
    this.kind = kind;
    this.owner = owner;
    exact = index(UnaryOperator.identity());
  }

  static Names ofColumns(ConicProgram program) {
    return new Names(list(program.columns(), program::columnName), "column", program.name());
  }

  static Names ofRows(ConicProgram program) {
    return new Names(list(program.rows(), program::rowName), "row", program.name());
  }

  private static List<String> list(int count, IntFunction<String> name) {
    return IntStream.range(0, count).mapToObj(name).toList();
  }

  /** A name that occurs twice has the index −1. */
  private Map<String, Integer> index(UnaryOperator<String> spelling) {
    Map<String, Integer> index = new HashMap<>();
    for (int place = 0; place < names.size(); place++) {
      index.merge(spelling.apply(names.get(place)), place, (one, other) -> -1);
    }
    return index;
  }

  int size() {
    return names.size();
  }

  /** The index of the one with exactly this name. */
  int require(String name) {
    int index = exact.getOrDefault(name, -1);
    if (index < 0) {
      throw unknown(name);
    }
    return index;
  }

  boolean has(String name) {
    return exact.containsKey(name);
  }

  /** The index of the only one with this name, or with it as solvers respell it; or else −1. */
  int find(String name) {
    if (has(name)) {
      return exact.getOrDefault(name, -1);
    }
    if (respelt.isEmpty()) {
      respelt.putAll(index(Names::respell));
    }
    return respelt.getOrDefault(respell(name), -1);
  }

  /** Whether a solver may have made the name from the one at this index, by respelling or a cut. */
  boolean resembles(int index, String name) {
    String own = names.get(index);
    return respell(own).equals(respell(name)) || (name.length() >= 8 && own.startsWith(name));
  }

  /** Solvers drop blanks, and replace the signs that the LP format forbids. */
  private static String respell(String name) {
    return PUNCTUATION.matcher(name.replace(" ", "")).replaceAll("_");
  }

  String name(int index) {
    return quote(names.get(index));
  }

  InputException unknown(String name) {
    if (has(name)) {
      return new InputException(
          owner + " has several " + kind + "s called " + quote(name) + ". Rename all but one.");
    }
    return new InputException(
        owner
            + " has no "
            + kind
            + " "
            + quote(name)
            + "."
            + Spelling.closest(name, names.subList(0, Math.min(MOST_COMPARED, names.size())))
                .map(meant -> " Did you mean " + quote(meant) + "?")
                .orElse("")
            + " The solution may be of another program, or of another --refine.");
  }
}
