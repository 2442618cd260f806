package org.fleetproof.model.discrete;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A limit that may be exceeded at a price. All of its rows give way by one amount, the
 * <em>overrun</em>, and that is what is paid for. A demand charge is such a limit of 0 kW on all
 * steps together, and a lower export price is one from below on each step.
 *
 * <p>In the dual its rows are ordinary limits, but their multipliers may add up to no more than the
 * price.
 */
public final class SoftLimit {
  private final String name;
  private final int[] rows;
  private final double[] limits;
  private final int sign;
  private final double price;
  private final CostPart part;

  /** Takes rows, ascending, that all have a limit on the same side and no other cost. */
  SoftLimit(String name, int[] rows, List<CouplingRow> all, double price, CostPart part) {
    this.name = name;
    this.rows = rows;
    this.price = price;
    this.part = part;
    sign = Double.isFinite(all.get(rows[0]).cost().upper()) ? 1 : -1;
    limits =
        IntStream.of(rows)
            .mapToObj(row -> all.get(row).cost())
            .mapToDouble(cost -> sign > 0 ? cost.upper() : cost.lower())
            .toArray();
  }

  /** The name of its overrun's column in the matrix. */
  public String name() {
    return name;
  }

  /** Its rows, ascending. The array is its own. */
  public int[] rows() {
    return rows;
  }

  /** 1 if it limits its rows from above, and −1 if from below. */
  public int sign() {
    return sign;
  }

  /** The cost of an overrun of 1, in money per vehicle. It is above 0. */
  public double price() {
    return price;
  }

  /** What its overrun counts as in a bill. */
  public CostPart part() {
    return part;
  }

  /** The furthest that one of its rows lies beyond the limit, and 0 at the least. */
  public double overrun(double[] rowValues) {
    double overrun = 0;
    for (int at = 0; at < rows.length; at++) {
      overrun = Math.max(overrun, sign * (rowValues[rows[at]] - limits[at]));
    }
    return overrun;
  }

  /** What its rows' multipliers would pay for an overrun of 1. */
  public double bid(double[] multipliers) {
    double bid = 0;
    for (int row : rows) {
      bid += sign * multipliers[row];
    }
    return bid;
  }

  /** Scales its multipliers, which have its sign, so that their exact sum is within the price. */
  void cap(double[] multipliers) {
    double most = price * (1 - 2 * (rows.length + 1) * Math.ulp(1.0));
    double bid = bid(multipliers);
    for (int at = 0; bid > most && at < rows.length; at++) {
      multipliers[rows[at]] *= most / bid;
    }
  }
}
