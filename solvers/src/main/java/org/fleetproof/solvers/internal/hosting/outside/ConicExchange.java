package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.formats.json.FlatJson;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.solution.AnswerJson;
import org.fleetproof.formats.solution.YSign;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.conic.StandardForm;

/** A program as its {@link StandardForm} in JSON. */
record ConicExchange(ConicProgram problem, StandardForm form) implements Exchange {
  @Override
  public void write(Settings settings, Optional<Path> pointsFile, Path file) throws IOException {
    try (FlatJson json = Exchange.begin(Files.newBufferedWriter(file), settings, pointsFile)) {
      json.put("columns", form.columns());
      json.put("rows", form.rows());
      json.put("zeroRows", form.zeroRows());
      json.put("nonnegativeRows", form.nonnegativeRows());
      json.put("coneSizes", form.coneSizes());
      json.put("constant", form.constant());
      json.put("c", form.cost());
      json.put("b", form.rightHandSide());
      put(json, "a", form.matrix());
      put(json, "p", form.quadratic());
    }
  }

  /** Writes three lists: the row, column and value of each entry, column by column. */
  private static void put(FlatJson json, String name, DMatrixSparseCSC matrix) throws IOException {
    int[] columns = new int[matrix.nz_length];
    for (int column = 0; column < matrix.numCols; column++) {
      Arrays.fill(columns, matrix.col_idx[column], matrix.col_idx[column + 1], column);
    }
    json.put(name + "Row", Arrays.copyOf(matrix.nz_rows, columns.length));
    json.put(name + "Column", columns);
    json.put(name + "Value", Arrays.copyOf(matrix.nz_values, columns.length));
  }

  @Override
  public long answerLength() {
    return (long) form.columns() + form.rows();
  }

  @Override
  public Answer read(Path solution) {
    return read(Json.read(solution));
  }

  @Override
  public Answer read(Json json) {
    YSign sign = AnswerJson.sign(json, YSign.PLUS);
    Answer answer = AnswerJson.withReport(AnswerJson.claim(json), json);
    if (json.has("x")) {
      double[] x = vector(json.get("x"), form.columns(), "columns");
      answer = answer.withX(form.programX(x));
      if (answer.status() == Status.LIMIT && answer.objective().isPresent()) {
        answer = answer.withObjective(answer.objective().getAsDouble() - epigraphSlack(x));
      }
    }
    if (json.has("y")) {
      double[] y = vector(json.get("y"), form.rows(), "rows");
      answer = answer.withY(form.programY(sign.convert(y, YSign.PLUS)));
    }
    return answer;
  }

  /**
   * Short of the optimum, the column that stands for a quadratic objective need not equal it. A
   * solver that truly reports the objective of the problem it was given has claimed nothing false.
   */
  private double epigraphSlack(double[] x) {
    if (form.columns() == problem.columns()) {
      return 0;
    }
    double[] cost = form.cost();
    double linear =
        IntStream.range(0, x.length).mapToDouble(column -> cost[column] * x[column]).sum();
    return form.constant() + linear - problem.objective(form.programX(x));
  }

  private static double[] vector(Json list, int length, String things) {
    double[] values = AnswerJson.vector(list);
    if (values.length != length) {
      throw new InputException(
          "%s has %d entries, but the problem has %d %s."
              .formatted(list.path(), values.length, length, things));
    }
    return values;
  }
}
