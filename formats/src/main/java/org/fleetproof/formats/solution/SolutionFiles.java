package org.fleetproof.formats.solution;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;

/**
 * Solution files: JSON with {@code format}, {@code status}, {@code objective}, {@code x} and,
 * optionally, {@code y}. Vectors are in the order of the exported columns and rows, or are objects
 * with values by name. For a fleet, {@code policy} and {@code multipliers} may stand for them. The
 * file holds the objective in the problem's own sign, and an {@link Answer} holds it minimised. The
 * files of Clp, CBC, GLPK, HiGHS, Gurobi, SCIP and CPLEX are read too.
 */
public final class SolutionFiles {
  /** A value or a comment, as no solver's own text starts. */
  private static final Pattern JSON_START = Pattern.compile("\\s*+[{\\[/]");

  private SolutionFiles() {}

  /**
   * Reads a solution of the problem, or of a file exported from it. Whether it is a good one is for
   * the checker to say.
   *
   * @param notes is told how it was read, and if it has too few digits for the tolerance
   * @throws InputException if the file is malformed, or its vectors do not fit the problem
   */
  public static Answer read(Problem problem, Path file, double tolerance, Consumer<String> notes) {
    Consumer<String> onFile = note -> notes.accept(file + ": " + note);
    try {
      return read(
              file,
              () -> new Translation(problem.program(), tolerance, onFile),
              json -> new OwnSolution(problem, json.checkFormat(), onFile).answer())
          .withReason();
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  /** The same for a solver that we ran, with its report on the run. Errors leave out the file. */
  public static Answer readReported(Problem problem, Path file) {
    return read(
        file,
        () -> new Translation(problem.program(), 1, note -> {}),
        json -> readReported(problem, json.checkFormat()));
  }

  /** The same from our own JSON. */
  public static Answer readReported(Problem problem, Json json) {
    return AnswerJson.withReport(new OwnSolution(problem, json, note -> {}).answer(), json);
  }

  /** Only another solver's file is translated, since that needs the problem's matrix. */
  private static Answer read(Path file, Supplier<Translation> others, Function<Json, Answer> own) {
    Optional<Listing> binary = CoinFiles.binary(file);
    if (binary.isPresent()) {
      return others.get().answer(binary.get());
    }
    TextFile content = TextFile.read(file);
    if (!JSON_START.matcher(content.text()).lookingAt()) {
      return others.get().answer(content.text());
    }
    Json json = Json.parse(content);
    return json.has("SolutionInfo") ? others.get().answer(GurobiFiles.json(json)) : own.apply(json);
  }

  /** Whether the file is named as a table, and is not CBC's table of columns and values. */
  public static boolean isPolicyTable(Path file) {
    try {
      return file.toString().matches("(?is).*\\.(csv|tsv)(\\.gz|\\.zip)?")
          && !(Files.isRegularFile(file) && SolverFiles.isCsv(TextFile.read(file).text()));
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  /**
   * Writes an answer, replacing the file whole or not at all. A policy and its multipliers are
   * written as the x and y that they amount to.
   */
  public static void write(Problem problem, Answer answer, Path file) {
    Answer full = problem instanceof FleetModel model ? Checker.onMatrix(model, answer) : answer;
    // The figures do not depend on the tolerance.
    OptionalDouble objective =
        answer.objective().isPresent()
            ? answer.objective()
            : Checker.check(problem, answer, 1).objective();
    AtomicFile.writeText(
        file,
        out -> {
          out.write("{\n  \"format\": 1,\n  \"status\": \"" + answer.status().label() + "\",\n");
          out.write(
              "  \"objective\": "
                  + text(OwnSolution.signed(problem, objective.orElse(Double.NaN))));
          writeVector(out, "x", full.x());
          writeVector(out, "y", full.y());
          if (full.y().isPresent()) {
            out.write(",\n  \"" + YSign.KEY + "\": \"" + YSign.MINUS.label() + "\"");
          }
          out.write("\n}\n");
        });
  }

  private static void writeVector(Writer out, String key, Optional<double[]> vector)
      throws IOException {
    if (vector.isPresent()) {
      double[] values = vector.get();
      out.write(",\n  \"" + key + "\": [");
      for (int index = 0; index < values.length; index++) {
        out.write((index == 0 ? "" : ", ") + text(values[index]));
      }
      out.write("]");
    }
  }

  private static String text(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "null";
  }
}
