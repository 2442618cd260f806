package org.fleetproof.formats.solution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.solution.Listing.Entry;
import org.fleetproof.model.check.Status;

/** Gurobi: the SOL format, which is a name and a value on each line, and the JSON solution. */
final class GurobiFiles {
  private static final String SOLVER = "Gurobi";
  private static final Pattern PAIR = Pattern.compile("(.*?\\S)\\s++(\\S++)");

  /** The second form is that of MIPLIB, whose files leave out zeros. */
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?:#\\s*Objective value\\s*=|=obj=)\\s*(\\S+)");

  private GurobiFiles() {}

  static Listing sol(Lines lines) {
    Listing listing = new Listing(SOLVER, Precision.FULL);
    for (; !lines.atEnd(); lines.advance()) {
      Matcher objective = OBJECTIVE.matcher(lines.text());
      if (objective.matches()) {
        listing.objective = OptionalDouble.of(lines.number(objective.group(1)));
        listing.sparse = lines.text().startsWith("=");
      } else if (!lines.text().startsWith("#")) {
        Matcher entry = lines.match(PAIR, "a name and a value");
        listing.columns.add(new Entry(entry.group(1), -1, lines.number(entry.group(2))));
      }
    }
    return listing;
  }

  /** Zeros and multipliers are listed only with JSONSolDetail=1. */
  static Listing json(Json json) {
    Listing listing = new Listing(SOLVER, Precision.FULL);
    Json info = json.get("SolutionInfo");
    int code = (int) number(info.get("Status"));
    listing.claim(
        switch (code) {
          case 2 -> Status.OPTIMAL;
          case 3 -> Status.INFEASIBLE;
          case 5 -> Status.UNBOUNDED;
          default -> Status.LIMIT;
        },
        String.valueOf(code));
    listing.sparse = true;
    listing.integer = info.has("MIPGap");
    info.find("ObjVal").ifPresent(value -> listing.objective = OptionalDouble.of(number(value)));
    readList(json, "Vars", List.of("VarName", "VTag"), "X", listing.columns);
    readList(json, "Constrs", List.of("ConstrName", "CTag"), "Pi", listing.rows);
    return listing;
  }

  /** An item has its name, or else a list of the user's tags, which then stand for the name. */
  private static void readList(
      Json json, String list, List<String> nameKeys, String key, List<Entry> entries) {
    for (Json item : json.find(list).map(Json::list).orElse(List.of())) {
      if (item.has(key)) {
        Json name = item.find(nameKeys.get(0)).orElseGet(() -> item.get(nameKeys.get(1)));
        Json first = name.node().isArray() && !name.node().isEmpty() ? name.list().get(0) : name;
        entries.add(new Entry(first.text(), -1, number(item.get(key))));
      }
    }
  }

  /** Some versions write numbers as text. */
  private static double number(Json json) {
    return json.node().isTextual() ? json.within(() -> Lines.parse(json.text())) : json.number();
  }
}
