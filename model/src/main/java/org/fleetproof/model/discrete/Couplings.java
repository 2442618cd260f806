package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The coupling rows, and the convex function G(u) of all their values: Σ g(u), with each {@link
 * SoftLimit} paid for. Whatever needs G, its conjugate or its limits as a whole asks here.
 */
public final class Couplings {
  private final List<CouplingRow> rows;

  private final RowCost[] costs;
  private final List<SoftLimit> softLimits;
  private final BitSet soft = new BitSet();

  Couplings(List<CouplingRow> rows, List<SoftLimit> softLimits) {
    this.softLimits = List.copyOf(softLimits);
    softLimits.forEach(limit -> IntStream.of(limit.rows()).forEach(soft::set));
    this.rows = List.copyOf(rows);

    costs = rows.stream().map(CouplingRow::cost).toArray(RowCost[]::new);
  }

  /** The rows, in the order of their steps. */
  public List<CouplingRow> rows() {
    return rows;
  }

  public int size() {
    return costs.length;
  }

  public RowCost cost(int row) {
    return costs[row];
  }

  public List<SoftLimit> softLimits() {
    return softLimits;
  }

  /** Whether a row's limit belongs to a {@link SoftLimit}, and so cannot be broken. */
  public boolean isSoft(int row) {
    return soft.get(row);
  }

  /** What a row measures. */
  public Quantity quantity(int row) {
    return rows.get(row).quantity();
  }

  /** What a limit holds. */
  public Quantity quantity(Limit limit) {
    return rows.stream()
        .map(CouplingRow::quantity)
        .filter(quantity -> quantity.kind() == limit.kind() && quantity.index() == limit.index())
        .findFirst()
        .orElseThrow();
  }

  /** G(u), whether or not u is within the limits. */
  public double value(double[] rowValues) {
    double sum = 0;
    for (int row = 0; row < costs.length; row++) {
      sum += costs[row].value(rowValues[row]);
    }
    return sum + overrunCost(rowValues);
  }

  /** What the soft limits' overruns cost. It allocates nothing, since every sweep asks. */
  public double overrunCost(double[] rowValues) {
    double sum = 0;
    for (int index = 0; index < softLimits.size(); index++) {
      sum += softLimits.get(index).price() * softLimits.get(index).overrun(rowValues);
    }
    return sum;
  }

  /** The furthest that a row lies outside its limits. */
  public double violation(double[] rowValues) {
    double worst = 0;
    for (int row = 0; row < costs.length; row++) {
      worst = Math.max(worst, violation(row, rowValues[row]));
    }
    return worst;
  }

  /** How far a value lies outside a row's limits. */
  public double violation(int row, double value) {
    return soft.get(row) ? 0 : costs[row].violation(value);
  }

  /** Σ g*(λ), which is G*(λ) for {@link #admissible} multipliers. */
  public double conjugate(double[] multipliers) {
    double sum = 0;
    for (int row = 0; row < costs.length; row++) {
      sum += costs[row].conjugate(multipliers[row]);
    }
    return sum;
  }

  /**
   * The multipliers, with 0 for each whose conjugate is infinite, as for a wrong sign, and with
   * those of each soft limit scaled down to its price.
   */
  public double[] admissible(double[] multipliers) {
    double[] prices = new double[costs.length];
    for (int row = 0; row < costs.length; row++) {
      prices[row] = Double.isFinite(costs[row].conjugate(multipliers[row])) ? multipliers[row] : 0;
    }
    for (SoftLimit limit : softLimits) {
      limit.cap(prices);
    }
    return prices;
  }

  /** The same with one more row at the end. */
  Couplings plus(Quantity quantity, int step, RowCost cost) {
    CouplingRow row = new CouplingRow(quantity, step, cost);
    return new Couplings(Stream.concat(rows.stream(), Stream.of(row)).toList(), softLimits);
  }

  /** The hard limits alone, each loosened by its slack. */
  public Couplings limits(Map<Limit, Double> slack) {
    List<CouplingRow> loosened = new ArrayList<>();
    for (CouplingRow row : rows) {
      double lower = row.cost().lower() - slack.getOrDefault(row.limit(false), 0.0);
      double upper = row.cost().upper() + slack.getOrDefault(row.limit(true), 0.0);
      RowCost limits =
          isSoft(loosened.size())
              ? new QuadraticCost(0, 0, -CouplingRows.NONE, CouplingRows.NONE)
              : new QuadraticCost(0, 0, lower, upper);
      loosened.add(new CouplingRow(row.quantity(), row.step(), limits));
    }
    return new Couplings(loosened, List.of());
  }
}
