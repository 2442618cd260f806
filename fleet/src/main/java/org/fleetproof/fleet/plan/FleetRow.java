package org.fleetproof.fleet.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.fleet.bound.WholeRow;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.SoftLimit;
import org.jspecify.annotations.Nullable;

/**
 * A coupling row in the planner's units: its sum counts vehicles, and its cost is the whole
 * fleet's. Between two sums that whole vehicles can make, the cost is the chord, so mixing plans
 * gains nothing.
 */
final class FleetRow {
  final boolean isFloor;

  /** The price of its soft limit; +∞ if its limits are hard. */
  final double softPrice;

  /** Whether it has a soft limit to itself, and not a {@link PeakLimit}. */
  private final boolean paysOverrun;

  private final WholeRow whole;
  private final int vehicles;
  private final boolean isCustom;
  private final double lower;
  private final double upper;
  private final double spacing;
  private final double weight;
  private final double target;

  /** The level of its peak. */
  private double level;

  private FleetRow(WholeRow whole, int vehicles, boolean isFloor, @Nullable SoftLimit soft) {
    softPrice = soft == null ? Double.POSITIVE_INFINITY : soft.price();
    paysOverrun = soft != null && soft.rows().length == 1;
    this.whole = whole;
    this.vehicles = vehicles;
    this.isFloor = isFloor;
    spacing = whole.spacing() * vehicles;
    upper = vehicles * (spacing > 0 ? whole.upper() : whole.cost().upper());
    lower = Math.min(upper, vehicles * (spacing > 0 ? whole.lower() : whole.cost().lower()));
    isCustom = !(whole.cost() instanceof QuadraticCost);
    weight = whole.cost() instanceof QuadraticCost cost ? cost.weight() / vehicles : 0;
    target = whole.cost() instanceof QuadraticCost cost ? cost.target() * vehicles : 0;
  }

  static FleetRow[] all(Chain chain, int vehicles) {
    List<WholeRow> whole = WholeRow.all(chain, vehicles);
    FleetRow[] rows = new FleetRow[whole.size()];
    Map<Integer, SoftLimit> soft = new HashMap<>();
    for (SoftLimit limit : chain.couplings().softLimits()) {
      IntStream.of(limit.rows()).forEach(row -> soft.put(row, limit));
    }
    for (int row = 0; row < rows.length; row++) {
      boolean isFloor = chain.couplings().quantity(row).kind() == CouplingRow.Kind.FLOOR;
      rows[row] = new FleetRow(whole.get(row), vehicles, isFloor, soft.get(row));
    }
    return rows;
  }

  boolean hasCost() {
    return isCustom || weight > 0 || paysOverrun;
  }

  boolean isSoft() {
    return softPrice < Double.POSITIVE_INFINITY;
  }

  /** Whether its limits, if it has any, come before the floor and before all costs. */
  boolean isHardLimit() {
    return !isFloor && !isSoft();
  }

  /** Whether it has a hard upper limit. */
  boolean isCapped() {
    return isHardLimit() && Double.isFinite(upper);
  }

  void giveWay(double peakLevel) {
    level = peakLevel;
  }

  /** How far a sum lies beyond the case's limits; below 0 within them. */
  double overrun(double sum) {
    return Math.max(sum - upper, lower - sum);
  }

  /** Whether or not the sum is within the limits. */
  double cost(double sum) {
    if (isCustom) {
      return vehicles * whole.cost().value(sum / vehicles);
    }
    return paysOverrun
        ? softPrice * Math.max(0, overrun(sum))
        : weight * (sum - target) * (sum - target);
  }

  /** The cost of a sum that need not be whole. */
  double mixedCost(double sum) {
    if (spacing == 0 || weight == 0) {
      return cost(sum);
    }
    double below = Math.floor(sum / spacing) * spacing;
    return cost(below) + (sum - below) * chordSlope(below);
  }

  private double chordSlope(double below) {
    return weight * (2 * (below - target) + spacing);
  }

  /** How far a sum lies outside the limits, or beyond the level of its peak. */
  double excess(double sum) {
    double excess = paysOverrun ? 0 : overrun(sum) - level;
    // Half of the replay's allowance, so that sums taken in another order stay within the whole.
    return excess > Plans.LIMIT_ROUNDING / 2 * vehicles ? excess : 0;
  }

  /** How far a sum lies within the limit that a price of this sign belongs to. */
  double slack(double sum, double price) {
    return level + (price > 0 ? upper - sum : sum - lower);
  }

  double conjugate(double price) {
    return vehicles * whole.conjugate(price) + level * Math.abs(price);
  }

  /**
   * The slope of the augmented Lagrangian: the price π that maximises π·sum − g*(π) − (π −
   * centre)²/(2·penalty). A limit charges no more than the cap.
   */
  double price(double sum, double centre, double penalty, double cap) {
    if (isCustom) {
      return whole.cost().multiplierStep(centre, sum / vehicles, 1 / (penalty * vehicles));
    }
    double inside = 0;
    if (weight > 0) {
      double shifted = sum + centre / penalty;
      double ratio = 2 * weight / penalty;
      if (spacing == 0) {
        inside = 2 * weight * (shifted - target) / (1 + ratio);
      } else {
        double below =
            spacing
                * Math.floor((shifted + ratio * (target + spacing / 2)) / (1 + ratio) / spacing);
        inside = Math.min(penalty * (shifted - below), chordSlope(below));
      }
    }
    double atUpper = centre - penalty * slack(sum, 1);
    if (atUpper > inside) {
      return Math.min(atUpper, inside + cap);
    }
    double atLower = centre + penalty * slack(sum, -1);
    return atLower < inside ? Math.max(atLower, inside - cap) : inside;
  }
}
