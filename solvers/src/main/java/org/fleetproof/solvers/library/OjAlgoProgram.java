package org.fleetproof.solvers.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fleetproof.model.check.Status;

/**
 * ojAlgo's simplex method. It keeps no basis, so each solve starts afresh. On a fleet's long chains
 * of balance rows it now and then loses all accuracy and still reports OPTIMAL. So every result is
 * tested, and after a failure the rows and columns are shuffled, which changes the pivots.
 */
final class OjAlgoProgram implements LinearProgram {
  /** A sound result is off by 1e-10 or less, and an unsound one by 1e-4 or more. */
  private static final double SOUND = 1e-7;

  private static final int ATTEMPTS = 6;

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  @Override
  public int addColumn(double lower, double upper, double cost) {
    columns.add(new Column(lower, upper, cost));
    return columns.size() - 1;
  }

  @Override
  public void setColumn(int column, double lower, double upper, double cost) {
    columns.set(column, new Column(lower, upper, cost));
  }

  @Override
  public int addRow(Row row) {
    rows.add(row);
    return rows.size() - 1;
  }

  @Override
  public void setRow(int index, Row row) {
    rows.set(index, row);
  }

  @Override
  public Result solve(double seconds) {
    long start = System.nanoTime();
    Status claimed = Status.LIMIT;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double left = seconds - 1e-9 * (System.nanoTime() - start);
      if (left <= 0) {
        break;
      }
      Result result = new OjAlgoSimplex(columns, rows, attempt).solve(left);
      if (result.status == Status.OPTIMAL && error(result) <= SOUND) {
        return result;
      }
      if (result.status == Status.INFEASIBLE || result.status == Status.UNBOUNDED) {
        if (result.status == claimed) {
          break;
        }
        claimed = result.status;
      }
    }
    return Result.withoutPoint(claimed);
  }

  /** The worst relative breach of the optimality conditions. */
  private double error(Result result) {
    double[] reduced = columns.stream().mapToDouble(Column::cost).toArray();
    double[] size = Arrays.stream(reduced).map(cost -> 1 + Math.abs(cost)).toArray();
    double worst = 0;
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      double value = 0;
      double terms = 1;
      for (int term = 0; term < row.terms().size(); term++) {
        int column = row.terms().column(term);
        double weight = row.terms().weight(term);
        value += weight * result.x[column];
        terms += Math.abs(weight * result.x[column]);
        reduced[column] -= weight * result.y[index];
        size[column] += Math.abs(weight * result.y[index]);
      }
      worst = Math.max(worst, breach(row.lower(), value, row.upper(), terms, result.y[index]));
    }
    for (int index = 0; index < reduced.length; index++) {
      Column column = columns.get(index);
      double x = result.x[index];
      double price = reduced[index] / size[index];
      worst = Math.max(worst, breach(column.lower(), x, column.upper(), 1 + Math.abs(x), price));
    }
    return worst;
  }

  /** How far a value is outside its bounds, or else from the bound that its price belongs to. */
  private static double breach(
      double lower, double value, double upper, double size, double price) {
    double slack = (price > 0 ? value - lower : upper - value) / size;
    return Math.max(
        Math.max(lower - value, value - upper) / size, Math.min(slack, Math.abs(price)));
  }

  @Override
  public void close() {}
}
