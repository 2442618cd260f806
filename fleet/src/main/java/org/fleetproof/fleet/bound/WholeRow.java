package org.fleetproof.fleet.bound;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.VehicleWeight;

/**
 * A coupling row as whole vehicles can fill it. Its value is a share, as in the model.
 *
 * @param spacing the value is a whole multiple of this, as a head count is; 0 if it can be anything
 * @param lower the least value that a replay accepts
 * @param upper the most
 */
public record WholeRow(RowCost cost, double spacing, double lower, double upper) {
  /** A chain's rows, for a fleet of this size. */
  public static List<WholeRow> all(Chain chain, int vehicles) {
    Couplings couplings = chain.couplings();
    List<DoubleStream.Builder> weights =
        Stream.generate(DoubleStream::builder).limit(couplings.size()).toList();
    for (Stage stage : chain.stages()) {
      for (Reading reading : stage.readings().filter(Reading::isCoupled).toList()) {
        double head = couplings.quantity(reading.row()).head();
        for (int mode = 0; mode < stage.block().modes(); mode++) {
          weights.get(reading.row()).add(head > 0 ? head : constantSize(reading.exact(), mode));
        }
      }
    }
    return IntStream.range(0, couplings.size())
        .mapToObj(
            row -> {
              double unit = couplings.isSoft(row) ? 0 : unit(weights.get(row).build().toArray());
              return of(couplings.cost(row), unit / vehicles, vehicles);
            })
        .toList();
  }

  private static WholeRow of(RowCost cost, double spacing, int vehicles) {
    // The replay's allowance, and the rounding of its sum.
    double allowed = Plans.LIMIT_ROUNDING + 4 * Math.ulp(1.0) * vehicles;
    double lower = cost.lower() - allowed;
    double upper = cost.upper() + allowed;
    return spacing == 0
        ? new WholeRow(cost, 0, lower, upper)
        : new WholeRow(
            cost,
            spacing,
            Math.ceil(lower / spacing) * spacing,
            Math.floor(upper / spacing) * spacing);
  }

  /** The one size that a mode's weight has wherever it is not 0; NaN if it has several. */
  private static double constantSize(VehicleWeight exact, int mode) {
    double[] knots = exact.knots(mode);
    double size = 0;
    for (int i = 0; i <= knots.length; i++) {
      double low = i == 0 ? 0 : knots[i - 1];
      double high = i == knots.length ? 1 : knots[i];
      for (int third = 0; third <= 3; third++) {
        double weight =
            Math.abs(exact.weight(mode, Math.min(1, Math.max(0, low + (high - low) * third / 3))));
        if (weight != 0 && size != 0 && weight != size) {
          return Double.NaN;
        }
        size = Math.max(size, weight);
      }
    }
    return size;
  }

  /** The weight of which all are multiples, as with one constant power; or else 0. */
  private static double unit(double[] sizes) {
    double least = DoubleStream.of(sizes).filter(size -> size > 0).min().orElse(0);
    return DoubleStream.of(sizes).allMatch(size -> size % least == 0) ? least : 0;
  }

  /** Whether no value lies within the limits. */
  public boolean isEmpty() {
    return lower > upper;
  }

  /** At least the largest price·u − g(u) among the values u that a replay accepts. */
  public double conjugate(double price) {
    if (!(cost instanceof QuadraticCost quadratic)) {
      return cost.conjugate(price);
    }
    if (quadratic.weight() == 0) {
      return price == 0 ? 0 : price * (price > 0 ? upper : lower);
    }
    // The function is concave, so the best multiple is a neighbour of the best value.
    double best = quadratic.target() + price / (2 * quadratic.weight());
    double below = spacing == 0 ? best : Math.floor(best / spacing) * spacing;
    return Math.max(gain(price, below), gain(price, below + spacing));
  }

  private double gain(double price, double value) {
    double within = Math.max(lower, Math.min(upper, value));
    return price * within - cost.value(within);
  }
}
