package org.fleetproof.formats.solution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;

/** Tells other solvers' files apart by their content. Errors and notes leave out the file. */
final class SolverFiles {
  private static final Pattern GLPK_PLAIN = Pattern.compile("(?m)^s\\s+(bas|ipt|mip)\\s");

  private final Problem problem;
  private final double tolerance;
  private final Consumer<String> notes;

  /**
   * Prepares to read solutions of the problem.
   *
   * @param tolerance what the solution is to be judged at, for a note if it has too few digits
   */
  SolverFiles(Problem problem, double tolerance, Consumer<String> notes) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.notes = notes;
  }

  /** Whether a text is CBC's table of names and values. */
  static boolean isCsv(String text) {
    return CoinFiles.CSV_HEADER.matcher(new Lines(text).text()).matches();
  }

  /** The answer, if the file is in the binary format of Clp and CBC. */
  Optional<Answer> binary(Path file) {
    try {
      return CoinFiles.binary(file).map(listing -> translation().answer(listing));
    } catch (IOException e) {
      throw new InputException("it cannot be read: " + FileErrors.reason(e) + ".", e);
    }
  }

  /** The answer, if the JSON is Gurobi's. */
  Optional<Answer> json(Json json) {
    return json.has("SolutionInfo")
        ? Optional.of(translation().answer(GurobiFiles.json(json)))
        : Optional.empty();
  }

  /** The answer in a text that is not JSON. */
  Answer text(String text) {
    Translation translation = translation();
    return translation.answer(list(text, translation.placement()));
  }

  private Translation translation() {
    return new Translation(problem.program(), tolerance, notes);
  }

  private static Listing list(String text, Placement placement) {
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
