package org.fleetproof.formats.solution;

import java.util.regex.Pattern;
import org.fleetproof.model.InputException;

/** Tells other solvers' files apart by their content. Errors leave out the file. */
final class SolverFiles {
  private static final Pattern GLPK_PLAIN = Pattern.compile("(?m)^s\\s+(bas|ipt|mip)\\s");

  private SolverFiles() {}

  /** Whether a text is CBC's table of names and values. */
  static boolean isCsv(String text) {
    return CoinFiles.CSV_HEADER.matcher(new Lines(text).text()).matches();
  }

  /** What a text that is not JSON says. */
  static Listing list(String text, Placement placement) {
    Lines lines = new Lines(text);
    String first = lines.text();
    if (first.startsWith("<")) {
      return CplexFiles.read(text);
    }
    if (CoinFiles.HEADER.matcher(first).matches()) {
      return CoinFiles.text(lines, placement::isOnlyARow);
    }
    if (isCsv(first)) {
      return CoinFiles.csv(lines);
    }
    if (CoinFiles.listsNoPoint(first)) {
      throw CoinFiles.noPoint();
    }
    if (first.startsWith("c Problem:") || GLPK_PLAIN.matcher(text).find()) {
      return GlpkFiles.plain(lines);
    }
    if (first.startsWith("Problem:")) {
      return GlpkFiles.report(text);
    }
    if (first.startsWith("Model status")) {
      return HighsFiles.raw(lines);
    }
    if (first.equals("Columns")) {
      return HighsFiles.pretty(lines);
    }
    if (first.matches("(solution status:|objective value:|no solution available).*")) {
      return ScipFiles.read(lines);
    }
    if (first.startsWith("#") || first.matches("\\S+\\s+[-+.\\d]\\S*")) {
      return GurobiFiles.sol(lines);
    }
    throw new InputException(
        (first.isEmpty() ? "it is empty." : "it is in no known format.")
            + " Give a solution in JSON, or as Clp, CBC, GLPK, HiGHS, Gurobi, SCIP or CPLEX"
            + " writes it.");
  }
}
